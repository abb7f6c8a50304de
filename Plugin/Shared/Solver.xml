<IntVectorProperty name="Solver" command="SetSolver"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Auto"/>
    <Entry value="1" text="FMM"/>
    <Entry value="2" text="FMMFib"/>
    <Entry value="3" text="SFMM"/>
    <Entry value="4" text="UFMM"/>
    <Entry value="5" text="GMM"/>
    <Entry value="6" text="FIM"/>
    <Entry value="7" text="FSM"/>
    <Entry value="8" text="LSM"/>
    <Entry value="9" text="DDQM"/>
    <Entry value="10" text="USFMM"/>
  </EnumerationDomain>
  <Documentation>
    Auto is the fastest. The others are the nine methods of the survey by Gomez, Alvarez, Garrido
    and Moreno, and USFMM, which they propose. All but UFMM and USFMM give the same times.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Accuracy" command="SetAccuracy"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="First Order"/>
    <Entry value="1" text="High"/>
  </EnumerationDomain>
  <Documentation>
    High takes second-order differences and is exact around a lone seed in a uniform speed. It
    needs the solver Auto or FMM.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Precision" command="SetPrecision"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Float"/>
    <Entry value="1" text="Double"/>
  </EnumerationDomain>
  <Documentation>
    The type of the times. Double takes twice the memory.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="UFMMBuckets" label="UFMM Buckets" command="SetUFMMBuckets"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    The number of buckets in UFMM's ring. More give a smaller error. 0 draws it from the problem.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Solver" values="4 10"/>
  </Hints>
</IntVectorProperty>

<DoubleVectorProperty name="UFMMRange" label="UFMM Range" command="SetUFMMRange"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The time that one turn of UFMM's ring spans. 0 draws it from the problem.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Solver" values="4 10"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="GMMDelta" label="GMM Delta" command="SetGMMDelta"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The time that one of GMM's groups spans. 0 draws it from the problem.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Solver" value="5"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="FIMEpsilon" label="FIM Epsilon" command="SetFIMEpsilon"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    FIM lets go of a voxel once its time changes by no more than this. 0 gives the exact solution.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Solver" value="6"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="DDQMStep" label="DDQM Step" command="SetDDQMStep"
    number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The first step in time of the threshold between DDQM's two queues. 0 draws it from the problem.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Solver" value="9"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Solver">
  <Property name="Solver"/>
  <Property name="Accuracy"/>
  <Property name="Precision"/>
  <Property name="UFMMBuckets"/>
  <Property name="UFMMRange"/>
  <Property name="GMMDelta"/>
  <Property name="FIMEpsilon"/>
  <Property name="DDQMStep"/>
</PropertyGroup>
