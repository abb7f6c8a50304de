<InputProperty name="Input" command="SetInputConnection">
  <DataTypeDomain name="input_type">
    <DataType value="vtkDataObject"/>
  </DataTypeDomain>
</InputProperty>

<IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
    default_values="1" panel_visibility="never">
  <BooleanDomain name="bool"/>
</IntVectorProperty>

<IntVectorProperty name="Plane" command="SetPlane" number_of_elements="1" default_values="2">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Sagittal"/>
    <Entry value="1" text="Coronal"/>
    <Entry value="2" text="Axial"/>
  </EnumerationDomain>
  <Documentation>
    The slice lies along the two axes of the image that are nearest to this plane.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="SlicePoint" command="AddToSlicePoint" clean_command="ClearSlicePoint"
    repeat_command="1" number_of_elements_per_command="1" number_of_elements="0" state_ignored="1"
    panel_visibility="advanced">
  <Documentation>
    The slice is the nearest to this world point. With none, it is the middle one.
  </Documentation>
</DoubleVectorProperty>

<IntVectorProperty name="SliceIndex" command="GetSliceIndex" information_only="1"
    number_of_elements="1" default_values="-1" panel_visibility="never">
  <SimpleIntInformationHelper/>
</IntVectorProperty>
