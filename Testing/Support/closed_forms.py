"""Problems whose answers are known exactly."""

from typing import List, Sequence, Tuple

import numpy as np

GRADIENT = 3.0


def unit_axes(size: int, dimensions: int) -> List[np.ndarray]:
    """The coordinates of `size` points along each axis of the unit square or cube."""
    return list(np.meshgrid(*[np.linspace(0, 1, size)] * dimensions, indexing="ij"))


def linear_speed(size: int, source: Sequence[float]) -> Tuple[np.ndarray, np.ndarray]:
    """The speed 1 + 3y on the unit square or cube, and the times from a point source in it.

    The times are those of an unbounded medium, where rays are arcs that bulge toward the fast side.
    They hold in the square only for a source from which no ray has to leave it at y = 1.
    """
    axes = unit_axes(size, len(source))
    speed = 1 + GRADIENT * axes[1]
    squared = sum((axis - place) ** 2 for axis, place in zip(axes, source))
    stretch = GRADIENT**2 * squared / (2 * speed * (1 + GRADIENT * source[1]))
    return speed, np.arccosh(1 + stretch) / GRADIENT


def distance_from_ray(points: np.ndarray, source: np.ndarray, target: np.ndarray) -> np.ndarray:
    """From the exact ray in that speed: a circle centred where the speed would be zero."""
    up = np.array([0.0, 1, 0])
    along = (target - source) * (1 - up)
    run = np.linalg.norm(along)
    along /= run
    heights = source[1] + 1 / GRADIENT, target[1] + 1 / GRADIENT
    centre = (run**2 + heights[1] ** 2 - heights[0] ** 2) / (2 * run)
    offsets = points - source
    radii = np.hypot(offsets @ along - centre, offsets @ up + heights[0])
    return np.hypot(radii - np.hypot(centre, heights[0]), offsets @ np.cross(along, up))


def sphere(size: int) -> Tuple[np.ndarray, np.ndarray]:
    """A level set on the unit cube that is no distance, and the signed distance from its zeros."""
    x, y, z = unit_axes(size, 3)
    squared = (x - 0.49) ** 2 + (y - 0.52) ** 2 + (z - 0.505) ** 2
    return squared - 0.3**2, np.sqrt(squared) - 0.3


def torus(size: int) -> Tuple[np.ndarray, np.ndarray]:
    """The same for a torus."""
    x, y, z = unit_axes(size, 3)
    squared = (np.hypot(x - 0.49, y - 0.52) - 0.28) ** 2 + (z - 0.505) ** 2
    return squared - 0.12**2, np.sqrt(squared) - 0.12
