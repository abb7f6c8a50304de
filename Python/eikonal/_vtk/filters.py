"""The filters that need little beyond their properties."""

from typing import Any, Optional, Sequence

from vtkmodules.vtkCommonCore import VTK_DOUBLE, VTK_FLOAT

from .. import _core
from .._data import Image
from . import pipeline
from .accessors import with_properties
from .algorithm import vtkEikonalAlgorithm
from .seeded import HALFWAY_OUT, vtkEikonalSeededAlgorithm
from .series import vtkEikonalSeriesAlgorithm


def _type_of_times(algorithm: Any) -> int:
    return VTK_DOUBLE if algorithm.GetPrecision() == algorithm.DOUBLE else VTK_FLOAT


def _set_speed_array(algorithm: Any, name: Optional[str]) -> None:
    # An Eikonal filter's result gets a warning unless it is chosen here.
    algorithm._values["ChosenSpeedArray"] = name or ""
    algorithm._select_array(0, name)


@with_properties
class vtkEikonalArrivalTime(vtkEikonalSeriesAlgorithm):
    """The time at which a front from the seeds arrives at each voxel of a speed image."""

    SetSpeedArray = _set_speed_array
    _scalar_type = _type_of_times


@with_properties
class vtkEikonalArrivalTime4D(vtkEikonalArrivalTime):
    """Arrival times through a time series, taken as one grid whose last axis is the time step."""

    def _wants_all_steps(self) -> bool:
        return True


@with_properties
class vtkEikonalMinimalPath(vtkEikonalSeededAlgorithm):
    """The quickest path from the seeds to each target, through a speed image."""

    _output_types = ("vtkPolyData",)
    SetSpeedArray = _set_speed_array

    def GetOuterPoint(self) -> Sequence[float]:
        """A usable voxel halfway from the input's centre to its far corner."""
        return self._usable_point(HALFWAY_OUT)


@with_properties
class vtkEikonalSpeed(vtkEikonalAlgorithm):
    """Turns a scan or a map into a speed."""

    def _scalar_type(self) -> int:
        return VTK_FLOAT


@with_properties
class vtkEikonalDistance(vtkEikonalAlgorithm):
    """The distance, or the travel time, from a surface to each voxel of an image."""

    _input_count = 2
    _scalar_type = _type_of_times

    def SetSurfaceConnection(self, port: Any) -> None:
        self.SetInputConnection(1, port)

    def SetSurfaceData(self, data: Any) -> None:
        self.SetInputDataObject(1, data)

    def _is_output_on_cells(self, image: Optional[Image]) -> bool:
        return _core.is_output_on_cells(image, pipeline.choices_of(self), self._has_second_input())


@with_properties
class vtkEikonalFronts(vtkEikonalAlgorithm):
    """Where the front is at some times: contours that heed an image's direction and its walls."""

    _output_types = ("vtkPolyData",)

    def SetInputArrayToProcess(self, *choice: Any) -> None:
        """Takes the name "Auto" for no choice."""
        super().SetInputArrayToProcess(*("" if part == "Auto" else part for part in choice))
