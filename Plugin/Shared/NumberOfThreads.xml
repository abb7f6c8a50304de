<IntVectorProperty name="NumberOfThreads" command="SetNumberOfThreads"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    The most threads to use. 0 means all cores. The result does not depend on it.
  </Documentation>
</IntVectorProperty>
