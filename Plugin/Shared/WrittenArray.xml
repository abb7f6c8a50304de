      <StringVectorProperty name="ImageArray" command="SetInputArrayToProcess"
          number_of_elements="5" element_types="0 0 0 0 2"
          default_values=";;;0;" default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="input_array" attribute_type="Scalars">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The array to write. A file holds one.
        </Documentation>
      </StringVectorProperty>

      <IntVectorProperty name="WriteTimeSteps" command="SetWriteTimeSteps"
          number_of_elements="1" default_values="1">
        <BooleanDomain name="bool"/>
        <Documentation>
          Writes a time series as one 4D file. When it is off, the current step is written.
        </Documentation>
      </IntVectorProperty>
