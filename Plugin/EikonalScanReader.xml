<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="EikonalScanReader" class="vtkEikonalScanReader" label="Eikonal Scan Reader">
      @ScanReader@

      <Hints>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Image" preset="Grayscale"/>
      </Hints>
    </SourceProxy>

    <!-- The same, for File > Open. OpenDataFile takes the first reader for an ending in the order of
         their names, and must keep taking ParaView's own. A small letter comes after them all. -->
    <SourceProxy name="fileOpenEikonalScanReader" class="vtkEikonalScanReader"
        label="Eikonal Scan Reader">
      @ScanReader@

      <Hints>
        <ReaderFactory extensions="dcm ima nrrd nhdr mha mhd DCM IMA NRRD NHDR MHA MHD"
                       filename_patterns="DICOMDIR"
                       file_description="Scans with their orientation: DICOM, NRRD, MetaImage"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Image" preset="Grayscale"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
