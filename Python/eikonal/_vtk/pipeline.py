"""What goes through VTK's pipeline beside the data: time values, extents, types and changes."""

from typing import Any, Optional, Sequence

from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkDataSetAttributes, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkExtentTranslator
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _core
from .._data import Choice, Image
from .conversions import box_of, extent_of, outline_of, text_of
from .data_sets import leaves_of

POINTS, CELLS = vtkDataObject.FIELD_ASSOCIATION_POINTS, vtkDataObject.FIELD_ASSOCIATION_CELLS
MOST_ARRAYS = 5


def time_values_of(port: Any) -> Sequence[float]:
    return port.Get(Pipeline.TIME_STEPS()) or ()


def step_asked_of(output: Any) -> int:
    if not output.Has(Pipeline.UPDATE_TIME_STEP()):
        return 0
    return _core.step_at_time(output.Get(Pipeline.UPDATE_TIME_STEP()), time_values_of(output))


def output_asked(request: Any, outputs: Any) -> Any:
    return outputs.GetInformationObject(max(request.Get(Pipeline.FROM_OUTPUT_PORT()), 0))


def part_asked(output: Any, whole: Image) -> Image:
    """The points of a source's image that are wanted."""
    wanted = box_of(output.Get(Pipeline.UPDATE_EXTENT()))
    first = [max(ends) for ends in zip(wanted.first, whole.first)]
    last = [max(start, min(ends)) for start, *ends in zip(first, wanted.last, whole.last)]
    return whole._replace(first=first, last=last)


def choices_of(algorithm: Any) -> list[Choice]:
    """What SetInputArrayToProcess was given."""
    given = algorithm.GetInformation().Get(algorithm.INPUT_ARRAYS_TO_PROCESS())
    choices = [Choice()] * MOST_ARRAYS
    count = 0 if given is None else given.GetNumberOfInformationObjects()
    for index in range(min(count, MOST_ARRAYS)):
        info = given.GetInformationObject(index)
        name, role = vtkDataObject.FIELD_NAME(), vtkDataObject.FIELD_ATTRIBUTE_TYPE()
        has_role = (not info.Has(name) and info.Has(role)
                    and 0 <= info.Get(role) < vtkDataSetAttributes.NUM_ATTRIBUTES)
        choices[index] = Choice(text_of(info.Get(name)), info.Get(role) if has_role else None,
                                info.Get(vtkDataObject.FIELD_ASSOCIATION()) == CELLS)
    return choices


def announce_frame(output: Any, outline: Image) -> None:
    output.Set(vtkDataObject.ORIGIN(), outline.origin, 3)
    output.Set(vtkDataObject.SPACING(), outline.spacing[:3], 3)
    output.Set(vtkDataObject.DIRECTION(), outline.direction, 9)


def announce_source(output: Any, outline: Image, times: Sequence[float]) -> None:
    output.Set(Pipeline.WHOLE_EXTENT(), extent_of(outline), 6)
    announce_frame(output, outline)
    output.Remove(Pipeline.TIME_STEPS())
    output.Remove(Pipeline.TIME_RANGE())
    if times:
        output.Set(Pipeline.TIME_STEPS(), times, len(times))
        output.Set(Pipeline.TIME_RANGE(), (times[0], times[-1]), 2)


def announce_scalars(source: Any, output: Any, on_cells: bool, vtk_type: int) -> None:
    """VTK's imaging filters read the type from the pipeline before there is any data."""
    own, other = (CELLS, POINTS) if on_cells else (POINTS, CELLS)
    scalars = vtkDataSetAttributes.SCALARS
    output.Remove(vtkDataObject.POINT_DATA_VECTOR())
    output.Remove(vtkDataObject.CELL_DATA_VECTOR())
    vtkDataObject.SetActiveAttributeInfo(output, own, scalars, None, vtk_type, 1, -1)
    passed = vtkDataObject.GetActiveFieldInformation(source, other, scalars)
    if passed is not None:
        vtkDataObject.SetActiveAttributeInfo(
            output, other, scalars, None, passed.Get(vtkDataObject.FIELD_ARRAY_TYPE()),
            passed.Get(vtkDataObject.FIELD_NUMBER_OF_COMPONENTS()), -1)


def announced_outline(port: Any) -> Optional[Image]:
    if not port.Has(Pipeline.WHOLE_EXTENT()):
        return None
    image = vtkImageData()
    image.CopyInformationFromPipeline(port)
    box = box_of(port.Get(Pipeline.WHOLE_EXTENT()))
    return outline_of(image)._replace(first=box.first, last=box.last)


def stages_from(algorithm: Any) -> list[Any]:
    """The algorithm, and all that its first input comes through, back to the source."""
    stages = [algorithm]
    while stages[-1].GetNumberOfInputPorts() and stages[-1].GetNumberOfInputConnections(0):
        stages.append(stages[-1].GetInputAlgorithm())
    return stages


def last_change_of(algorithm: Any, port: int) -> int:
    """ParaView puts a filter behind each source, which hands on a new copy whenever it is asked."""
    if not algorithm.GetNumberOfInputConnections(port):
        return 0
    producer = algorithm.GetInputAlgorithm(port, 0)
    data = (producer.GetInputDataObject(0, 0) if producer.IsA("vtkPVPostFilter")
            else algorithm.GetInputDataObject(port, 0))
    return max(data.GetUpdateTime(), *(part.GetMTime() for part in [data, *leaves_of(data)]))


def keep_piece(asked: Any, output: Any) -> None:
    """Of a whole result. Only an image can be cut, and anything else is all in the first piece."""
    piece = asked.Get(Pipeline.UPDATE_PIECE_NUMBER())
    count = asked.Get(Pipeline.UPDATE_NUMBER_OF_PIECES())
    if count <= 1:
        return
    extent = [0] * 6
    if output.IsA("vtkImageData") and output.GetNumberOfPoints() and \
            vtkExtentTranslator().PieceToExtentThreadSafe(
                piece, count, 0, output.GetExtent(), extent, vtkExtentTranslator.BLOCK_MODE, 0):
        output.Crop(extent)
    elif piece > 0:
        output.Initialize()
