<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalDistance" class="vtkEikonalDistance"
        label="Eikonal Distance">
      <Documentation short_help="The signed distance from an iso-surface."
          long_help="The signed distance, or the travel time, from an iso-surface of an image.">
        Places the surface between the voxels, and measures outward on both sides. The output has
        the arrays Distance and Reached, and Extended if an array is carried along.
      </Documentation>
      @ImageInput@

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
          Makes the distance negative where the level is below the iso-value.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="BandWidth" command="SetBandWidth"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far to go on each side of the surface, in the units of the result. 0 means everywhere.
        </Documentation>
      </DoubleVectorProperty>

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
        <Property name="MaskArray"/>
        <Property name="ExtendArray"/>
      </PropertyGroup>

      <PropertyGroup label="Solver">
        <Property name="Accuracy"/>
        <Property name="Precision"/>
      </PropertyGroup>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Distance"/>
        <FirstLevel property="IsoValue" array="LevelSetArray"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
