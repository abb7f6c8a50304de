<InputProperty name="Input" command="SetInputConnection">
  <ProxyGroupDomain name="groups">
    <Group name="sources"/>
    <Group name="filters"/>
  </ProxyGroupDomain>
  <DataTypeDomain name="input_type">
    <DataType value="vtkImageData"/>
    <DataType value="vtkRectilinearGrid"/>
    <DataType value="vtkCompositeDataSet" child_match="any">
      <DataType value="vtkImageData"/>
      <DataType value="vtkRectilinearGrid"/>
    </DataType>
  </DataTypeDomain>
  <InputArrayDomain name="input_array" attribute_type="any" optional="1"/>
  <Documentation>
    An image in one, two or three dimensions, with point or cell arrays. A rectilinear grid with
    even steps counts as one, and so do image blocks that lie on one grid.
  </Documentation>
</InputProperty>
