      <Documentation short_help="Reads a DICOM, NRRD, MetaImage or NIfTI scan."
          long_help="Reads a scan, and puts each voxel where the file says it is.">
        Gives the point array Image, rescaled, in RAS coordinates. Nothing is resampled. A time axis
        gives a time series. A mask that is saved from it overlays the scan in any viewer.
      </Documentation>

      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
          animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          A .nrrd, .nhdr, .mha, .mhd, .nii or .nii.gz file. For DICOM: a folder, any one file of a
          series, or a multi-frame file.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="SeriesNames" command="GetSeriesNames" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>

      <StringVectorProperty name="Series" command="SetSeries" number_of_elements="1"
          default_values="Auto">
        <StringListDomain name="list" none_string="Auto">
          <RequiredProperties>
            <Property name="SeriesNames" function="StringInfo"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          Which DICOM series to read. Auto takes that of the file that was opened, or the folder's
          largest. A script may give just a description or a series number.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>
          The times of a series' steps.
        </Documentation>
      </DoubleVectorProperty>
