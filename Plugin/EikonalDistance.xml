<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalDistance" class="vtkEikonalDistance"
        label="Eikonal Distance">
      <Documentation short_help="The signed distance from a surface."
          long_help="The signed distance, or the travel time, from a mesh or an iso-surface.">
        Measures outward on both sides of the Surface input, or else of an iso-surface of the image.
        The output has the arrays Distance and Reached, and Extended if an array is carried along.
      </Documentation>
      @ImageInput@

      <InputProperty name="Surface" command="SetInputConnection" port_index="1">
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
          Optional: polygons, the boundary of solids, or lines on a flat image. It replaces the level
          set and the iso-value. An open surface gives an unsigned distance.
        </Documentation>
      </InputProperty>

      <StringVectorProperty name="LevelSetArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values=";;;0;" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array that has the surface: a level set, a scan or a mask.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="IsoValue" command="SetIsoValue"
          number_of_elements="1" default_values="0">
        <Documentation>
          The level of the surface. For a mask of 0 and 1, take 0.5.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="Signed" command="SetSigned" number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the distance negative where the level is below the iso-value, or inside a closed
          Surface.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="BandWidth" command="SetBandWidth"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far to go on each side of the surface, in the units of the result. 0 means everywhere.
        </Documentation>
      </DoubleVectorProperty>

      @Periodic@

      <StringVectorProperty name="SpeedArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values="2;0;0;0;None" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          With speeds, the result is the travel time from the surface. Zero is a wall.
        </Documentation>
      </StringVectorProperty>

      @SpeedMeaning@
      @MaskArray@

      <StringVectorProperty name="ExtendArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values="3;0;0;0;None" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          An array whose values at the surface are carried outward, to give the array Extended.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="Accuracy" command="SetAccuracy"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="First Order"/>
          <Entry value="1" text="High"/>
        </EnumerationDomain>
        <Documentation>
          High takes second-order differences, which are far more accurate for a smooth surface.
          From a Surface input, without speeds or walls, the distance is exact at either setting.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Precision" command="SetPrecision"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Float"/>
          <Entry value="1" text="Double"/>
        </EnumerationDomain>
        <Documentation>
          The type of the results. Double takes twice the memory.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Front">
        <Property name="SpeedArray"/>
        <Property name="SpeedMeaning"/>
        <Property name="MaskArray"/>
        <Property name="ExtendArray"/>
      </PropertyGroup>

      <PropertyGroup label="Solver">
        <Property name="Accuracy"/>
        <Property name="Precision"/>
      </PropertyGroup>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/Distance.svg"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Distance"/>
        <FirstLevel property="IsoValue" array="LevelSetArray"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
