<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalArrivalTime4D" class="vtkEikonalArrivalTime4D"
        label="Eikonal Arrival Time 4D" post_push="ShareCentralPoint">
      <Documentation short_help="Arrival times of a front that also crosses between time steps."
          long_help="Arrival times through a time series, taken as one grid whose last axis is the time step.">
        The time steps of the input form a fourth axis, and the front crosses between steps as it
        does between voxels. The filter reads every step and solves once. Moving through time then
        shows each step of that result.
      </Documentation>
      @ImageInput@
      @SpeedArray@
      @SpeedMeaning@
      @MaskArray@
      @Periodic@
      @Seeds@

      <IntVectorProperty name="SeedSteps" command="AddToSeedSteps" clean_command="ClearSeedSteps"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The index of the time step that each seed point lies in, counting from 0. With none, all
          lie in the first step.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="StepLength" command="SetStepLength"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The distance between two time steps, in world units. The longer it is, the later the front
          reaches the next step. 0 means the image's mean spacing.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="PeriodicSteps" command="SetPeriodicSteps"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Makes the first time step follow the last, as in a heartbeat.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Seed Steps">
        <Property name="SeedSteps"/>
        <Property name="StepLength"/>
        <Property name="PeriodicSteps"/>
      </PropertyGroup>

      @Stop@

      <IntVectorProperty name="TargetSteps" command="AddToTargetSteps" clean_command="ClearTargetSteps"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          The index of the time step that each target point lies in, counting from 0. With none, all
          lie in the first step.
        </Documentation>
        <Hints>
          <ShowComponentLabels>
            <ComponentLabel component="0" label="Target Step"/>
          </ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="StopAt" values="3 4"/>
        </Hints>
      </IntVectorProperty>

      @ArrivalOutput@
      @Solver@
      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/ArrivalTime4D.svg"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="ArrivalTime" preset="Viridis" with_fronts="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
