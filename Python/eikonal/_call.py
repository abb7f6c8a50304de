"""One call of a filter on NumPy arrays."""

import functools
import warnings
from contextlib import AbstractContextManager
from typing import Any, Callable, Optional

import numpy as np

from ._arrays import Grid, flags_of, indices_of, numbers_of
from ._data import Choice, Inputs, Listener, Outputs, Pass
from ._properties import Property, defaults_of, properties_of, snake_case
from ._results import EikonalWarning

_COMPONENT_AXES = {"extend_array": 1, "fibre_array": 1, "tensor_array": 2}


def load_core() -> Any:
    try:
        from . import _core
    except ImportError as error:
        raise ImportError(
            f"Eikonal's compiled part does not load: {error}. Install the wheel that is for this "
            "version of Python, or build the plugin with pybind11.") from error
    return _core


@functools.lru_cache(maxsize=None)
def _options_of(proxy_name: str) -> dict[str, Property]:
    return {snake_case(name): each for name, each in properties_of(proxy_name).items()}


@functools.lru_cache(maxsize=None)
def _settings_of(proxy_name: str, function: Callable[..., Any]) -> dict[str, Any]:
    """With the function's defaults. Checking them at each call would outlast a small solve."""
    known, given = _options_of(proxy_name), function.__kwdefaults__ or {}
    return {**defaults_of(proxy_name), **{known[key].name: known[key].checked(value)
                                          for key, value in given.items()
                                          if key in known and value is not None
                                          and key != "periodic"}}


class Call(AbstractContextManager):
    """Its warnings are given as its `with` ends, even before an error.

    `options` are the function's arguments. The first is the main array, and those that are named
    after a property set it.
    """

    def __init__(self, proxy_name: str, function: Callable[..., Any],
                 options: dict[str, Any]) -> None:
        name = function.__code__.co_varnames[0]
        main, defaults = options[name], function.__kwdefaults__ or {}
        self.filter = load_core().Filter(proxy_name)
        self.main = numbers_of(main, name)
        self.spacing = options["spacing"]
        self.is_masked = isinstance(main, np.ma.MaskedArray)
        self.properties = dict(_settings_of(proxy_name, function))
        self.arrays = {name: self.main}
        self.choices = [Choice(name), *[Choice()] * 4]
        self.points: dict[str, Any] = {}
        self.walls = np.ma.getmask(main) if np.ma.is_masked(main) else None
        self.messages: list[str] = []
        known = _options_of(proxy_name)
        given = {key: value for key, value in options.items()
                 if value is not defaults.get(key) and value is not None and key in known}
        for key, value in given.items():
            self._set(key, known[key], value)
        for key in given:
            self._warn_if_unused(key, known[key], options)

    def _warn_if_unused(self, key: str, each: Property, options: dict[str, Any]) -> None:
        """ParaView's panel would hide it."""
        for condition in each.conditions:
            other = snake_case(condition.other)
            # Only an array has no entry among the properties.
            value = self.properties.get(condition.other, other if other in self.arrays else "None")
            if not condition.holds_for(value) and (
                    np.size(options[key]) > 0 if each.name in self.points
                    else self.properties[each.name] != each.default):
                cause = "given" if other in self.arrays else repr(options[other])
                self.messages.append(f"{key} has no effect, since {other} is {cause}.")

    def _set(self, key: str, each: Property, value: Any) -> None:
        if each.array_index is not None:
            self.choices[each.array_index] = Choice(key)
            self.arrays[key] = self._without_mask(key, value)
        elif each.name == "Periodic":
            self.properties[each.name] = flags_of(value, self.main.ndim, key)
        elif each.name.endswith("Points"):
            self.points[each.name] = value
        else:
            given = value if each.length == 1 else np.ravel(value).tolist()
            self.properties[each.name] = each.checked(given)

    def _without_mask(self, key: str, values: Any) -> np.ndarray:
        """A masked voxel is no seed, has no value to extend, and otherwise is a wall."""
        numbers = numbers_of(values, key)
        if not np.ma.is_masked(values):
            return numbers
        if key in ("seed_array", "extend_array"):
            return np.where(values.mask, 0 if key == "seed_array" else np.nan, numbers)
        if numbers.shape[:self.main.ndim] == self.main.shape:  # Any other is refused later.
            walls = values.mask.reshape(*self.main.shape, -1).any(axis=-1)
            self.walls = walls if self.walls is None else self.walls | walls
        return numbers

    def run(self, step: Optional[int] = None, series: Optional[Pass] = None) -> Outputs:
        """On the whole arrays, or on one step along their last axis."""
        part: Any = ... if step is None else (..., step)
        self.grid = grid = Grid(self.main[part], self.spacing)
        for name in list(self.points):
            given = indices_of(self.points.pop(name), len(grid.shape), name)
            if name == "BoxPoints" and len(given) % 2:
                raise ValueError(f"BoxPoints has {len(given)} corners. Give two for each box.")
            self.properties[name] = given.ravel().tolist()
        arrays = [grid.array(name, values[part], _COMPONENT_AXES.get(name, 0))
                  for name, values in self.arrays.items()]
        image = grid.image(arrays, None if self.walls is None else self.walls[part])
        inputs = Inputs([image], self.choices, series=series)
        return self.filter.run(self.properties, inputs, Listener(self.messages.append))[0]

    def arrays_of(self, outputs: Outputs) -> dict[str, np.ndarray]:
        """By their names. Each has a last axis for its components."""
        arrays = outputs.additions[0].arrays
        return {array.name: self.grid.restore(array.values) for array in arrays}

    def masked(self, values: np.ndarray) -> np.ndarray:
        """The result for a masked array is one too."""
        if not self.is_masked:
            return values
        return np.ma.masked_array(values, False if self.walls is None else self.walls.copy())

    def __exit__(self, *_: Any) -> None:
        for message in dict.fromkeys(self.messages):
            warnings.warn(message, EikonalWarning, stacklevel=3)
