"""Slownesses, missing values and points beside walls give the serial answer in pieces."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalSpeed

from Testing.Parallel.pieces import block, compare
from Testing.Support.images import add_array, image_of

DICE = np.random.default_rng(0).uniform(size=(15, 13, 11))
SPLITS = ["blocks", "ghosts", "first empty"]


def serial_answer(image, split="blocks", **properties):
    return compare(vtkEikonalArrivalTime, image, split, 1e-9, Precision="Double", **properties)[1]


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
@pytest.mark.parametrize("split", SPLITS)
def test_slownesses_with_free_and_missing_voxels(split, solver):
    cost = np.select([DICE < 0.2, DICE < 0.25, DICE < 0.3, DICE < 0.35],
                     [0, np.inf, -1, 9.96921e36], DICE)
    cost[0] = 1
    missing, invalid = serial_answer(image_of(cost), split, SeedPoints=[0, 0, 0], Solver=solver,
                                     SpeedMeaning="Slowness", ComputeLabels=True).warnings
    assert f"at {(cost > 1e36).sum() - np.isinf(cost).sum()} voxels" in missing
    assert f"has {(cost < 0).sum()} slownesses" in invalid


@pytest.mark.parametrize("split", SPLITS)
def test_fill_values_in_a_scan(split):
    image = image_of(np.where(DICE < 0.05, 9.96921e36, DICE))
    _, serial = compare(vtkEikonalSpeed, image, split)
    assert np.array_equal(serial["Speed"] == 0, DICE < 0.05)


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
def test_hidden_points_hide_cells(solver):
    image = image_of(np.ones(np.array(DICE.shape) - 1), cells=True)
    add_array(image.GetPointData(), "vtkGhostType", (DICE > 0.98).astype(np.uint8) * 2)
    serial = serial_answer(image, SeedPoints=[0.5, 0.5, 0.5], Solver=solver)
    assert 0.7 < serial["Reached"].mean() < 0.95


@pytest.mark.parametrize("split", SPLITS)
def test_seeds_and_targets_in_walls_around_a_border(split):
    random = np.random.default_rng(1)
    image = image_of((DICE > 0.4) * DICE)
    corner = np.minimum(block(image.GetExtent(), 0)[1::2], np.array(DICE.shape) - 3)
    points = corner + random.uniform(-2, 2, (80, 3))
    walled = [point for point in points if DICE[tuple(point.round().astype(int))] <= 0.4]
    for point in walled[:10]:
        assert not serial_answer(image, split, SeedPoints=point).warnings
        stopped = serial_answer(image, split, SeedPoints=[1.5, 1.5, 1.5], StopAt="First Target",
                                TargetPoints=point)
        assert not stopped.warnings


@pytest.mark.parametrize("split", SPLITS)
def test_a_result_as_the_speed(split):
    warning, = serial_answer(image_of(DICE, "ArrivalTime"), split, SeedPoints=[0, 0, 0]).warnings
    assert "is taken as the speed" in warning
