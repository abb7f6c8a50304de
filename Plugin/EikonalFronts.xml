<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalFronts" class="vtkEikonalFronts" label="Eikonal Fronts">
      <Documentation short_help="Where the front is at some times."
          long_help="Where the front is at some times: contours of an image's arrival times.">
        Gives a surface for each time, or lines on a flat image. Unlike those of Contour, they lie
        in the right place on a flipped, oblique or sheared image, and none runs along a wall or
        along voxels that were not reached.
      </Documentation>
      @ImageInput@

      <StringVectorProperty name="TimeArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values="0;0;0;0;Auto" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="Auto">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array to contour. Auto is ArrivalTime, or else the image's active scalars.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Times" command="AddToTimes" clean_command="ClearTimes"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          A front is drawn at each of these times. With none, NumberOfFronts sets them.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfFronts" command="SetNumberOfFronts"
          number_of_elements="1" default_values="5">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          While Times is empty, so many fronts are spread evenly inside the range of reached times.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Times">
        <Property name="Times"/>
        <Property name="NumberOfFronts"/>
      </PropertyGroup>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/Fronts.svg"/>
        <!-- The image stays in sight, and the earlier fronts show through the later. -->
        <Visibility replace_input="0"/>
        <FirstLook array="ArrivalTime" preset="Viridis" opacity="0.5" line_width="2"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
