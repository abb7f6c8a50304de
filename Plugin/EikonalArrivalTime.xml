<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalArrivalTime" class="vtkEikonalArrivalTime"
        label="Eikonal Arrival Time" post_push="ShareCentralPoint">
      <Documentation short_help="The time at which a front arrives at each voxel."
          long_help="The time at which a front from the seeds arrives at each voxel of a speed image.">
        A front starts at the seeds and moves through the image at each voxel's speed. The output
        has the arrays ArrivalTime and Reached. Eikonal Fronts draws the front at any moment.
        On a time series, each step is solved by itself.
      </Documentation>
      @ImageInput@
      @SpeedArray@
      @SpeedMeaning@
      @MaskArray@
      @Periodic@
      @Seeds@
      @Anisotropy@
      @Stop@
      @ArrivalOutput@
      @Solver@
      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/ArrivalTime.svg"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="ArrivalTime" preset="Viridis" with_fronts="1"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
