<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="EikonalSpeed" class="vtkEikonalSpeed" label="Eikonal Speed">
      <Documentation short_help="Turns a scan or a map into a speed."
          long_help="Turns a scan or a map into a speed, from its edges, values, vessels or walls.">
        Adds the array Speed, from 0 to 1, for Eikonal Arrival Time and Eikonal Minimal Path. Lengths
        are in world units. A parameter left at 0 is drawn from the image, and the Information panel
        shows the value that was used.
      </Documentation>
      @ImageInput@
      @ImageArray@
      @MaskArray@

      <IntVectorProperty name="Model" command="SetModel"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Edges"/>
          <Entry value="1" text="Intensity"/>
          <Entry value="2" text="Vessels"/>
          <Entry value="3" text="Clearance"/>
        </EnumerationDomain>
        <Documentation>
          Where the front is fast. Edges: where the image is flat. Intensity: within a range of
          values. Vessels: along tubes. Clearance: far from walls.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="Sigma" command="SetSigma"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The scale of the Gaussian gradient, in world units. 0 is the smallest spacing.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Alpha" command="SetAlpha"
          number_of_elements="1" default_values="0">
        <Documentation>
          The width of the sigmoid, as in ITK. Negative values make edges slow. 0 draws both Alpha
          and Beta from the image.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Beta" command="SetBeta"
          number_of_elements="1" default_values="0">
        <Documentation>
          The gradient magnitude at which the speed is one half, as in ITK. It is ignored while
          Alpha is 0.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Alpha" value="0" inverse="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="0"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="IntensityRange" command="SetIntensityRange"
          number_of_elements="2" default_values="0 0">
        <Documentation>
          The lowest and the highest value at which the speed is 1. 0 and 0 pick the brighter of the
          image's two classes.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Softness" command="SetSoftness"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far outside the range, in the image's values, the speed has fallen to 0.6. 0 is a
          twentieth of the range.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="VesselRadii" command="SetVesselRadii"
          number_of_elements="2" default_values="0 0">
        <Documentation>
          The smallest and the largest radius to look for, in world units. 0 means one voxel for the
          first, and a fiftieth of the image's length for the second.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="2"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="VesselPolarity" command="SetVesselPolarity"
          number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Bright"/>
          <Entry value="1" text="Dark"/>
        </EnumerationDomain>
        <Documentation>
          Whether vessels are brighter or darker than what is around them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="2"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="ClearanceDistance" command="SetClearanceDistance"
          number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The distance from a wall, in world units, at which the speed reaches 1. 0 is the largest
          distance in the image.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <IntVectorProperty name="WallPolarity" command="SetWallPolarity"
          number_of_elements="1" default_values="1">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Bright"/>
          <Entry value="1" text="Dark"/>
        </EnumerationDomain>
        <Documentation>
          Dark walls are the voxels at or below the threshold. Bright walls are those above it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="3"/>
        </Hints>
      </IntVectorProperty>

      <DoubleVectorProperty name="WallThreshold" command="SetWallThreshold"
          number_of_elements="1" default_values="0">
        <Documentation>
          The value that parts walls from free space.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" value="3"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="MinimumSpeed" command="SetMinimumSpeed"
          number_of_elements="1" default_values="0.001" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          No speed is lower, except in walls, so that the front arrives everywhere in a time that
          can be drawn. 0 lets strong edges stop it for good.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Model" values="0 1 2"/>
        </Hints>
      </DoubleVectorProperty>

      @NumberOfThreads@
      <Hints>
        <ShowInMenu category="Eikonal" icon=":/Eikonal/Speed.svg"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Speed" preset="Grayscale"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
