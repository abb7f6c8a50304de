"""SpeedMeaning = Slowness: the array is a cost for each unit of length."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalMinimalPath
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

from Testing.Support.images import field_of, image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.updates import attempt, choices_of, configure, refusal, update

METHODS = [*((solver, "First Order") for solver in choices_of(vtkEikonalArrivalTime(), "Solver")),
           ("Auto", "High"), ("FMM", "High")]


@pytest.fixture(params=["Float", "Double"])
def precision(request):
    return request.param


@pytest.fixture(params=METHODS, ids=" ".join)
def times(request, precision):
    return configure(vtkEikonalArrivalTime(), SpeedMeaning="Slowness", Precision=precision,
                     Solver=request.param[0], Accuracy=request.param[1])


@pytest.fixture(params=["First Order", "High"])
def paths(request, precision):
    return configure(vtkEikonalMinimalPath(), SpeedMeaning="Slowness", Precision=precision,
                     Accuracy=request.param)


def test_a_slowness_is_the_reciprocal_of_a_speed(times):
    speed = np.random.default_rng(0).uniform(0.1, 9, (12, 9, 7))
    found = update(times, image_of(1 / speed), SeedPoints=[2.5, 3, 1.2])["ArrivalTime"]
    assert_allclose(found, update(times, image_of(speed), SpeedMeaning="Speed")["ArrivalTime"],
                    rtol=1e-5)


@pytest.mark.parametrize("shape", [(40,), (40, 19), (40, 11, 9)], ids=str)
@pytest.mark.parametrize("unit, step", [(1, 1), (1e-9, 1e-4), (1e9, 1e4)])
def test_a_strip_of_zero_cost_is_crossed_in_no_time(times, shape, unit, step):
    x = np.indices(shape)[0]
    cost = np.where((x >= 10) & (x < 25), 0, 2.0 * unit)
    result = update(times, image_of(cost, spacing=[step] * 3, Start=1 * (x == 0)),
                    SeedArray="Start")
    found = result["ArrivalTime"] / (2 * unit * step)
    exact = np.minimum(x, 9) + np.maximum(x - 24, 0)
    assert_allclose(found[:26], exact[:26], rtol=1e-5)
    # On a line the seed is a lone point, whose factored cone is not exact behind a jump in speed.
    is_factored = times.GetAccuracy() == times.HIGH and len(shape) == 1
    assert_allclose(found, exact, rtol=1e-3 if is_factored else 1e-5)


def test_a_seed_in_a_free_region_starts_all_of_it(times):
    x = np.indices((30, 20))[0]
    result = update(times, image_of(np.where(x < 12, -0.0, 3)), SeedPoints=[4.3, 7.6, 0])
    assert_allclose(result["ArrivalTime"], 3 * np.maximum(x - 11, 0), rtol=2e-2, atol=1e-20)


@pytest.mark.parametrize("seed", range(4))
def test_each_free_region_has_the_time_of_its_earliest_neighbour(times, seed):
    random = np.random.default_rng(seed)
    shape = (45, 38) if seed % 2 else (14, 13, 12)
    cost = random.choice([0, np.inf, 1, 1e3], shape, p=[0.3, 0.1, 0.5, 0.1])
    cost[0] = 1
    spacing = random.uniform(0.5, 2, 3) if seed > 1 else (1, 1, 1)
    result = update(times, image_of(cost, spacing=spacing), SeedPoints=[0, 0, 0], SeedLabels=[7],
                    Unreached="Infinity", ComputeLabels=True)
    found = result["ArrivalTime"]
    assert_array_equal(result["Reached"], ndimage.label(cost < np.inf)[0] == 1)
    assert_array_equal(result["Label"], 7 * result["Reached"])
    regions, count = ndimage.label(cost == 0)
    for region in (regions == number + 1 for number in range(count)):
        assert_allclose(found[region], found[ndimage.binary_dilation(region) & ~region].min(),
                        rtol=1e-4)


def test_infinity_is_a_wall_and_nonsense_is_one_with_a_warning(precision):
    cost = np.ones((9, 9))
    cost[2, 2], cost[4, 4], cost[6, 6], cost[7, 2] = np.inf, -1, np.nan, -np.inf
    result = attempt(vtkEikonalArrivalTime(), image_of(cost), SeedPoints=[0, 0, 0],
                     SpeedMeaning="Slowness", Precision=precision)
    assert_array_equal(result["Reached"], cost == 1)
    assert result.warnings == [
        '"Speed" has 3 slownesses that are negative or NaN. They count as walls.']


def test_one_free_voxel_does_not_spoil_the_step_of_ddqm():
    cost = np.exp(ndimage.gaussian_filter(np.random.default_rng(0).normal(0, 15, (150, 150)), 4))
    times = configure(vtkEikonalArrivalTime(), SeedPoints=[3, 3, 0], Solver="DDQM",
                      SpeedMeaning="Slowness")
    usual = field_of(update(times, image_of(cost)).output, "Updates")
    cost[-1, -1] = 0
    assert field_of(update(times, image_of(cost)).output, "Updates") < 1.1 * usual


def test_a_mask_closes_free_voxels():
    image = image_of(np.zeros(5, np.uint8), Mask=np.array([1, 1, 0, 1, 1]))
    result = update(vtkEikonalArrivalTime(), image, SeedPoints=[0, 0, 0], MaskArray="Mask",
                    SpeedMeaning="Slowness")
    assert result["Reached"].tolist() == [1, 1, 0, 0, 0]


def test_costs_beyond_a_float_get_a_warning():
    times, image = vtkEikonalArrivalTime(), image_of(np.array([1, 1e-30, 1e60]))
    warning, = attempt(times, image, SeedPoints=[0, 0, 0], SpeedMeaning="Slowness").warnings
    assert "2 slownesses too small or too large" in warning
    assert_allclose(update(times, Precision="Double")["ArrivalTime"], [0, 1e-30, 1e60])


@pytest.mark.parametrize("start", [2, 15.3])
def test_a_path_crosses_a_free_strip(paths, start):
    cost = np.full((40, 30), 2.0)
    cost[10:25] = 0
    result = update(paths, image_of(cost), SeedPoints=[start, 3, 0],
                    TargetPoints=[35, 26, 0, 20.4, 17.2, 0])
    before = 2 * max(9 - start, 0)
    assert_allclose(values_of(result, "TravelTime"), [before + 22, before], rtol=1e-2, atol=1e-20)
    across, within = lines_of(result)
    assert_array_equal(across[[0, -1]], [[start, 3, 0], [35, 26, 0]])
    assert_array_equal(within[-1], [20.4, 17.2, 0])
    # Only the length outside the strip costs, so there the path runs straight at it.
    assert_allclose(across[across[:, 0] > 25, 1], 26, atol=0.5)
    assert_allclose(across[across[:, 0] < 8, 1], 3, atol=0.5)


def test_a_path_goes_out_of_its_way_for_a_free_road(paths):
    cost = np.ones((50, 20))
    cost[:, 15] = 0
    result = update(paths, image_of(cost), SeedPoints=[2, 10, 0], TargetPoints=[47, 10, 0])
    assert values_of(result, "TravelTime") == pytest.approx(4 + 5, rel=1e-2)
    assert values_of(result, "Length") == pytest.approx(5 + 45 + 5, abs=1.5)


@pytest.mark.parametrize("kind", [vtkEikonalArrivalTime, vtkEikonalMinimalPath])
def test_an_unknown_meaning_is_refused(kind):
    assert "no speed meaning number 2" in refusal(
        kind(), image_of(np.ones(3)), SeedPoints=[0, 0, 0], TargetPoints=[2, 0, 0], SpeedMeaning=2)
