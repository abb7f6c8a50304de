"""Tensor fields, and answers for them that share no code with the solvers."""

import itertools
from typing import Any, Sequence

import numpy as np
from scipy import ndimage
from scipy.spatial.transform import Rotation

from Testing.Support.images import add_array


def with_components(image: Any, cells: bool = False, **arrays: Any) -> Any:
    """Adds arrays whose last axis holds the components."""
    for name, values in arrays.items():
        add_array(image.GetCellData() if cells else image.GetPointData(), name, values,
                  np.shape(values)[-1])
    return image


def turned(speeds: Sequence[float], seed: int = 0) -> np.ndarray:
    """The tensor with these speeds along three random axes."""
    turn = Rotation.random(random_state=seed).as_matrix()
    return turn @ np.diag(np.square(speeds)) @ turn.T


def everywhere(values: Any, shape: Sequence[int]) -> np.ndarray:
    return np.broadcast_to(np.ravel(values).astype(float), (*shape, np.size(values)))


def smooth_fibres(shape: Sequence[int], sigma: float, seed: int = 0) -> np.ndarray:
    """Unit vectors, from white noise that is smoothed over `sigma` voxels."""
    noise = np.random.default_rng(seed).normal(size=(*shape, len(shape)))
    fibres = ndimage.gaussian_filter(noise, [sigma] * len(shape) + [0], mode="wrap")
    return fibres / np.linalg.norm(fibres, axis=-1, keepdims=True)


def exact_times(ways: np.ndarray, tensor: np.ndarray) -> np.ndarray:
    return np.sqrt(np.einsum("...i,ij,...j", ways, np.linalg.inv(tensor), ways))


def selling(tensor: np.ndarray) -> list[tuple[float, np.ndarray]]:
    """The weights and the offsets of a 3 x 3 tensor."""
    base = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, -1, -1]])
    pairs = [(i, j, sorted({0, 1, 2, 3} - {i, j})) for i, j in itertools.combinations(range(4), 2)]
    while True:
        products = base @ tensor @ base.T
        i, j, rest = max(pairs, key=lambda pair: products[pair[:2]])
        if products[i, j] <= 0:
            return [(-products[i, j], np.cross(*base[rest])) for i, j, rest in pairs]
        base[rest] += base[i]
        base[i] *= -1


def residuals(times: np.ndarray, tensors: np.ndarray, speed: np.ndarray, spacing: Sequence[float],
              voxels: np.ndarray) -> list[float]:
    """How far each time is from solving the scheme, relative to itself. The grid is periodic."""
    found = []
    for voxel in voxels:
        own = tuple(voxel)
        weights, offsets = map(np.array, zip(*selling(tensors[own] / np.outer(spacing, spacing))))
        ends = [times[tuple(((voxel + side * offsets) % times.shape).T)] for side in (-1, 1)]
        rises = np.maximum(float(times[own]) - np.minimum(*ends), 0)
        found.append(abs(weights @ rises**2 - speed[own]**-2) / (2 * weights @ rises) / times[own])
    return found
