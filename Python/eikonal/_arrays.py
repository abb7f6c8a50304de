"""NumPy arrays of one shape as an image for Core, and the way back."""

import math
from typing import Any, Optional, Sequence

import numpy as np

from ._data import HIDDEN_POINT, Array, Attributes, Image

MOST_AXES = 4


def numbers_of(values: Any, name: str) -> np.ndarray:
    """The values in a type that Core has, without any mask. They are copied only if need be."""
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f'"{name}" holds values of the type {array.dtype}. Give it real numbers.')
    if array.dtype.kind == "b":
        return array.view(np.uint8)
    size = min(max(array.itemsize, 4), 8) if array.dtype.kind == "f" else array.itemsize
    return array.astype(f"={array.dtype.kind}{size}", copy=False)


def indices_of(points: Any, length: int, name: str) -> np.ndarray:
    """One point, several, or a flat list, as a row for each."""
    given = np.asarray(points)
    if given.dtype.kind not in "iuf":
        raise ValueError(f"{name} holds values of the type {given.dtype}. Give it indices.")
    if given.size % length or (given.ndim > 1 and given.size and given.shape[-1] != length):
        raise ValueError(f"{name} has the shape {given.shape}. Give each point {length} indices, "
                         "as a row of its own.")
    may_be_axes = isinstance(points, tuple) and given.shape == (length, length) and length > 1
    if may_be_axes and isinstance(points[0], np.ndarray):
        raise ValueError(f"{name} is a tuple of arrays, which may be points, or the axes of "
                         "numpy.nonzero. Give a list of points, or use numpy.argwhere.")
    if np.ma.is_masked(points):
        raise ValueError(f"{name} has masked indices. Leave those points out.")
    return given.astype(float).reshape(-1, length)


def flags_of(given: Any, length: int, name: str) -> list[int]:
    """One flag for all axes, or one for each."""
    flags = np.asarray(given)
    if flags.shape not in ((), (length,)) or not np.isin(flags, (0, 1)).all():
        raise ValueError(f"{name} is {given}. Give True or False, or one of them for each of the "
                         f"{length} axes.")
    return [int(flag) for flag in np.broadcast_to(flags, length)]


class Grid:
    """Core's axes run from the fastest in memory to the slowest, so any order needs no copy."""

    def __init__(self, array: np.ndarray, spacing: Any) -> None:
        if not 1 <= array.ndim <= MOST_AXES:
            raise ValueError(f"The array has {array.ndim} dimensions. Give it 1 to {MOST_AXES}.")
        self.shape = array.shape
        self.slow_to_fast = list(range(array.ndim))
        if not array.flags.c_contiguous:
            by_stride = sorted(self.slow_to_fast, key=lambda axis: -array.strides[axis])
            if array.transpose(by_stride).flags.c_contiguous:
                self.slow_to_fast = by_stride
        steps = np.array(spacing, float, ndmin=1).tolist()
        self.spacing = steps * array.ndim if np.ndim(spacing) == 0 else steps
        if np.ndim(spacing) > 1 or len(self.spacing) != array.ndim or not all(
                0 < step < np.inf for step in steps):
            raise ValueError(f"The spacing is {spacing}. Give one positive length, or one for each "
                             f"of the {array.ndim} axes.")

    def array(self, name: str, values: Any, component_axes: int = 0) -> Array:
        """So many further, last axes may hold components."""
        numbers = numbers_of(values, name)
        count = len(self.shape)
        if numbers.shape[:count] != self.shape or numbers.ndim > count + component_axes:
            raise ValueError(f'"{name}" has the shape {numbers.shape}. Give it {self.shape}.')
        if len(set(numbers.shape[count:])) > 1:
            raise ValueError(f'"{name}" has the shape {numbers.shape}. Give it square matrices.')
        ordered = np.ascontiguousarray(numbers.transpose(
            self.slow_to_fast + list(range(count, numbers.ndim))))
        aligned = ordered if ordered.flags.aligned else ordered.copy()
        components = math.prod(numbers.shape[count:])
        return Array(name, aligned.reshape(aligned.size // max(components, 1), components))

    def image(self, arrays: Sequence[Array], walls: Optional[np.ndarray]) -> Image:
        axes = self.slow_to_fast[::-1]
        rest = MOST_AXES - len(axes)
        ghosts = None if walls is None else self.array("mask", walls * np.uint8(HIDDEN_POINT))
        return Image(last=[self.shape[axis] for axis in axes] + [1] * rest,
                     spacing=[self.spacing[axis] for axis in axes] + [1.0] * rest,
                     point_data=Attributes(arrays, ghosts), array_axes=axes)

    def restore(self, values: np.ndarray) -> np.ndarray:
        """One of Core's arrays with the given axes, and a last one for its components."""
        order = self.slow_to_fast
        ordered = values.reshape([self.shape[axis] for axis in order] + [values.shape[1]])
        return ordered.transpose([order.index(axis) for axis in range(len(order))] + [len(order)])
