<ServerManagerConfiguration>
  <ProxyGroup name="writers">
    <WriterProxy name="EikonalNIfTIWriter" class="vtkEikonalNIfTIWriter"
        label="Eikonal NIfTI Writer" supports_parallel="1">
      <Documentation short_help="Writes a NIfTI image."
          long_help="Writes one array of an image as .nii or .nii.gz, with the image's geometry.">
        A mask written in this way overlays its scan in any viewer. A write that fails leaves any
        earlier file whole.
      </Documentation>
      @ImageInput@

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          panel_visibility="never">
        <Documentation>
          A name that ends in .nii, or in .nii.gz for gzip.
        </Documentation>
      </StringVectorProperty>
      @WrittenArray@

      <IntVectorProperty name="Version" command="SetVersion"
          number_of_elements="1" default_values="0" panel_visibility="advanced">
        <EnumerationDomain name="enum">
          <Entry value="0" text="Auto"/>
          <Entry value="1" text="NIfTI-1"/>
          <Entry value="2" text="NIfTI-2"/>
        </EnumerationDomain>
        <Documentation>
          Auto writes NIfTI-1, which every viewer opens, unless the image's size or position needs
          NIfTI-2.
        </Documentation>
      </IntVectorProperty>

      <Hints>
        <!-- SaveData goes by the last ending alone. -->
        <WriterFactory extensions="nii.gz nii gz NII GZ" file_description="NIfTI images"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
