<StringVectorProperty name="TensorArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values="3;0;0;0;None" default_values_delimiter=";">
  <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    Makes the speed depend on direction. A symmetric tensor for each voxel, in world axes: 9
    components, or xx, yy, zz, xy, yz, xz. The speed along an eigenvector is the voxel's speed times
    the root of the eigenvalue. For a voxel's speed of 1, pick this array as the Speed Array too.
  </Documentation>
</StringVectorProperty>

<StringVectorProperty name="FibreArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values="4;0;0;0;None" default_values_delimiter=";">
  <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    In place of a tensor: a direction for each voxel, in world axes. The voxel's speed is that
    across the fibre. For a speed of 1 across, pick this array as the Speed Array too.
  </Documentation>
</StringVectorProperty>

<DoubleVectorProperty name="FibreRatio" command="SetFibreRatio"
    number_of_elements="1" default_values="2">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The speed along a fibre over the speed across it, from 0.05 to 20.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="FibreArray" value="None" index="4" inverse="1"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Direction">
  <Property name="TensorArray"/>
  <Property name="FibreArray"/>
  <Property name="FibreRatio"/>
</PropertyGroup>
