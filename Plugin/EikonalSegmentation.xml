<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalSegmentation" class="vtkEikonalSegmentation"
        label="Eikonal Segmentation" post_push="ShareCentralPoint">
      <Documentation short_help="Segments the objects around some seeds in a scan."
          long_help="From a scan and a click to a label map, a closed surface and a table of volumes.">
        Put a seed in the middle of an object. Where the result falls short, add a seed in the
        middle of what it missed. Where it spills, add a background point in the middle of the
        spill. Seeds with one label grow one object, and several labels compete. This is research
        software, not a medical device.
      </Documentation>
      @ImageInput@
      @ImageArray@
      @MaskArray@

      <IntVectorProperty name="Mode" command="SetMode" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Grow"/>
          <Entry value="1" text="Between Points"/>
        </EnumerationDomain>
        <Documentation>
          Grow finds the objects around the seeds. Between Points finds the vessel that joins each
          seed to the next of its label.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Growth" command="SetGrowth"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="-1" max="1"/>
        <Documentation>
          Moves the boundary in or out without solving again: -1 leaves a third of each object's
          volume, and 1 triples it.
        </Documentation>
      </DoubleVectorProperty>
      @Seeds@

      <DoubleVectorProperty name="BackgroundPoints" command="AddToBackgroundPoints"
          clean_command="ClearBackgroundPoints" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          Points that belong to no object, in world coordinates: x, y, z, x, y, z. Put one in the
          middle of a spill.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="Background Points" panel_widget="EikonalPoints">
        <Property name="BackgroundPoints" function="Points"/>
        <Hints>
          <Handles color="#40c0ff"/>
        </Hints>
      </PropertyGroup>

      <IntVectorProperty name="StopAt" command="SetStopAt"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="Volume"/>
          <Entry value="2" text="Time"/>
        </EnumerationDomain>
        <Documentation>
          Where the fronts stop. Auto stops at the boundary that the scan shows.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="StopVolume" command="SetStopVolume"
          number_of_elements="1" default_values="1000">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The volume of all objects together, in world units. On a flat image it is an area.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="StopAt" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="StopTime" command="SetStopTime"
          number_of_elements="1" default_values="10">
        <Documentation>
          Voxels up to this arrival time are segmented. The speed is 1 in an object's own tissue, so
          a time is about a length in world units.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="StopAt" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <PropertyGroup label="Stop">
        <Property name="StopAt"/>
        <Property name="StopVolume"/>
        <Property name="StopTime"/>
      </PropertyGroup>
      @NumberOfThreads@

      <OutputPort index="0" name="Image"/>
      <OutputPort index="1" name="Surface"/>
      <OutputPort index="2" name="Volumes"/>
      <Hints>
        <ShowInMenu category="Eikonal"/>
        <!-- The scan stays in sight, and the surfaces appear over it. -->
        <Visibility replace_input="0"/>
        <View type="None" port="0"/>
        <View type="None" port="2"/>
        <FirstLook port="1" array="Label" preset="Brewer Qualitative Set1" opacity="0.5"
                   table_port="2"/>
        <SeedsOfOneObject/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
