"""The segmentation, which keeps its fronts between updates."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import VTK_INT

from .._data import Array, Inputs, Outputs
from . import pipeline
from .accessors import with_properties
from .conversions import to_vtk
from .series import vtkEikonalSeriesAlgorithm

SEED_ARRAY = 2  # Its place among the choices, after the scan and the mask.


@with_properties
class vtkEikonalSegmentation(vtkEikonalSeriesAlgorithm):
    """The objects around some seeds or in some boxes of a scan: an image, surfaces and a table."""

    _output_types = ("vtkImageData", "vtkPolyData", "vtkTable")
    _takes_speeds = False
    _settings_time = _time_after_growth = 0
    _image_sources: list[Any] = []  # What the kept results were made from, if from single images,
    _series_sources: list[Any] = []  # or if from a series.

    def AddBackgroundPoint(self, x: float, y: float, z: float) -> None:
        self.SetBackgroundPoints((*self.GetBackgroundPoints(), x, y, z))

    def SetGrowth(self, growth: float) -> None:
        if growth != self._values["Growth"]:
            self._last_change_of_settings()
            self._values["Growth"] = float(growth)
            self.Modified()
            self._time_after_growth = self.GetMTime()

    def GetSurfaceOutput(self) -> Any:
        return self.GetOutput(1)

    def GetTableOutput(self) -> Any:
        return self.GetOutput(2)

    def GetHasResult(self) -> bool:
        table = self.GetTableOutput() if self.GetNumberOfInputConnections(0) else None
        return table is not None and table.GetNumberOfColumns() > 0

    def GetVolumeCurves(self) -> Any:
        """The volumes of the last update, as triples: a label, a step and a volume."""
        self._curves = to_vtk(Array("", np.array(self._filter.volume_curves(), float)))
        return self._curves  # ParaView takes no reference to it.

    def GetVolumeUnit(self) -> str:
        return self._filter.volume_unit()

    def _forget(self) -> None:
        super()._forget()
        self._times: dict[int, Any] = {}  # VTK's copy for each step, which Growth does not change.

    def _scalar_type(self) -> int:
        return VTK_INT

    def _last_change_of_settings(self) -> int:
        """Of any but Growth."""
        if self.GetMTime() != self._time_after_growth:
            self._settings_time = self.GetMTime()
        return self._settings_time

    def _wants_all_steps(self) -> bool:
        return self.GetAcrossTime() and bool(self._time_values())

    def _is_series_outdated(self) -> bool:
        sources: list[Any] = []
        if self._wants_all_steps():
            choices = pipeline.choices_of(self)
            are_listed = not self._has_second_input() and choices[SEED_ARRAY].name in ("", "None")
            sources = [choices, 0 if are_listed else self._last_change_of_settings()]
            for port in range(len(self._input_ports())):
                # The first tells apart two connections whose pipelines have the same time.
                sources += [self.GetInputConnection(port, 0).GetMTime(),
                            self.GetInputExecutive(port, 0).GetPipelineMTime()]
        earlier, self._series_sources = self._series_sources, sources
        return sources != earlier

    def _run(self, inputs: Inputs) -> list[Outputs]:
        changed = 0
        if inputs.series is None:
            changes = [pipeline.last_change_of(self, port) for port in range(2)]
            sources = [changes[0], inputs.choices[:SEED_ARRAY]]
            if sources != self._image_sources:
                self._forget()
            self._image_sources, changed = sources, max(changes)
        stamp = (self._last_change_of_settings(), changed)
        if stamp != self._values.get("Stamp"):
            self._times.clear()
        self._values["Stamp"] = stamp
        results = super()._run(inputs)
        if not inputs.is_composite and results[0].additions:
            arrays = results[0].additions[0].arrays
            step = inputs.series.step_asked if inputs.series else 0
            if step not in self._times:
                self._times[step] = to_vtk(arrays[-1])
            arrays[-1] = arrays[-1]._replace(in_vtk=self._times[step])
        return results
