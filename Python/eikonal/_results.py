"""What the functions return. Each array has the shape and the axes of the one that was given."""

from dataclasses import dataclass
from typing import Any, Optional

import numpy as np


class EikonalWarning(UserWarning):
    """Something was skipped or taken as a wall, and the work went on."""


@dataclass(frozen=True, eq=False)
class ArrivalTimes:
    times: np.ndarray
    reached: np.ndarray
    """True where the front came."""
    labels: Optional[np.ndarray]
    """On request: that of the seed whose front arrives first, or 0."""
    gradient: Optional[np.ndarray]
    """On request: the upwind gradient. A further, last axis has a component for each axis."""
    statistics: dict[str, Any]
    """`solver_used`, `solve_seconds`, `reached_count`, and counts of the solver's work."""


@dataclass(frozen=True, eq=False)
class Distances:
    distance: np.ndarray
    """Infinite, with the sign of its side, where the front did not come."""
    reached: np.ndarray
    extended: Optional[np.ndarray]
    """The values of `extend_array` at the surface, where the front set out, or else NaN."""


@dataclass(frozen=True, eq=False)
class MinimalPath:
    status: str
    """"reached", "unreachable" or "outside". Only a target that was reached has points."""
    points: np.ndarray
    """A row of fractional indices for each point, from the seed to the target."""
    times: np.ndarray
    """The arrival at each point."""
    length: float
    """In the unit of the spacing. It is infinite if there is no path, and so is the time."""
    travel_time: float
    label: int
    """Of the seed."""
    breaks: tuple[int, ...] = ()
    """The rows at which it comes back in through a periodic border, as `numpy.split` takes them."""


@dataclass(frozen=True)
class Object:
    label: int
    voxel_count: int
    volume: float
    """In the unit of the spacing."""
    mean_intensity: float
    step: int = 0
    """Of a time series."""


@dataclass(frozen=True, eq=False)
class Segmentation:
    labels: np.ndarray
    """Each voxel's object, or 0."""
    times: np.ndarray
    """The arrival of the objects' fronts, which go on past their stop."""
    objects: list[Object]
