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

      <StringVectorProperty name="ImageArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values=";;;0;" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array to write. A NIfTI file holds one.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="WriteTimeSteps" command="SetWriteTimeSteps"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Writes a time series as one 4D file. When it is off, the current step is written.
        </Documentation>
      </IntVectorProperty>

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
