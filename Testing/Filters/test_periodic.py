"""Periodic and PeriodicSteps."""

import itertools

import numpy as np
import pytest
from eikonal import (vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalDistance,
                     vtkEikonalMinimalPath)
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkFiltersSources import vtkSphereSource

from Testing.Support.images import image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.peers import skfmm_times
from Testing.Support.series import Series, stacked
from Testing.Support.tensors import everywhere, smooth_fibres, with_components
from Testing.Support.updates import choices_of, configure, refusal, update

SPEED = np.random.default_rng(0).uniform(1, 9, (23, 18, 13))
SPACING = np.array([1, 0.8, 1.3])


def distances_from(centre, shape, spacing=1):
    """To the nearest of its images."""
    ways = np.abs(np.moveaxis(np.indices(shape), 0, -1) - centre) % shape
    return np.linalg.norm(np.minimum(ways, shape - ways) * spacing, axis=-1)


@pytest.mark.parametrize("solver", choices_of(vtkEikonalArrivalTime(), "Solver"))
@pytest.mark.parametrize("flags", [(1, 1, 1), (1, 0, 0), (0, 1, 1)], ids=str)
def test_times_equal_scikit_fmms(solver, flags):
    found = update(vtkEikonalArrivalTime(), image_of(SPEED, spacing=SPACING), Solver=solver,
                   SeedPoints=(2, 16, 3) * SPACING, Periodic=flags, Precision="Double")
    assert_allclose(found["ArrivalTime"], skfmm_times(SPEED, (2, 16, 3), SPACING, periodic=flags),
                    rtol=1e-3 if solver[0] == "U" else 1e-9)


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("fibres", ["", "Fibre"])
def test_rolling_the_image_and_a_seed_between_voxels_rolls_the_times(fibres, cells):
    def times(shift):
        speed, fibre = (np.roll(values, shift, (0, 1, 2))
                        for values in (SPEED, smooth_fibres(SPEED.shape, 3)))
        image = with_components(image_of(speed, cells=cells), cells, Fibre=fibre)
        seed = (np.add([3.7, 4.2, 5.4], shift) + cells / 2) % SPEED.shape
        return update(vtkEikonalArrivalTime(), image, SeedPoints=seed, Periodic=[1, 1, 1],
                      FibreArray=fibres, Precision="Double")["ArrivalTime"]

    for shift in ((19, 13, 7), (5, 0, 11)):  # The first puts the seed across all three borders.
        assert_allclose(times(shift), np.roll(times((0, 0, 0)), shift, (0, 1, 2)), rtol=1e-9)


def test_a_seed_more_than_a_step_outside_is_still_refused():
    assert "outside" in refusal(vtkEikonalArrivalTime(), image_of(SPEED), Periodic=[1, 1, 1],
                                SeedPoints=[23.5, 0, 0])


def test_labels_cross_the_border():
    seeds = np.array([[2, 3], [20, 25]])
    found = update(vtkEikonalArrivalTime(), image_of(np.ones((45, 37))), Periodic=[1, 1, 0],
                   SeedPoints=np.pad(seeds, ((0, 0), (0, 1))).ravel(), ComputeLabels=True)
    lead = np.subtract(*(distances_from(seed, (45, 37)) for seed in seeds))
    assert_array_equal(found["Label"][abs(lead) > 1.5], 1 + (lead > 0)[abs(lead) > 1.5])


@pytest.mark.parametrize("flags", list(itertools.product((0, 1), repeat=2)), ids=str)
def test_periodic_steps_equal_scikit_fmms(flags):
    speed = np.random.default_rng(1).uniform(1, 9, (9, 7, 5, 11))
    source = Series([image_of(step) for step in np.moveaxis(speed, -1, 0)])
    solver = configure(vtkEikonalArrivalTime4D(), SeedPoints=[1, 2, 3], SeedSteps=[1],
                       Periodic=[flags[0], 0, 0], PeriodicSteps=flags[1], Precision="Double")
    solver.SetInputConnection(source.GetOutputPort())
    assert_allclose(stacked(solver), skfmm_times(speed, (1, 2, 3, 1),
                                                 periodic=(flags[0], 0, 0, flags[1])), rtol=1e-9)


@pytest.mark.parametrize("accuracy, error", [("First Order", 1), ("High", 0.35)])
def test_the_distance_from_a_level_set_and_its_extension(accuracy, error):
    shape, centre = (41, 35), (1.5, 33)
    exact = distances_from(centre, shape) - 6
    across = (np.indices(shape)[0] - centre[0] + 20) % 41 - 20
    found = update(vtkEikonalDistance(), image_of(exact * (20 + exact), Across=across),
                   Periodic=[1, 1, 0], ExtendArray="Across", Accuracy=accuracy)
    assert_allclose(found["Distance"], exact, atol=error)
    near = (exact > 0) & (exact < 9)
    assert_allclose(found["Extended"][near], (6 * across / (exact + 6))[near], atol=0.4)


@pytest.mark.parametrize("speed_array, error", [("", 0.03), ("Speed", 1)])
@pytest.mark.parametrize("centre", [(1, 17.5, 6), (47, -20, 6)], ids=str)
def test_a_surface_that_sticks_out_comes_back_in(centre, speed_array, error):
    sphere = configure(vtkSphereSource(), Center=centre, Radius=4, ThetaResolution=60,
                       PhiResolution=60)
    found = update(vtkEikonalDistance(), image_of(np.ones(SPEED.shape)), Periodic=[1, 1, 1],
                   SurfaceConnection=sphere.GetOutputPort(), SpeedArray=speed_array)
    assert_allclose(found["Distance"], distances_from(centre, SPEED.shape) - 4, atol=error)


@pytest.mark.parametrize("fibres", ["", "Fibre"])
def test_a_path_that_wraps_is_split_at_the_border(fibres):
    image = with_components(image_of(np.ones((41, 30))), Fibre=everywhere([1, -1], (41, 30)))
    paths = update(vtkEikonalMinimalPath(), image, Periodic=[1, 1, 0], FibreArray=fibres,
                   SeedPoints=[4, 22, 0], TargetPoints=[33, 4, 0, 9, 20, 0])
    lines = lines_of(paths)
    assert values_of(paths, "TargetId").tolist() == [0, 0, 0, 1]
    ends = [[4, 22], [-0.5, 26.5], [40.5, 26.5], [37.5, 29.5], [37.5, -0.5], [33, 4]]
    assert_allclose(np.concatenate([line[[0, -1], :2] for line in lines[:3]]), ends, atol=0.2)
    lengths = [np.linalg.norm(np.diff(line, axis=0), axis=1).sum() for line in lines[:3]]
    assert_allclose(values_of(paths, "Length")[:3], sum(lengths))
    assert sum(lengths) == pytest.approx(12 * 2**0.5, rel=0.01)
