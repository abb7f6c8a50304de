<!-- Undo leaves a property with state_ignored alone. State files hold it all the same. -->
<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <RepresentationProxy name="EikonalScanRepresentation" class="vtkEikonalScanRepresentation"
        processes="client|renderserver|dataserver">
      @Slice@

      <StringVectorProperty name="ImageArray" command="SetImageArray" number_of_elements="1"
          default_values="" state_ignored="1" panel_visibility="advanced">
        <Documentation>The array to show. With no name, it is the active scalars.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="Window" command="SetWindow" number_of_elements="1"
          default_values="0" state_ignored="1">
        <Documentation>
          The width of the values from black to white. With 0, they are the scan's robust range.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Level" command="SetLevel" number_of_elements="1"
          default_values="0" state_ignored="1">
        <Documentation>The value that is shown in the middle grey.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="RobustRange" command="GetRobustRange" information_only="1"
          number_of_elements="2" default_values="0 0" panel_visibility="never">
        <SimpleDoubleInformationHelper/>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Zoom" command="SetZoom" number_of_elements="1"
          default_values="1" state_ignored="1">
        <Documentation>At 1, the slice fits the view.</Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="Pan" command="SetPan" number_of_elements="2"
          default_values="0 0" state_ignored="1">
        <Documentation>
          How far the view's centre lies to the right of the slice's and above it, in world units.
        </Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>

    <RepresentationProxy name="EikonalMaskRepresentation" class="vtkEikonalMaskRepresentation"
        processes="client|renderserver|dataserver">
      @Slice@

      <StringVectorProperty name="ImageArray" command="SetImageArray" number_of_elements="1"
          default_values="" panel_visibility="advanced">
        <Documentation>The label map. With no name, it is the active scalars.</Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="SegmentColors" command="AddToSegmentColors"
          clean_command="ClearSegmentColors" repeat_command="1" number_of_elements_per_command="1"
          number_of_elements="0" state_ignored="1" panel_visibility="never">
        <Documentation>
          A label and then its red, green and blue from 0 to 1, for any number of labels.
        </Documentation>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="FillOpacity" command="SetFillOpacity" number_of_elements="1"
          default_values="0.2" state_ignored="1">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>With 0, only the outlines are drawn.</Documentation>
      </DoubleVectorProperty>
    </RepresentationProxy>

    <RepresentationProxy name="EikonalFrontsRepresentation" class="vtkEikonalFrontsRepresentation"
        processes="client|renderserver|dataserver"
        base_proxygroup="representations" base_proxyname="ImageSliceRepresentation">
      <!-- A display has SliceMode and Slice already, and shows them for its plain slice alone. -->
      <IntVectorProperty name="FrontsSliceDirection" command="SetSliceMode" number_of_elements="1"
          default_values="5">
        <EnumerationDomain name="enum">
          <Entry value="5" text="XY Plane"/>
          <Entry value="6" text="YZ Plane"/>
          <Entry value="7" text="XZ Plane"/>
        </EnumerationDomain>
        <Documentation>Which two of the image's axes the slice lies along.</Documentation>
      </IntVectorProperty>

      <!-- A default from the domain would put this property in the trace of every image. -->
      <IntVectorProperty name="FrontsSlice" command="SetSlice" number_of_elements="1"
          default_values="0">
        <DimensionsDomain name="dims">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
            <Property name="FrontsSliceDirection" function="Direction"/>
          </RequiredProperties>
        </DimensionsDomain>
        <Hints>
          <NoDefault/>
        </Hints>
        <Documentation>The slice's index along the third axis.</Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="NumberOfFronts" command="SetNumberOfFronts" number_of_elements="1"
          default_values="10">
        <IntRangeDomain name="range" min="0" max="100"/>
        <Documentation>So many fronts are spread evenly over the colour map's range.</Documentation>
      </IntVectorProperty>
    </RepresentationProxy>

    <Extension name="UniformGridRepresentation">
      <RepresentationType subproxy="EikonalFrontsRepresentation" text="Slice With Fronts"/>
      <SubProxy>
        <Proxy name="EikonalFrontsRepresentation" proxygroup="representations"
               proxyname="EikonalFrontsRepresentation"/>
        <ShareProperties subproxy="SurfaceRepresentation">
          <Exception name="Input"/>
          <Exception name="Visibility"/>
        </ShareProperties>
        <ExposedProperties>
          <PropertyGroup label="Slice With Fronts">
            <Property name="FrontsSliceDirection"/>
            <Property name="FrontsSlice"/>
            <Property name="NumberOfFronts"/>
            <Hints>
              <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                       property="Representation" value="Slice With Fronts"/>
            </Hints>
          </PropertyGroup>
        </ExposedProperties>
      </SubProxy>
    </Extension>
  </ProxyGroup>

  <ProxyGroup name="internal_filters">
    <SourceProxy name="EikonalSlice" class="vtkEikonalSlice">
      <InputProperty name="Input" command="SetInputConnection"/>
      <StringVectorProperty name="ImageArray" command="SetImageArray" number_of_elements="1"
          default_values=""/>
      <DoubleVectorProperty name="Percentiles" command="AddToPercentiles"
          clean_command="ClearPercentiles" repeat_command="1" number_of_elements_per_command="1"
          number_of_elements="0"/>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
