<InputProperty name="Input" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkImageData"/>
  </DataTypeDomain>
  <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
  <Documentation>
    An image in one, two or three dimensions, with point or cell arrays.
  </Documentation>
</InputProperty>
