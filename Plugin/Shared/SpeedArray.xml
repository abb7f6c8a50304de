<!-- With a blank association, pvpython would pick an array of the active source before it gets the
     real input. With an index of "0", ParaView would take that for the array's name. -->
<StringVectorProperty name="SpeedArray" command="SetInputArrayToProcess"
    number_of_elements="5" element_types="0 0 0 0 2"
    default_values=";;;0;" default_values_delimiter=";">
  <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars">
    <RequiredProperties>
      <Property name="Input" function="Input"/>
    </RequiredProperties>
  </ArrayListDomain>
  <Documentation>
    The speed of the front in each voxel, in world units for each unit of time. Zero is a wall, and
    so is a missing value. A colour counts by its luminance, and another vector by its magnitude.
  </Documentation>
</StringVectorProperty>
