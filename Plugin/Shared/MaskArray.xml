<StringVectorProperty name="MaskArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values="1;0;0;0;None" default_values_delimiter=";">
  <ArrayListDomain name="array_list" input_domain_name="input_array" none_string="None">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    The front never enters a voxel where this array is zero.
  </Documentation>
</StringVectorProperty>
