<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="EikonalTestMap" class="vtkEikonalTestMap" label="Eikonal Test Map">
      <Documentation short_help="A speed image to try solvers on."
          long_help="One of the four speed maps of the survey by Gomez, Alvarez, Garrido and Moreno.">
        Makes the array Speed on the unit square or cube, with the same values on every platform.
        With more than one step it is a time series, for Eikonal Arrival Time 4D.
      </Documentation>

      <IntVectorProperty name="Map" command="SetMap" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Empty"/>
          <Entry value="1" text="Barriers"/>
          <Entry value="2" text="Random"/>
          <Entry value="3" text="Checkerboard"/>
        </EnumerationDomain>
        <Documentation>
          Empty has speed 1. Barriers adds walls across the last axis, with a gap at alternate ends.
          Random draws each voxel's speed from 1 to the maximum. Checkerboard alternates those two
          speeds, in ten squares along each axis.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Dimensions" command="SetDimensions"
          number_of_elements="4" default_values="100 100 100 1">
        <IntRangeDomain name="range" min="1 1 1 1"/>
        <Documentation>
          The voxels along x, y and z, and the number of time steps. Use 1 for an unwanted axis.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="X"/>
            <ComponentLabel component="1" label="Y"/>
            <ComponentLabel component="2" label="Z"/>
            <ComponentLabel component="3" label="Steps"/>
          </ShowComponentLabels>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="MaximumSpeed" command="SetMaximumSpeed"
          number_of_elements="1" default_values="10">
        <DoubleRangeDomain name="range" min="1"/>
        <Documentation>
          The greatest speed. The least is 1.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Map" values="2 3"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="NumberOfBarriers" command="SetNumberOfBarriers"
          number_of_elements="1" default_values="5">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The number of walls, which are evenly spread and one voxel thick.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Map" value="1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="RandomSeed" command="SetRandomSeed"
          number_of_elements="1" default_values="0">
        <Documentation>
          Each number gives other random speeds.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Map" value="2"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The time values: 0, 1, 2 and so on. A single step has none.
        </Documentation>
      </DoubleVectorProperty>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/TestMap.svg"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Speed" preset="Grayscale"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
