<StringVectorProperty name="ImageArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values=";;;0;" default_values_delimiter=";">
  <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    The scan or map, in any unit. A colour counts by its luminance, and another vector by its
    magnitude.
  </Documentation>
</StringVectorProperty>
