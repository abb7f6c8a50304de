<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="EikonalScanWriter" class="vtkEikonalScanWriter"
        label="Eikonal Scan Writer" supports_parallel="1">
      <Documentation short_help="Writes a NRRD or MetaImage file, or a segmentation for 3D Slicer."
          long_help="Writes one array of an image as .nrrd, .mha or .seg.nrrd, with its geometry.">
        A mask written in this way overlays its scan in any viewer. A write that fails leaves any
        earlier file whole.
      </Documentation>
      @ImageInput@

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          panel_visibility="never">
        <Documentation>
          A name that ends in .nrrd, in .mha, or in .seg.nrrd for 3D Slicer's segmentation.
        </Documentation>
      </StringVectorProperty>
      @WrittenArray@

      <StringVectorProperty name="SegmentNames" command="AddSegmentName"
          clean_command="ClearSegmentNames" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="2" element_types="0 2">
        <Documentation>
          For .seg.nrrd: a label and then its name, for any number of labels. The others are named
          Segment 1, Segment 2 and so on.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="SegmentColors" command="AddToSegmentColors"
          clean_command="ClearSegmentColors" repeat_command="1" number_of_elements="0"
          number_of_elements_per_command="1" panel_visibility="advanced">
        <Documentation>
          For .seg.nrrd: a label and then its red, green and blue from 0 to 1, for any number of
          labels. The others have the colours that a new segmentation is shown in.
        </Documentation>
      </DoubleVectorProperty>

      <PropertyGroup label="For .seg.nrrd: Each Label and Its Name">
        <Property name="SegmentNames"/>
      </PropertyGroup>
      <PropertyGroup label="For .seg.nrrd: Each Label, Red, Green and Blue">
        <Property name="SegmentColors"/>
      </PropertyGroup>

      <Hints>
        <WriterFactory extensions="nrrd seg.nrrd mha NRRD MHA"
                       file_description="NRRD, 3D Slicer segmentation or MetaImage"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
