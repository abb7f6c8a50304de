"""Solves the head of mricron-data with nothing but the installed package and NumPy."""

import gzip
import sys

import eikonal
import numpy as np

SHAPE, HEADER_BYTES, SEED = (181, 217, 181), 352, (78, 115, 95)

with gzip.open("/usr/share/mricron/templates/ch2.nii.gz") as file:
    head = np.frombuffer(file.read(), np.uint8, offset=HEADER_BYTES).reshape(SHAPE, order="F")
speed = eikonal.speed(head)
times = eikonal.arrival_time(speed, SEED, precision="Double").times

# The upwind equation holds at every voxel but the seed.
padded = np.pad(times, 1, constant_values=2 * times.max())
earlier = [np.minimum(np.roll(padded, 1, axis), np.roll(padded, -1, axis)) for axis in range(3)]
slopes = [times - each[1:-1, 1:-1, 1:-1] for each in earlier]
residual = abs(np.sqrt(sum(np.maximum(slope, 0)**2 for slope in slopes)) * speed - 1)
residual[SEED] = times[SEED]
assert residual.max() < 1e-6, residual.max()
assert not [name for name in sys.modules if name.startswith("vtk")]
print(f"Eikonal {eikonal.__version__} in Python {sys.version.split()[0]} solved the head. "
      f"The latest time is {times.max():.6f}, and the largest residual {residual.max():.1e}.")
