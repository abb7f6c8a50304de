"""Arrival times, distances, minimal paths and segmentations, by fast marching and its relatives.

>>> import eikonal, numpy as np
>>> result = eikonal.arrival_time(np.ones((40, 60)), [(20, 10)], spacing=(1, 2))
>>> float(result.times[20, 50])
80.0

The functions take NumPy arrays. The classes, such as `vtkEikonalArrivalTime`, take VTK's data, and
VTK is loaded only when one of them is first named.
"""

import importlib
import importlib.util
import pkgutil
import sys
from types import ModuleType
from typing import Any

from ._functions import arrival_time, distance, minimal_paths, segment, speed
from ._results import ArrivalTimes, Distances, EikonalWarning, MinimalPath, Object, Segmentation
from ._version import VERSION

__version__ = VERSION
_FOR_NUMPY = ["arrival_time", "distance", "minimal_paths", "segment", "speed", "ArrivalTimes",
              "Distances", "EikonalWarning", "MinimalPath", "Object", "Segmentation"]


def _has_compiled_classes() -> bool:
    return importlib.util.find_spec(".EikonalFilters", __name__) is not None


def _classes() -> ModuleType:
    """The compiled plugin's classes where there are any, and otherwise those written in Python."""
    if _has_compiled_classes():
        return importlib.import_module(".EikonalFilters", __name__)
    if not importlib.util.find_spec("vtkmodules"):
        raise ImportError("Eikonal's classes need VTK: pip install 'paraview-eikonal[vtk]'")
    return importlib.import_module("._vtk", __name__)


def _class_names() -> list[str]:
    if not importlib.util.find_spec("vtkmodules"):
        return []
    return [name for name in dir(_classes()) if name.startswith("vtkEikonal")]


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return _FOR_NUMPY + _class_names()
    if name == "EikonalFilters" and _has_compiled_classes():
        return _classes()
    if name.startswith("vtkEikonal"):
        return getattr(_classes(), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*globals(), *_class_names()])


class _WithParaView:
    """Loading the compiled classes gives the filters behind ParaView's proxies their methods."""

    @staticmethod
    def find_spec(name: str, *_: Any) -> None:
        if name == "paraview.servermanager":
            _classes()


if "paraview" in sys.modules:  # Its compiled plugin may have come with another copy of this.
    __path__ = pkgutil.extend_path(__path__, __name__)
if _has_compiled_classes():
    if "vtkmodules" in sys.modules:
        _classes()
    else:
        sys.meta_path.insert(0, _WithParaView)  # type: ignore[arg-type]
