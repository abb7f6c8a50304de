<IntVectorProperty name="ComputeLabels" command="SetComputeLabels"
    number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Adds the array Label: that of the seed whose front arrives first, or 0 where none does.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="ComputeGradient" command="SetComputeGradient"
    number_of_elements="1" default_values="0">
  <BooleanDomain name="bool"/>
  <Documentation>
    Adds the array ArrivalGradient: the upwind gradient of the times, in world axes.
  </Documentation>
</IntVectorProperty>

<IntVectorProperty name="Unreached" command="SetUnreached"
    number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Ceiling"/>
    <Entry value="1" text="NaN"/>
    <Entry value="2" text="Infinity"/>
    <Entry value="3" text="Value"/>
  </EnumerationDomain>
  <Documentation>
    The time given to voxels that the front does not reach. Ceiling is just above the latest reached
    time, which keeps contours finite and colour maps useful.
  </Documentation>
</IntVectorProperty>

<DoubleVectorProperty name="UnreachedValue" command="SetUnreachedValue"
    number_of_elements="1" default_values="-1">
  <Documentation>
    The time given to unreached voxels.
  </Documentation>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Unreached" value="3"/>
  </Hints>
</DoubleVectorProperty>

<PropertyGroup label="Output">
  <Property name="ComputeLabels"/>
  <Property name="ComputeGradient"/>
  <Property name="Unreached"/>
  <Property name="UnreachedValue"/>
</PropertyGroup>
