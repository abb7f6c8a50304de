<IntVectorProperty name="SpeedMeaning" command="SetSpeedMeaning"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Speed"/>
    <Entry value="1" text="Slowness"/>
  </EnumerationDomain>
  <Documentation>
    What the speed array holds. A slowness is a cost, or a time, for each unit of length: zero is
    free, and infinity is a wall.
  </Documentation>
</IntVectorProperty>
