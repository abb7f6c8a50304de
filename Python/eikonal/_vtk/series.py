"""A seeded filter that can take all steps of a time series at once."""

import sys
from typing import Any, Optional, Sequence

from vtkmodules.vtkCommonCore import vtkCollection, vtkInformation, vtkInformationVector
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _core
from .._data import Inputs, Pass
from . import pipeline
from .seeded import vtkEikonalSeededAlgorithm


def _header_of_current_file(reader: Any) -> Any:
    """The reader of single files has no pipeline, so it is asked as the series asks it."""
    if reader.IsA("vtkXMLReader"):  # It tells a file's extent only the first time.
        name, reader = reader.GetFileName(), reader.NewInstance()
        reader.SetFileName(name)
    request, answer = vtkInformation(), vtkInformationVector()
    request.Set(Pipeline.REQUEST_INFORMATION())
    answer.SetNumberOfInformationObjects(reader.GetNumberOfOutputPorts())
    reader.ProcessRequest(request, vtkCollection(), answer)
    return answer.GetInformationObject(0)


class vtkEikonalSeriesAlgorithm(vtkEikonalSeededAlgorithm):
    """The pipeline runs it once for each step, and once more at the step that was asked for."""

    _has_touched_reader = False

    def _wants_all_steps(self) -> bool:
        return False

    def _is_series_outdated(self) -> bool:
        """Is asked once after each change here or upstream, and not when only the time changes."""
        return True

    def _forget(self) -> None:
        super()._forget()
        self._gathered_steps = 0
        self._wants_another_pass = False

    def _time_values(self) -> Sequence[float]:
        return pipeline.time_values_of(self.GetInputInformation())

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        is_own_change, self._has_touched_reader = self._has_touched_reader, False
        if self._is_series_outdated() and not is_own_change:
            self._forget()
        return super().RequestInformation(request, inputs, outputs)

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        times = self._time_values()
        if self._wants_all_steps() and times:
            step = self._gathered_steps
            if step >= len(times):
                step = pipeline.step_asked_of(pipeline.output_asked(request, outputs))
            for port in self._input_ports():  # One time, since both may come from one source.
                port.Set(Pipeline.UPDATE_TIME_STEP(), times[step])
        return super().RequestUpdateExtent(request, inputs, outputs)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        self._step_asked = pipeline.step_asked_of(pipeline.output_asked(request, outputs))
        self._wants_another_pass = (self._wants_all_steps()
                                    and self._gathered_steps < len(self._time_values()))
        try:
            return super().RequestData(request, inputs, outputs)
        finally:
            if self._wants_another_pass:
                self._gathered_steps += 1
                request.Set(Pipeline.CONTINUE_EXECUTING(), 1)
            else:
                request.Remove(Pipeline.CONTINUE_EXECUTING())

    def _inputs(self, request: Any, images: Sequence[Any]) -> Inputs:
        inputs = super()._inputs(request, images)
        if not self._wants_all_steps():
            return inputs
        return inputs._replace(series=Pass(self._time_values(), self._gathered_steps,
                                           self._step_asked, self._check_file_of_series))

    def _check_file_of_series(self) -> Optional[str]:
        """ParaView gives every file of a series the first one's geometry, whatever its own."""
        if "paraview" not in sys.modules:
            return None
        from paraview.modules.vtkPVVTKExtensionsIOCore import vtkFileSeriesReader
        series = vtkFileSeriesReader.SafeDownCast(pipeline.stages_from(self)[-1])
        if series is None or series.GetNumberOfFileNames() <= 1:
            return None
        read = series.GetOutputDataObject(0)
        if not (read.IsA("vtkImageData") or read.IsA("vtkRectilinearGrid")):
            return None
        before = series.GetMTime()
        first = pipeline.announced_outline(series.GetOutputInformation(0))
        current = pipeline.announced_outline(_header_of_current_file(series.GetReader()))
        self._has_touched_reader |= series.GetMTime() != before  # As NetCDF's reader is.
        try:
            if first and current:
                _core.check_same_points(first, current)
        except ValueError as error:
            return str(error)
        return None
