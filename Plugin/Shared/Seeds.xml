<InputProperty name="Seeds" command="SetInputConnection" port_index="1">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataSet"/>
  </DataTypeDomain>
  <Hints>
    <Optional/>
  </Hints>
  <Documentation>
    Optional: seeds from the points or the cells of any data set, with its StartTime and Label
    arrays if it has them. It replaces the seed array and the seed points.
  </Documentation>
</InputProperty>

<IntVectorProperty name="SeedFrom" command="SetSeedFrom" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Points"/>
    <Entry value="1" text="Cells"/>
  </EnumerationDomain>
  <Documentation>
    What of the Seeds input the front starts from: its points alone, or the whole of its lines,
    polygons and solids, at their exact distance.
  </Documentation>
</IntVectorProperty>

<StringVectorProperty name="SeedArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values="2;0;0;0;None" default_values_delimiter=";" panel_visibility="advanced">
  <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    Every non-zero voxel of this array is a seed, and its value is the label. It replaces the seed
    points.
  </Documentation>
</StringVectorProperty>

<DoubleVectorProperty name="CentralPoint" command="GetCentralPoint" information_only="1"
    number_of_elements="3" default_values="0 0 0" panel_visibility="never">
  <SimpleDoubleInformationHelper/>
  <Documentation>
    A usable voxel near the image's centre, where the first seed begins.
  </Documentation>
</DoubleVectorProperty>

<!-- ParaView fills in the central point unless a script changed this list. Were it empty to begin
     with, a script that empties it would not count as a change. -->
<DoubleVectorProperty name="SeedPoints" command="AddToSeedPoints" clean_command="ClearSeedPoints"
    repeat_command="1" number_of_elements_per_command="1" number_of_elements="3"
    default_values="none" information_property="CentralPoint">
  <Documentation>
    Where the front starts, in world coordinates: x, y, z, x, y, z.
  </Documentation>
</DoubleVectorProperty>

<DoubleVectorProperty name="SeedTimes" command="AddToSeedTimes" clean_command="ClearSeedTimes"
    repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
  <Documentation>
    A start time for each seed point. With none, all start at 0.
  </Documentation>
</DoubleVectorProperty>

<IntVectorProperty name="SeedLabels" command="AddToSeedLabels" clean_command="ClearSeedLabels"
    repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
  <Documentation>
    A label for each seed point. With none, arrival times count them from 1, and a segmentation
    gives all the label 1.
  </Documentation>
</IntVectorProperty>

<PropertyGroup label="Seed Points" panel_widget="EikonalPoints">
  <Property name="SeedPoints" function="Points"/>
  <Property name="SeedLabels" function="Labels"/>
  <Property name="SeedTimes" function="Times"/>
  <Hints>
    <PointLists radii="SeedRadii" steps="SeedSteps"/>
    <Handles color="#30e060"/>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="SeedArray" index="4" value="None"/>
  </Hints>
</PropertyGroup>
