"""scikit-fmm, set up to solve the same problem as Eikonal."""

from typing import Sequence, Union

import numpy as np
import skfmm


def skfmm_times(speed: np.ndarray, seed: Sequence[int], spacing: Union[float, Sequence[float]] = 1,
                order: int = 1, periodic: Union[bool, Sequence[int]] = False) -> np.ndarray:
    """Times from one voxel, with infinity where the front does not arrive."""
    level = np.ones(speed.shape)
    level[tuple(seed)] = 0
    walls = ~(speed > 0)
    times = skfmm.travel_time(np.ma.masked_array(level, walls) if walls.any() else level,
                              np.ascontiguousarray(speed, float), dx=spacing, order=order,
                              periodic=periodic)
    return np.ma.filled(times, np.inf)


def relative_error(found: np.ndarray, expected: np.ndarray) -> float:
    """The largest. Infinite if the two differ in which values are finite."""
    differ = found != expected
    with np.errstate(invalid="ignore", divide="ignore"):
        errors = np.abs(found[differ] - expected[differ]) / np.abs(expected[differ])
    return float(np.nan_to_num(errors, nan=np.inf, posinf=np.inf).max(initial=0))
