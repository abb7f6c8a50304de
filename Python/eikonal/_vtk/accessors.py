"""Gives a class the methods and constants that VTK's macros give the C++ class of its name."""

import re
from typing import Any, Callable, Iterator

from .._properties import Property, properties_of, snake_case

# C has macros by the plain names.
_CONSTANTS = {"NaN": "NOT_A_NUMBER", "Infinity": "INFINITE_TIME"}


def _methods_of(each: Property) -> Iterator[tuple[str, Callable[..., Any]]]:
    name = each.name
    if each.array_index is not None:
        yield f"Set{name}", lambda self, array: self._select_array(each.array_index, array)
        return

    def set_value(self: Any, *given: Any) -> None:
        value = each.checked(given[0] if len(given) == 1 else given)
        if self._values[name] != value:
            self._values[name] = value
            self.Modified()

    def setting(value: Any) -> Callable[[Any], None]:
        return lambda self: set_value(self, value)

    def add(self: Any, value: Any) -> None:
        self._values[name] += each.checked([value])
        self.Modified()

    yield f"Set{name}", set_value
    if each.length == 1:
        yield f"Get{name}", lambda self: self._values[name]
    else:
        yield f"Get{name}", lambda self: tuple(self._values[name])
    if each.length is None:
        yield f"AddTo{name}", add
        yield f"Clear{name}", setting([])
    if each.kind is bool:
        yield f"{name}On", setting(True)
        yield f"{name}Off", setting(False)
    for text, number in each.menu.items():
        yield f"Set{name}To" + re.sub(r"\W", "", text), setting(number)


def with_properties(cls: Any) -> Any:
    """A class decorator. What the class defines by itself stays."""
    cls._proxy_name = cls.__name__.removeprefix("vtk")
    for each in properties_of(cls._proxy_name).values():
        for name, method in _methods_of(each):
            method.__name__, method.__doc__ = name, each.help
            if not hasattr(cls, name):
                setattr(cls, name, method)
        for text, number in each.menu.items():
            constant = snake_case(text.replace("NIfTI-", "Nifti")).upper()
            setattr(cls, _CONSTANTS.get(text, constant), number)
    return cls
