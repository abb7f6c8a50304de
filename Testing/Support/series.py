"""Time series into and out of a VTK filter."""

import numpy as np
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Support.images import array_of
from Testing.Support.updates import update


class Series(VTKPythonAlgorithmBase):
    """Serves images as time steps, and counts how often."""

    def __init__(self, images, times=None):
        super().__init__(nInputPorts=0, outputType="vtkImageData")
        self.images = images
        self.times = list(range(len(images))) if times is None else times
        self.reads = 0

    def RequestInformation(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.WHOLE_EXTENT(), self.images[0].GetExtent(), 6)
        info.Set(Pipeline.TIME_STEPS(), self.times, len(self.times))
        info.Set(Pipeline.TIME_RANGE(), [self.times[0], self.times[-1]], 2)
        return 1

    def RequestData(self, request, inputs, outputs):
        time = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        output = vtkImageData.GetData(outputs)
        output.ShallowCopy(self.images[self.times.index(time)])
        output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), time)
        self.reads += 1
        return 1


def stacked(solver, name="ArrivalTime"):
    """An array of every step, with the step as its last axis."""
    update(solver)
    steps = []
    for time in solver.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()):
        solver.UpdateTimeStep(time)
        steps.append(array_of(solver.GetOutput(), name))
    return np.stack(steps, -1)
