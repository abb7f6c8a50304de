"""Checks of a result that are quick enough to follow every timed run."""

from typing import Any, Sequence

import numpy as np

SAMPLES = 20_000  # A few milliseconds' work, which finds a fault in a thousandth of the voxels.
TOLERANCE = 1e-4  # The manual's, for float.


def require(holds: Any, fault: str) -> None:
    if not holds:
        raise SystemExit(f"The result is wrong, so its time means nothing: {fault}.")


def sample(shape: Sequence[int]) -> np.ndarray:
    """Voxels off the border, as [axis, sample]."""
    random = np.random.default_rng(0)
    return np.array([random.integers(1, side - 1, SAMPLES) for side in shape])


def neighbours(values: np.ndarray, voxels: np.ndarray) -> np.ndarray:
    """As [side, axis, sample]."""
    steps = np.eye(values.ndim, dtype=int)[..., None]
    return np.array([[values[tuple(voxels + side * step)] for step in steps] for side in (-1, 1)],
                    float)


def require_upwind(times: np.ndarray, voxels: np.ndarray, crossing: Any) -> None:
    """The first-order equation changes sign within the tolerance of each voxel's time. `crossing`
    is the spacing over the speed."""
    earlier, own = neighbours(times, voxels).min(axis=0), times[tuple(voxels)].astype(float)
    require(np.isfinite(own).all(), "open voxels are not reached")
    low, high = (np.linalg.norm(np.maximum(own * factor - earlier, 0), axis=0)
                 for factor in (1 - TOLERANCE, 1 + TOLERANCE))
    require(((low <= crossing) & (crossing <= high)).all(), "the times do not solve the equation")


def require_first_order(times: np.ndarray, speed: np.ndarray, seeds: Sequence[Sequence[int]],
                        spacing: float = 1) -> None:
    voxels = sample(speed.shape)
    voxels = voxels[:, speed[tuple(voxels)] > 0]
    for seed in seeds:
        require(times[tuple(seed)] <= TOLERANCE * spacing / speed[tuple(seed)],
                "the front does not start at the seed")
        voxels = voxels[:, (voxels.T != seed).any(axis=1)]
    require_upwind(times, voxels, spacing / speed[tuple(voxels)])
