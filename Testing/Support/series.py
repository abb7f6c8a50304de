"""Time series to and from numpy, with the step as the last axis."""

from typing import Any, Optional

import numpy as np
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Support.images import array_of, image_of
from Testing.Support.updates import update


class Series(VTKPythonAlgorithmBase):
    """Serves images, or other data, as time steps, and counts how often."""

    def __init__(self, images: list[Any], times: Optional[list[float]] = None) -> None:
        super().__init__(nInputPorts=0, outputType=images[0].GetClassName())
        self.images = images
        self.times = list(range(len(images))) if times is None else times
        self.reads = 0

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        info = outputs.GetInformationObject(0)
        if hasattr(self.images[0], "GetExtent"):
            self.images[0].CopyInformationToPipeline(info)
            info.Set(Pipeline.WHOLE_EXTENT(), self.images[0].GetExtent(), 6)
        info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
        info.Set(Pipeline.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        return 1

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        output = vtkDataObject.GetData(outputs)
        output.ShallowCopy(self.images[self.times.index(time)])
        output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), time)
        self.reads += 1
        return 1


def series_of(speed: np.ndarray, times: Optional[list[float]] = None,
              arrays: Optional[dict[str, Any]] = None, **geometry: Any) -> Series:
    return Series([image_of(speed[..., step], **geometry,
                            **{name: values[..., step] for name, values in (arrays or {}).items()})
                   for step in range(speed.shape[-1])], times)


def stacked(algorithm: Any, name: str = "ArrivalTime") -> np.ndarray:
    """An array of every step of an algorithm's output, or of its only image if it has no time."""
    result = update(algorithm)
    steps = []
    for time in algorithm.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()) or []:
        algorithm.UpdateTimeStep(time)
        steps.append(array_of(algorithm.GetOutput(), name))
    return np.stack(steps, -1) if steps else result[name]
