"""Filters and settings that gather the image give the serial answer, bit for bit."""

import numpy as np
import pytest
from eikonal import (vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalDistance,
                     vtkEikonalMinimalPath, vtkEikonalSegmentation, vtkEikonalSpeed)
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkBitArray, vtkStringArray

from Testing.Parallel.pieces import (EMPTY, RANK, RANKS, SPLITS, Source, assert_is_piece_of,
                                     assert_same_arrays, attempt_piece, block, compare, cropped)
from Testing.Support.images import array_of, image_of
from Testing.Support.tensors import with_components
from Testing.Support.updates import attempt, update

VALUES = np.random.default_rng(0).uniform(1, 9, (13, 11, 12)).astype(np.float32)
RADII = np.linalg.norm(np.indices(VALUES.shape).T - (6, 5, 6), axis=-1).T
SEEDS = [1, 2, 3, 9.5, 7.25, 8]
several_ranks = pytest.mark.skipif(RANKS == 1, reason="needs several ranks")


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("split", SPLITS)
def test_any_split(split, cells):
    image = image_of(VALUES, start=(-3, 0, 2), spacing=(1, 2, 0.5), cells=cells,
                     Mask=VALUES * 2 // 3)
    _, serial = compare(vtkEikonalArrivalTime, image, split, MaskArray="Mask", Solver="FMM",
                        SeedPoints=[2, 8, 3, 6, 15, 5])
    assert not serial.errors


@pytest.mark.parametrize("solver", "FMM FMMFib SFMM UFMM GMM FIM FSM LSM DDQM USFMM".split())
def test_each_method(solver):
    _, serial = compare(vtkEikonalArrivalTime, image_of(VALUES), Solver=solver, SeedPoints=SEEDS,
                        ComputeLabels=True, ComputeGradient=True)
    assert serial["Reached"].all()


@pytest.mark.parametrize("split", ["blocks", "first empty"])
@pytest.mark.parametrize("setting", [dict(Periodic=(1, 0, 1)), dict(FibreArray="Fibre"),
                                     dict(FibreArray="Fibre", Periodic=(0, 1, 1))], ids=str)
def test_fibres_and_periodic_borders(setting, split):
    image = with_components(image_of(VALUES), Fibre=np.stack([VALUES, RADII, -VALUES], -1))
    _, serial = compare(vtkEikonalArrivalTime, image, split, SeedPoints=SEEDS, ComputeLabels=True,
                        ComputeGradient=True, **setting)
    plain = update(vtkEikonalArrivalTime(), image, SeedPoints=SEEDS)
    assert serial["ArrivalTime"].mean() < 0.95 * plain["ArrivalTime"].mean()


@pytest.mark.parametrize("accuracy, warnings", [("First Order", 0), ("High", 1)])
def test_a_sheared_image(accuracy, warnings):
    image = image_of(VALUES, direction=[[1, 0.3, 0], [0, 1, 0], [0, 0, 1]])
    _, serial = compare(vtkEikonalArrivalTime, image, SeedPoints=[5, 5, 5], Accuracy=accuracy)
    assert serial["Reached"].all() and len(serial.warnings) == warnings


def test_high_accuracy():
    _, serial = compare(vtkEikonalArrivalTime, image_of(VALUES), Accuracy="High", Solver="FMM",
                        SeedPoints=SEEDS)
    assert serial["Reached"].all()


@pytest.mark.parametrize("time", [0, 20])
def test_arrival_times_in_4d(time):
    _, serial = compare(vtkEikonalArrivalTime4D, [image_of(VALUES * n) for n in (1, 2, 3)],
                        time=time, SeedPoints=SEEDS, SeedSteps=[0, 1], ComputeLabels=True)
    assert serial["Reached"].all()


def test_distances():
    _, serial = compare(vtkEikonalDistance, image_of(RADII, Carried=VALUES), IsoValue=4,
                        ExtendArray="Carried", Accuracy="High")
    assert np.abs(serial["Distance"] - (RADII - 4)).max() < 0.5


def assert_on_first_rank(found, expected):
    """Lines and surfaces are whole on rank 0, and empty elsewhere."""
    assert expected.GetNumberOfCells() > 0
    assert found.GetNumberOfCells() == (expected.GetNumberOfCells() if RANK == 0 else 0)
    if RANK == 0:
        assert np.array_equal(*(vtk_to_numpy(data.GetPoints().GetData())
                                for data in (found, expected)))
        assert_same_arrays(found.GetCellData(), expected.GetCellData())


def test_paths():
    image, ends = image_of(VALUES), dict(SeedPoints=[1, 2, 3], TargetPoints=[12, 9, 11, 0, 10, 8])
    assert_on_first_rank(attempt_piece(vtkEikonalMinimalPath(), Source(image), **ends).output,
                         update(vtkEikonalMinimalPath(), image, **ends).output)


def test_a_path_begins_with_the_serial_seed_and_target():
    image = image_of(np.where(VALUES > 8, VALUES, 0))
    alone, together = vtkEikonalMinimalPath(), vtkEikonalMinimalPath()
    alone.SetInputData(image)
    result = attempt_piece(together, Source(image))
    result.algorithm.ShareCentralPoint()
    assert together.GetCentralPoint() == alone.GetCentralPoint()
    assert together.GetOuterPoint() == alone.GetOuterPoint() != alone.GetCentralPoint()


def test_a_segmentation_and_its_growth():
    result, serial = compare(vtkEikonalSegmentation, image_of(VALUES + 100 * (RADII < 4)),
                             SeedPoints=[6, 5, 6])
    assert np.array_equal(serial["Segmentation"], RADII < 4)
    result = attempt_piece(result.algorithm, result.source, Growth=0.5)
    serial = attempt_piece(serial.algorithm, serial.source, piece=(0, 1), Growth=0.5)
    assert_is_piece_of(result, serial)
    assert_on_first_rank(result.algorithm.GetSurfaceOutput(), serial.algorithm.GetSurfaceOutput())
    assert result.algorithm.GetTableOutput().GetNumberOfRows() == (RANK == 0)


def test_odd_arrays_and_field_data_reach_the_filter():
    image = image_of(VALUES)
    note, bits = vtkStringArray(), vtkBitArray()
    note.SetName("Note")
    note.InsertNextValue("ma tête")
    image.GetFieldData().AddArray(note)
    bits.SetName("Bits")
    for value in VALUES.ravel("F"):
        bits.InsertNextValue(int(value > 2))
    image.GetPointData().AddArray(bits)
    for kind, name, properties in ((vtkEikonalSpeed, "Speed", {}),
                                   (vtkEikonalArrivalTime, "ArrivalTime",
                                    dict(Solver="FMM", SeedPoints=SEEDS))):
        serial = attempt(kind(), image, MaskArray="Bits", **properties)
        result = attempt_piece(kind(), Source(image, "first empty"), MaskArray="Bits", **properties)
        assert result.output.GetFieldData().GetAbstractArray("Note").GetValue(0) == "ma tête"
        if result.output.GetNumberOfPoints() > 0:
            expected = array_of(cropped(serial.output, result.output.GetExtent()), name)
            assert np.array_equal(result[name], expected)


def test_warnings_and_errors_appear_once():
    image = image_of(np.where(VALUES > 8, np.nan, VALUES))
    _, serial = compare(vtkEikonalArrivalTime, image, Solver="FMM", SeedPoints=SEEDS + [-5, 0, 0])
    assert len(serial.warnings) >= 2
    _, serial = compare(vtkEikonalArrivalTime, image, Solver="FMM", SpeedArray="Absent")
    assert len(serial.errors) == 1


@pytest.mark.parametrize("rank", sorted({0, RANKS - 1}))
@pytest.mark.parametrize("solver", ["Auto", "FMM"])
def test_an_abort_on_one_rank_ends_all_and_the_next_update_works(solver, rank):
    # Rough speeds, so that the solve outlasts many reports of progress on a fast machine too.
    shape = (110, 100, 100) if solver == "FMM" else (200, 200, 200)
    image = image_of(np.random.default_rng(0).uniform(0.01, 1, shape).astype(np.float32))
    algorithm, source = vtkEikonalArrivalTime(), Source(image)

    def abort(*_):
        if RANK == rank and 0.01 < algorithm.GetProgress() < 1:
            algorithm.SetAbortExecuteAndUpdateTime()

    observer = algorithm.AddObserver("ProgressEvent", abort)
    result = attempt_piece(algorithm, source, Solver=solver, SeedPoints=[50, 50, 50])
    assert result.output.GetNumberOfPoints() == 0 and not result.errors
    algorithm.RemoveObserver(observer)
    algorithm.SetAbortExecute(0)
    algorithm.Modified()
    assert attempt_piece(algorithm)["Reached"].all()


@several_ranks
def test_pieces_that_leave_a_gap_are_refused():
    def apart(whole):
        return {0: (0, 3, *whole[2:]), 1: (7, *whole[1:])}.get(RANK, EMPTY)

    result = attempt_piece(vtkEikonalArrivalTime(), Source(image_of(VALUES), apart),
                           SeedPoints=SEEDS)
    assert ["leave a gap" in error for error in result.errors] == [True] * (RANK == 0)
    assert result.output.GetNumberOfPoints() == 0


@several_ranks
def test_pieces_on_different_grids_are_refused():
    source = Source(image_of(VALUES, origin=(12 * RANK, 0, 0)), "all on each")
    result = attempt_piece(vtkEikonalSpeed(), source)
    assert ["differ in origin" in error for error in result.errors] == [True] * (RANK == 0)
    assert result.output.GetNumberOfPoints() == 0


def test_one_rank_can_work_alone():
    if RANK == RANKS - 1:
        assert update(vtkEikonalArrivalTime(), image_of(VALUES), SeedPoints=SEEDS)["Reached"].all()


def test_a_streamed_piece_is_cut_from_the_whole_answer():
    image = image_of(VALUES)
    serial = update(vtkEikonalArrivalTime(), image, SeedPoints=SEEDS)
    result = attempt_piece(vtkEikonalArrivalTime(), Source(image), piece=(5, 7), SeedPoints=SEEDS)
    assert result.output.GetExtent() == block(image.GetExtent(), 5, 7)
    assert np.array_equal(result["ArrivalTime"],
                          array_of(cropped(serial.output, result.output.GetExtent())))


@pytest.mark.parametrize("split", ["blocks", "all on first"])
def test_ranks_agree_on_when_a_series_needs_an_update(split):
    images = [image_of(VALUES * factor) for factor in (1, 2, 3)]
    alone, together = vtkEikonalArrivalTime(), vtkEikonalArrivalTime()
    sources = Source(images), Source(images, split)
    for time in (15, 10, 20, 20, 0):
        serial = attempt_piece(alone, sources[0], time, (0, 1), SeedPoints=SEEDS)
        result = attempt_piece(together, sources[1], time, SeedPoints=SEEDS)
        assert_is_piece_of(result, serial, 1e-4)
