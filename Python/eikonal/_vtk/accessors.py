"""Gives a class the methods and constants that VTK's macros give the C++ class of its name."""

import inspect
import re
from typing import Any, Callable, Iterable, Iterator

from .._properties import Property, defaults_of, properties_of, snake_case

# Those that are not their entry's text in capitals.
_CONSTANTS = {"NaN": "NOT_A_NUMBER", "Infinity": "INFINITE_TIME",
              "NIfTI-1": "NIFTI_1", "NIfTI-2": "NIFTI_2"}


def _methods_of(each: Property) -> Iterator[tuple[str, Callable[..., Any]]]:
    name = each.name
    if each.array_index is not None:
        yield f"Set{name}", lambda self, array: self._select_array(each.array_index, array)
        return

    def set_value(self: Any, *given: Any) -> None:
        is_whole = len(given) == 1 and (each.length == 1 or isinstance(given[0], Iterable))
        value = each.checked(given[0] if is_whole else given)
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


def _parameter_of(each: Property) -> str:
    """As VTK's wrappers write it in a method's help."""
    kind = each.kind.__name__
    if each.length == 1:
        return f", value:{kind}"
    return f", values:({', '.join([kind] * each.length if each.length else [kind, '...'])})"


def _add_attributes(cls: Any) -> None:
    """Since VTK 9.4, `solver.stop_time = 3` calls SetStopTime(3)."""
    methods = dict(inspect.getmembers(cls, inspect.isfunction))
    for name in {method[3:] for method in methods if re.fullmatch("(Get|Set)[A-Z]\\w*", method)}:
        if not re.search("To[A-Z]", name):
            setattr(cls, snake_case(name), property(getattr(cls, f"Get{name}", None),
                                                    getattr(cls, f"Set{name}", None)))


def with_properties(cls: Any) -> Any:
    """A class decorator. What the class defines by itself stays."""
    cls._proxy_name = cls.__name__.removeprefix("vtk")
    # As in C++, a class inherits even those properties that its own proxy leaves out.
    cls._defaults = {**cls._defaults, **defaults_of(cls._proxy_name)}
    for each in properties_of(cls._proxy_name).values():
        for name, method in _methods_of(each):
            if not hasattr(cls, name):
                method.__name__ = name
                setattr(cls, name, method)
            if name in vars(cls):
                takes = _parameter_of(each) if name == f"Set{each.name}" else ""
                vars(cls)[name].__doc__ = f"{name}(self{takes})\n\n{each.help}"
        for text, number in each.menu.items():
            setattr(cls, _CONSTANTS.get(text, snake_case(text).upper()), number)
    _add_attributes(cls)
    return cls
