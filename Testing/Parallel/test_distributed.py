"""EikonalArrivalTime solves each piece where it is, and gives the serial answer."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalTestMap
from numpy.testing import assert_allclose

from Testing.Parallel.pieces import (RANK, RANKS, SPLITS, Source, assert_is_piece_of, attempt_piece,
                                     block, compare, cropped)
from Testing.Support.images import add_array, array_of, field_of, image_of, points_of

TOLERANCES = {"Float": 1e-4, "Double": 1e-9}
SPEED = np.random.default_rng(0).uniform(1, 9, (21, 19, 23))
SEEDS = [1, 2, 3, 17.5, 7.25, 18, 4, 16, 11.5]
EXTRAS = {"Precision": "Double", "ComputeLabels": True, "ComputeGradient": True}


def same_as_serial(image, split="blocks", **properties):
    tolerance = TOLERANCES["Double" if properties.get("Precision") == "Double" else "Float"]
    return compare(vtkEikonalArrivalTime, image, split, tolerance, **properties)


def solved(image, split="blocks", **properties):
    """The same, for an update that succeeds, and that gathers only where it has to."""
    result, serial = same_as_serial(image, split, **properties)
    assert not serial.errors
    gathers = RANKS - (split == "first empty") <= 1 or split.startswith(("all", "overlapping"))
    for name in ("Rounds", "BytesExchanged"):
        assert result.output.GetFieldData().HasArray(name) != gathers
    return result, serial


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("split", SPLITS)
def test_any_split(split, cells):
    turned = [[0, -1, 0], [1, 0, 0], [0, 0, 1]]
    image = image_of(SPEED, spacing=(1, -2, 0.5), start=(-3, 0, 2), direction=turned, cells=cells)
    solved(image, split, SeedPoints=[3, 2, 4, 30.3, 14.5, 11], SeedTimes=[0.5, -0.25], **EXTRAS)


@pytest.mark.parametrize("split", SPLITS)
def test_high_accuracy_has_the_bits_of_one_process(split):
    painted = np.zeros(SPEED.shape, np.uint8)
    painted[9:12, 8:11, 3] = painted[18, 2, 12] = 1
    smooth = 1 + np.indices(SPEED.shape).sum(axis=0) / 20 + SPEED / 50
    image = image_of(smooth, spacing=(1, 2, 0.5), Painted=painted)
    for seeds in ({"SeedPoints": [10, 18, 5.5, 17.5, 7.25, 9]}, {"SeedArray": "Painted"}):
        solved(image, split, Accuracy="High", ComputeLabels=True, **seeds)
        compare(vtkEikonalArrivalTime, image, split, 0, Accuracy="High", **seeds)


@pytest.mark.parametrize("shape", [(40, 1, 1), (1, 30, 25), (2, 1, 1), (3, 2, 2), (1, 1, 1)])
def test_flat_images_and_those_too_small_for_every_rank(shape):
    speed = np.random.default_rng(1).uniform(1, 2, shape)
    _, serial = same_as_serial(image_of(speed), SeedPoints=[0, 0, 0], **EXTRAS)
    assert serial["Reached"].all()


@pytest.mark.parametrize("precision", TOLERANCES)
def test_a_maze_that_crosses_the_borders_many_times(precision):
    speed = np.ones((41, 61))
    speed[:, 1::2] = 0
    speed[-1, 1::4] = speed[0, 3::4] = 1
    result, serial = solved(image_of(speed), "slabs", SeedPoints=[0, 0, 0], Precision=precision,
                            ComputeLabels=True)
    assert serial["ArrivalTime"][-1, -1] == speed.sum() - 1
    assert RANKS == 1 or field_of(result.output, "Rounds") >= 31 * (RANKS - 1)


@pytest.mark.parametrize("offset", [0, -0.3, -0.5, -0.8, 0.5])
def test_a_seed_on_a_border(offset):
    corner = np.array(block(image_of(SPEED).GetExtent(), 0)[1::2], float)
    seed = np.minimum(corner, np.array(SPEED.shape) - 2) + offset
    solved(image_of(SPEED), SeedPoints=list(seed))


@pytest.mark.parametrize("stop", [
    {"StopAt": "Time", "StopTime": 1.7},
    {"StopAt": "Time", "StopTime": -1, "Unreached": "NaN"},
    {"StopAt": "Volume", "StopVolume": 3000, "Unreached": "Value"},
    {"StopAt": "First Target", "TargetPoints": [20, 18, 22, 10, 9, 11]},
    {"StopAt": "All Targets", "TargetPoints": [20, 0, 0, 10, 9, 11, 99, 0, 0]},
], ids=lambda stop: stop["StopAt"])
def test_an_early_stop(stop):
    _, serial = solved(image_of(SPEED), SeedPoints=SEEDS, **stop, **EXTRAS)
    assert not serial["Reached"].all()


def test_a_volume_stop_keeps_its_count_among_equal_times():
    source = np.zeros((12, 12, 12))
    source[:, 0] = 1
    _, serial = solved(image_of(np.ones_like(source), Source=source), SeedArray="Source",
                       StopAt="Volume", StopVolume=500, Precision="Double")
    assert serial["Reached"].sum() == 500


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("split", ["blocks", "ghosts", "first empty"])
def test_warnings_count_each_voxel_once(split, cells):
    speed = np.where(SPEED > 8.5, np.nan, np.where(SPEED < 1.2, 1e-60, SPEED))
    dice = np.random.default_rng(2).uniform(size=(2, *SPEED.shape))
    image = image_of(speed, cells=cells, Mask=dice[0] // 0.1, Paint=(dice[1] < 0.01) * 3)
    _, serial = solved(image, split, MaskArray="Mask", SeedArray="Paint")
    assert len(serial.warnings) == 2 + 5 + 1


def test_hidden_voxels_are_walls():
    image = image_of(SPEED)
    add_array(image.GetPointData(), "vtkGhostType", (SPEED > 8.9).astype(np.uint8) * 2)
    for solver in ("Auto", "FMM"):
        _, serial = same_as_serial(image, SeedPoints=SEEDS, Solver=solver)
        assert np.array_equal(serial["Reached"], SPEED <= 8.9)


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
@pytest.mark.parametrize("arrays", [{}, {"StartTime": [0.5, 0, 1, 0.25], "Label": [9, 4, 4, -2]}])
@pytest.mark.parametrize("mine", [slice(None), slice(4 * (RANK == RANKS - 1)),
                                  slice(4 * RANK // RANKS, 4 * (RANK + 1) // RANKS + 1)],
                         ids=["on each rank", "on the last", "dealt out"])
def test_the_seeds_input(mine, arrays, solver):
    points = np.reshape(SEEDS + [20, 0, 0], (4, 3))
    own = points_of(points[mine], **{name: values[mine] for name, values in arrays.items()})
    image, settings = image_of(SPEED), {"Solver": solver, **EXTRAS}
    serial = attempt_piece(vtkEikonalArrivalTime(), Source(image), piece=(0, 1),
                           SeedData=points_of(points, **arrays), **settings)
    result = attempt_piece(vtkEikonalArrivalTime(), Source(image), SeedData=own, **settings)
    assert_is_piece_of(result, serial, 1e-9)
    assert set(serial["Label"].ravel()) == set(arrays.get("Label", [1, 2, 3, 4]))


@pytest.mark.parametrize("settings", [
    {"SeedPoints": []}, {"SeedPoints": [1, 2]}, {"SeedPoints": [-4, 0, 0]},
    {"SeedPoints": [20, 18, 22]}, {"SeedPoints": [19, 18, 22], "SeedTimes": [np.inf]},
    {"SeedArray": "Zero"}, {"SeedArray": "Corner"}, {"SpeedArray": "Absent"},
    {"MaskArray": "Absent"}, {"StopAt": "First Target"},
    {"StopAt": "All Targets", "TargetPoints": [20, 18, 22]},
    {"StopAt": "Volume", "StopVolume": 0}, {"StopAt": "Time", "StopTime": np.nan},
    {"NumberOfThreads": -1}, {"Precision": 5}, {"Unreached": 9}, {"Solver": 99},
], ids=str)
def test_bad_input_gives_the_serial_error_and_the_next_update_works(settings):
    corner = np.zeros_like(SPEED)
    corner[-1, -1, -1] = 1
    image = image_of(SPEED * (1 - corner), Zero=0 * corner, Corner=corner)
    result, serial = same_as_serial(image, "first empty", **{"SeedPoints": SEEDS, **settings})
    assert len(serial.errors) == 1
    again = attempt_piece(result.algorithm, SeedPoints=SEEDS, SeedTimes=[], SeedArray="",
                          SpeedArray="Speed", MaskArray="", StopAt="Never", NumberOfThreads=0,
                          Precision=0, Unreached=0, Solver=0)
    assert field_of(again.output, "ReachedCount") == SPEED.size - 1


def test_an_empty_image_is_refused():
    _, serial = same_as_serial(cropped(image_of(SPEED), (0, -1) * 3), SeedPoints=SEEDS)
    assert "empty" in serial.errors[0]


@pytest.mark.parametrize("kind", ["Empty", "Barriers", "Random", "Checkerboard"])
def test_the_surveys_maps_are_made_and_solved_in_pieces(kind):
    settings = {"Map": kind, "Dimensions": (40, 36, 50, 1)}
    whole = attempt_piece(vtkEikonalTestMap(), piece=(0, 1), **settings)
    piece = attempt_piece(vtkEikonalTestMap(), **settings)
    assert piece.output.GetExtent() == block(whole.output.GetExtent())
    assert_is_piece_of(piece, whole)
    seed = [0.1, 0.1, 0.1]
    result = attempt_piece(vtkEikonalArrivalTime(), piece.algorithm, SeedPoints=seed)
    oracle = attempt_piece(vtkEikonalArrivalTime(), whole.algorithm, piece=(0, 1), SeedPoints=seed,
                           Solver="FMM", Precision="Double")
    expected = array_of(cropped(oracle.output, result.output.GetExtent()))
    assert_allclose(result["ArrivalTime"], expected, rtol=1e-4)


@pytest.mark.parametrize("split", ["blocks", "first empty", "all on last"])
@pytest.mark.parametrize("hole", [0, 4, 9, 99])
def test_the_default_seed(hole, split):
    distance = np.linalg.norm(np.indices(SPEED.shape).T - np.array(SPEED.shape) // 2, axis=-1).T
    image = image_of(SPEED * (distance >= hole))
    alone, together = vtkEikonalArrivalTime(), vtkEikonalArrivalTime()
    alone.SetInputData(image)
    source = attempt_piece(Source(image, split)).algorithm
    together.SetInputConnection(source.GetOutputPort())
    together.ShareCentralPoint()
    assert together.GetCentralPoint() == alone.GetCentralPoint()
