"""Splits images among the ranks, and compares a filter's pieces with its serial answer."""

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkExtentTranslator
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from Testing.Support.updates import attempt, configure

CONTROLLER = vtkMultiProcessController.GetGlobalController()
RANK, RANKS = CONTROLLER.GetLocalProcessId(), CONTROLLER.GetNumberOfProcesses()
EMPTY = (0, -1, 0, -1, 0, -1)
# These count the solver's work, which depends on how it is shared out.
WORK = {"SolveSeconds", "Updates", "QueueOperations", "Sweeps", "Tiles", "TileVisits", "Rounds",
        "BytesExchanged"}


def block(whole, piece=RANK, count=RANKS, ghosts=0, mode=3):
    """The extent that VTK gives a piece. Modes 0 to 2 cut slabs across one axis."""
    extent = list(EMPTY)
    if 0 <= piece < count:
        vtkExtentTranslator().PieceToExtentThreadSafe(piece, count, ghosts, list(whole), extent,
                                                      mode, 0)
    return tuple(extent)


# Each gives this rank's extent, from the whole one.
SPLITS = {
    "blocks": block,
    "ghosts": lambda whole: block(whole, ghosts=2),
    "slabs": lambda whole: block(whole, mode=0),
    "reversed": lambda whole: block(whole, RANKS - 1 - RANK),
    "first empty": lambda whole: block(whole, RANK - (RANKS > 1), max(RANKS - 1, 1)),
    "overlapping": lambda whole: block(whole, ghosts=2),
    "all on first": lambda whole: whole if RANK == 0 else EMPTY,
    "all on last": lambda whole: whole if RANK == RANKS - 1 else EMPTY,
    "all on each": lambda whole: whole,
}


def cropped(image, extent):
    piece = vtkImageData()
    if image.GetNumberOfPoints() > 0 and all(np.diff(extent)[::2] >= 0):
        piece.DeepCopy(image)
        piece.Crop(extent)
    return piece


def spoil_ghosts(piece, real):
    """Flags the ghost levels, and gives them wrong values, as a filter with a stencil does."""
    piece.GenerateGhostArray(list(real))
    for attributes in (piece.GetPointData(), piece.GetCellData()):
        ghosts = attributes.GetGhostArray()
        for i in range(attributes.GetNumberOfArrays() if ghosts else 0):
            if attributes.GetArray(i) is not ghosts:
                vtk_to_numpy(attributes.GetArray(i))[vtk_to_numpy(ghosts) & 1 != 0] = 77


class Source(VTKPythonAlgorithmBase):
    """Gives this rank's piece of an image, or of a list of them as time steps 0, 10, 20."""

    def __init__(self, images, split="blocks"):
        super().__init__(nInputPorts=0, outputType="vtkImageData")
        self.images = images if isinstance(images, list) else [images]
        self.split = split

    def RequestInformation(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.WHOLE_EXTENT(), self.images[0].GetExtent(), 6)
        info.Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        if len(self.images) > 1:
            times = [10.0 * step for step in range(len(self.images))]
            info.Set(Pipeline.TIME_STEPS(), times, len(times))
            info.Set(Pipeline.TIME_RANGE(), [times[0], times[-1]], 2)
        return 1

    def RequestData(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        step = int(info.Get(Pipeline.UPDATE_TIME_STEP()) // 10) if len(self.images) > 1 else 0
        image = self.images[step]
        if info.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) > 1:
            whole = image.GetExtent()
            image = cropped(image, SPLITS.get(self.split, self.split)(whole))
            if self.split == "ghosts" and image.GetNumberOfPoints() > 0:
                spoil_ghosts(image, block(whole))
        output = vtkImageData.GetData(info)
        output.ShallowCopy(image)
        if len(self.images) > 1 and image.GetNumberOfPoints() > 0:
            output.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), 10.0 * step)
        return 1


def attempt_piece(algorithm, source=None, time=None, piece=(RANK, RANKS), **properties):
    """Like `attempt`, for this rank's piece. The result keeps the source alive."""
    if source is not None:
        algorithm.SetInputConnection(source.GetOutputPort())
    configure(algorithm, **properties).UpdateInformation()
    info = algorithm.GetOutputInformation(0)
    info.Set(Pipeline.UPDATE_PIECE_NUMBER(), piece[0])
    info.Set(Pipeline.UPDATE_NUMBER_OF_PIECES(), piece[1])
    if time is not None:
        info.Set(Pipeline.UPDATE_TIME_STEP(), time)
    result = attempt(algorithm)
    result.algorithm, result.source = algorithm, source
    return result


def arrays_in(attributes):
    arrays = (attributes.GetAbstractArray(i) for i in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array) if array.IsNumeric() else array.GetValue(0)
            for array in arrays if array.GetName() not in WORK | {"vtkGhostType"}}


def assert_same_arrays(found, expected, given=(), tolerance=0.0):
    """Arrays in `given` came from the input, and only need to be there."""
    found, expected = arrays_in(found), arrays_in(expected)
    assert found.keys() == expected.keys()
    for name in expected.keys() - set(given):
        if np.asarray(expected[name]).dtype.kind == "f":
            assert found[name].dtype == expected[name].dtype, name
            # A gradient is a difference of times, and carries their rounding.
            slack = 100 * tolerance if "Gradient" in name else 0
            assert_allclose(found[name], expected[name], rtol=tolerance, atol=slack, err_msg=name)
        else:
            assert_array_equal(found[name], expected[name], err_msg=name)


def assert_is_piece_of(result, serial, tolerance=0.0):
    """The messages, on rank 0 alone, and this rank's part of the image are the serial ones."""
    assert (result.errors, result.warnings) == (
        (serial.errors, serial.warnings) if RANK == 0 else ([], []))
    if serial.output.GetNumberOfPoints() == 0:
        assert result.output.GetNumberOfPoints() == 0
        return
    piece, given = result.output, vtkImageData()
    if result.algorithm.GetNumberOfInputPorts() > 0:
        given = result.algorithm.GetInputDataObject(0, 0)
        assert piece.GetExtent() == given.GetExtent()
    assert_same_arrays(piece.GetFieldData(), serial.output.GetFieldData(), tolerance=tolerance)
    if piece.GetNumberOfPoints() == 0:
        return
    expected = cropped(serial.output, piece.GetExtent())
    assert piece.GetBounds() == expected.GetBounds()
    for kind in (vtkDataObject.POINT, vtkDataObject.CELL):
        found, wanted = piece.GetAttributes(kind), expected.GetAttributes(kind)
        before = given.GetAttributes(kind)
        passed = [name for name in arrays_in(before)
                  if found.GetAbstractArray(name) is before.GetAbstractArray(name)]
        assert_same_arrays(found, wanted, passed, tolerance)
        if wanted.GetScalars() is not None:
            assert found.GetScalars().GetName() == wanted.GetScalars().GetName()


def compare(kind, images, split="blocks", tolerance=0.0, time=None, **properties):
    """Runs a filter alone and in pieces, asserts that they agree, and returns both results."""
    serial = attempt_piece(kind(), Source(images), time, (0, 1), **properties)
    result = attempt_piece(kind(), Source(images, split), time, **properties)
    assert_is_piece_of(result, serial, tolerance)
    return result, serial
