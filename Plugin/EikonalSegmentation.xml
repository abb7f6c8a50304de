<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalSegmentation" class="vtkEikonalSegmentation"
        label="Eikonal Segmentation" post_push="ShareCentralPoint">
      <Documentation short_help="Segments the objects around some seeds in a scan."
          long_help="From a scan and a click to a label map, a closed surface and a table of volumes.">
        Put a seed in the middle of an object. Where the result falls short, add a seed in the
        middle of what it missed. Where it spills, add a background point in the middle of the
        spill. A box around the object helps, and is enough by itself. Seeds with one label grow one
        object, and several labels compete. This is research software, not a medical
        device.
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
          <PointLists radii="BackgroundRadii" steps="BackgroundSteps"/>
          <Handles color="#40c0ff"/>
        </Hints>
      </PropertyGroup>

      <DoubleVectorProperty name="BoxPoints" command="AddToBoxPoints"
          clean_command="ClearBoxPoints" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          Boxes along the image's axes, each of which an object lies in and about fills. Give six
          numbers for each: two opposite corners, in world coordinates. The boxes go to the labels
          in rising order. A box needs no seed.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="BoxLabels" command="AddToBoxLabels"
          clean_command="ClearBoxLabels" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          A label for each box. With none, the boxes go to the seeds' labels in rising order. If
          there are more boxes than labels, the lowest unused numbers count as labels too.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="SeedRadii" command="AddToSeedRadii"
          clean_command="ClearSeedRadii" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          A radius for each seed point, or each point of the Seeds input, in world units. Every
          voxel within it belongs to the seed's object. With none, all are 0.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="BackgroundRadii" command="AddToBackgroundRadii"
          clean_command="ClearBackgroundRadii" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0" panel_visibility="advanced">
        <Documentation>
          A radius for each background point, in world units. No voxel within it belongs to an
          object. With none, all are 0.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="AcrossTime" command="SetAcrossTime"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          On a time series, follows the objects through all steps from the steps that have points.
          Every step is read, and moving through time then solves nothing. Plot Data Over Time on
          the table draws the volume curve. When this is off, each step is segmented by itself.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="SeedSteps" command="AddToSeedSteps"
          clean_command="ClearSeedSteps" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          With Across Time, the index of the time step that each seed point lies in, counting from
          0. With none, all lie in the first step. A box holds in the step of its label's first
          seed, or else in the first step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="AcrossTime" value="1"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="BackgroundSteps" command="AddToBackgroundSteps"
          clean_command="ClearBackgroundSteps" repeat_command="1"
          number_of_elements_per_command="1" number_of_elements="0">
        <Documentation>
          With Across Time, the index of the time step that each background point lies in, counting
          from 0. With none, all lie in the first step.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="AcrossTime" value="1"/>
        </Hints>
      </IntVectorProperty>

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

      <IntVectorProperty name="AllowEmpty" command="SetAllowEmpty"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          With no seed and no box, gives an empty mask in place of an error.
        </Documentation>
      </IntVectorProperty>

      <!-- These two have no command, so a change of them solves nothing. -->
      <StringVectorProperty name="SegmentNames" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="2" element_types="0 2" panel_visibility="advanced">
        <Documentation>
          A label and then its name, for any number of labels. The workspace lists them, and its
          Save Mask hands them to Eikonal Scan Writer.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="SegmentColors" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          A label and then its red, green and blue from 0 to 1, for any number of labels. They are
          used as the names are.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="HasResult" command="GetHasResult" information_only="1"
          number_of_elements="1" default_values="0" panel_visibility="never">
        <SimpleIntInformationHelper/>
        <Documentation>
          Whether the last update has neither failed nor been aborted.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="VolumeCurves" command="GetVolumeCurves" information_only="1"
          si_class="vtkSIDataArrayProperty" panel_visibility="never">
        <Documentation>
          The volumes of the last update, as triples: a label, a step and a volume. With Across Time
          they cover all steps.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="StepTimes" information_only="1" repeatable="1"
          panel_visibility="never">
        <TimeStepsInformationHelper/>
        <Documentation>
          The time of each step of a series.
        </Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="VolumeUnit" command="GetVolumeUnit" information_only="1"
          number_of_elements="1" panel_visibility="never">
        <SimpleStringInformationHelper/>
        <Documentation>
          The unit of VolumeCurves: ml, mm2 on a flat image, or none for world units.
        </Documentation>
      </StringVectorProperty>
      @NumberOfThreads@

      <OutputPort index="0" name="Image"/>
      <OutputPort index="1" name="Surface"/>
      <OutputPort index="2" name="Volumes"/>
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/Segmentation.svg"/>
        <!-- The scan stays in sight, and the surfaces appear over it. -->
        <Visibility replace_input="0"/>
        <View type="None" port="0"/>
        <View type="None" port="2"/>
        <FirstLook port="1" array="Label" preset="Brewer Qualitative Set1" opacity="0.5"
                   table_port="2"/>
        <SeedsOfOneObject/>
        <InitializationHelper class="vtkEikonalBoxNeedsNoSeed"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
