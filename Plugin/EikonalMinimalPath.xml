<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalMinimalPath" class="vtkEikonalMinimalPath"
        label="Eikonal Minimal Path" post_push="ShareCentralPoint">
      <Documentation short_help="The quickest path from the seeds to each target."
          long_help="The quickest path from the seeds to each target, through a speed image.">
        Gives a smooth line for each target, from the seed that reaches it first. A path never
        crosses a wall, and has no step size or tolerance to tune. The cell arrays Length and
        TravelTime measure it, and the field array TargetStatus tells which targets were reached.
      </Documentation>
      @ImageInput@
      @SpeedArray@
      @SpeedMeaning@
      @MaskArray@
      @Periodic@
      @Seeds@

      <DoubleVectorProperty name="OuterPoint" command="GetOuterPoint" information_only="1"
          number_of_elements="3" default_values="0 0 0" panel_visibility="never">
        <SimpleDoubleInformationHelper/>
        <Documentation>
          A usable voxel away from the image's centre, where the first target begins.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TargetPoints" command="AddToTargetPoints"
          clean_command="ClearTargetPoints" repeat_command="1" number_of_elements_per_command="1"
          number_of_elements="3" default_values="none" information_property="OuterPoint">
        <Documentation>
          Where the paths end, in world coordinates: x, y, z, x, y, z. Each gets a path of its own.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Target Points" panel_widget="EikonalPoints">
        <Property name="TargetPoints" function="Points"/>
        <Hints>
          <Handles color="#ffd020"/>
        </Hints>
      </PropertyGroup>

      <DoubleVectorProperty name="WayPoints" command="AddToWayPoints" clean_command="ClearWayPoints"
          repeat_command="1" number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          Points that every path passes, in this order and in world coordinates: x, y, z, x, y, z.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Way Points" panel_widget="EikonalPoints">
        <Property name="WayPoints" function="Points"/>
        <Hints>
          <Handles color="#40c0ff"/>
        </Hints>
      </PropertyGroup>

      @Anisotropy@

      <IntVectorProperty name="Accuracy" command="SetAccuracy"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="First Order"/>
          <Entry value="1" text="High"/>
        </EnumerationDomain>
        <Documentation>
          High follows second-order times, which give the truer rays where the speed is smooth.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Precision" command="SetPrecision"
          number_of_elements="1" default_values="1" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Float"/>
          <Entry value="1" text="Double"/>
        </EnumerationDomain>
        <Documentation>
          The type of the times that the paths follow. Float takes half the memory, but loses the
          slope behind very slow voxels, and paths turn angular there.
        </Documentation>
      </IntVectorProperty>

      <PropertyGroup label="Solver">
        <Property name="Accuracy"/>
        <Property name="Precision"/>
      </PropertyGroup>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/MinimalPath.svg"/>
        <!-- The image stays in sight, and the paths appear over it. -->
        <Visibility replace_input="0"/>
        <FirstLook color="#ff40c0" line_width="3"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
