<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="EikonalNIfTIReader" class="vtkEikonalNIfTIReader"
        label="Eikonal NIfTI Reader">
      <Documentation short_help="Reads a NIfTI image."
          long_help="Reads a .nii or .nii.gz file, and puts each voxel where the file says it is.">
        Gives the point array Image, with the slope and the intercept applied. The sform, or else
        the qform, places the voxels. A 4D file is a time series.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          A NIfTI-1 or NIfTI-2 file of either byte order, with or without gzip.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="ConvertUnits" command="SetConvertUnits"
          number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Turns lengths into millimetres and times into seconds. When it is off, the numbers are the
          file's own.
        </Documentation>
      </IntVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The times of a 4D file's steps.
        </Documentation>
      </DoubleVectorProperty>

      <Hints>
        <ReaderFactory extensions="nii nii.gz NII NII.GZ NII.gz nii.GZ Nii Nii.gz Nii.Gz"
                       file_description="NIfTI images"/>
        <RepresentationType view="RenderView" type="Slice"/>
        <FirstLook array="Image" preset="Grayscale"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
