"""The survey's speed maps."""

from typing import Any

from vtkmodules.vtkCommonCore import VTK_FLOAT
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .. import _core
from .._data import Image
from . import pipeline
from .accessors import with_properties
from .algorithm import vtkEikonalAlgorithm
from .conversions import add_arrays, set_outline


@with_properties
class vtkEikonalTestMap(vtkEikonalAlgorithm):
    """The four speed maps of the survey by Gomez, Alvarez, Garrido and Moreno."""

    _input_count = 0

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        try:
            outline, times = _core.test_map_outline(self._values)
        except ValueError:
            outline, times = Image(), []  # The update will report it.
        output = outputs.GetInformationObject(0)
        pipeline.announce_source(output, outline, times)
        output.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
        vtkDataObject.SetPointDataActiveScalarInfo(output, VTK_FLOAT, 1)
        return 1

    def _compute(self, request: Any, outputs: Any) -> None:
        outline, times = _core.test_map_outline(self._values)
        output, image = outputs.GetInformationObject(0), vtkDataObject.GetData(outputs)
        part, step = pipeline.part_asked(output, outline), pipeline.step_asked_of(output)
        speeds = _core.test_map_speeds(self._values, part, step, self._listener())
        set_outline(image, part)
        add_arrays([speeds], image.GetPointData())
        if times:
            image.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), times[step])
