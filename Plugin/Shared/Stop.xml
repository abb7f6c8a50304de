<IntVectorProperty name="StopAt" command="SetStopAt"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Never"/>
    <Entry value="1" text="Time"/>
    <Entry value="2" text="Volume"/>
    <Entry value="3" text="First Target"/>
    <Entry value="4" text="All Targets"/>
  </EnumerationDomain>
  <Documentation>
    When to end the solve early. Every voxel that is reached holds the time that a full solve gives.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="StopTime" command="SetStopTime"
    number_of_elements="1" default_values="1">
  <Documentation>
    Voxels up to this time are reached.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="StopAt" value="1"/>
  </Hints>
</DoubleVectorProperty>

<DoubleVectorProperty name="StopVolume" command="SetStopVolume"
    number_of_elements="1" default_values="1000">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The earliest voxels are reached until they fill this volume, in world units. On a flat image it
    is an area.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="StopAt" value="2"/>
  </Hints>
</DoubleVectorProperty>

<IntVectorProperty name="Heuristic" command="SetHeuristic" number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Has the solvers FMM, FMMFib, SFMM, UFMM and USFMM go toward the targets first. They then reach
    fewer voxels, whose times can be a little late.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="StopAt" values="3 4"/>
  </Hints>
</IntVectorProperty>

<PropertyGroup label="Stop">
  <Property name="StopAt"/>
  <Property name="StopTime"/>
  <Property name="StopVolume"/>
  <Property name="Heuristic"/>
</PropertyGroup>

<DoubleVectorProperty name="TargetPoints" command="AddToTargetPoints" clean_command="ClearTargetPoints"
    repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
  <Documentation>
    The points to stop at, in world coordinates: x, y, z, x, y, z. Each stands for the nearest
    voxel around it that is no wall.
  </Documentation>
</DoubleVectorProperty>

<PropertyGroup label="Target Points" panel_widget="EikonalPoints">
  <Property name="TargetPoints" function="Points"/>
  <Hints>
    <PointLists steps="TargetSteps"/>
    <Handles color="#ffd020"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="StopAt" values="3 4"/>
  </Hints>
</PropertyGroup>
