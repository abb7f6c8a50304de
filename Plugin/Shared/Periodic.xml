<IntVectorProperty name="Periodic" command="SetPeriodic"
    number_of_elements="3" default_values="0 0 0">
  <Documentation>
    For each of the image's three axes, 1 if its first voxel follows its last, or else 0. A front
    that leaves through one side then comes back in through the other.
  </Documentation>
</IntVectorProperty>
