"""Inputs that break other Eikonal tools, with their right answers."""

import itertools

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support.images import field_of, image_of
from Testing.Support.updates import attempt, configure, refusal, update


@pytest.fixture(params=["Auto", "FMM"])
def new(request):
    return lambda: configure(vtkEikonalArrivalTime(), Solver=request.param)


def test_diagonal_neighbour(new):
    times = update(new(), image_of(np.ones((5, 5))), SeedPoints=[0, 0, 0])["ArrivalTime"]
    assert times[1, 1] == pytest.approx(1.70711, abs=1e-5)


def test_very_slow_column(new):
    speed, seeds = np.ones((16, 16)), np.zeros((16, 16))
    speed[4], seeds[0] = 1e-9, 1
    image = image_of(speed, Seeds=seeds)
    exact = update(new(), image, SeedArray="Seeds", Precision="Double")["ArrivalTime"]
    assert_allclose(exact[4:], 1e9 + np.indices((16, 16))[0, 4:] - 1, rtol=0, atol=1e-3)
    rounded = update(new(), image, SeedArray="Seeds")
    assert rounded["Reached"].all() and np.isfinite(rounded["ArrivalTime"]).all()
    assert (np.diff(rounded["ArrivalTime"], axis=0) >= 0).all()


def test_corners_mirror_one_another(new):
    image = image_of(np.ones((9, 9, 9)))
    first = update(new(), image, SeedPoints=[0, 0, 0])["ArrivalTime"]
    assert first[8, 0, 0] == first[0, 8, 0] == first[0, 0, 8] == 8
    for corner in itertools.product((0, 8), repeat=3):
        times = update(new(), image, SeedPoints=corner)["ArrivalTime"]
        assert_allclose(np.flip(times, tuple(np.flatnonzero(corner))), first, rtol=1e-6)


@pytest.mark.parametrize("masked", [False, True])
def test_wall_across_the_image(new, masked):
    wall = np.ones((11, 11))
    wall[5] = 0
    image = image_of(np.ones((11, 11)) if masked else wall, Mask=wall.astype(np.uint8))
    result = update(new(), image, SeedPoints=[0, 5, 0], MaskArray="Mask" if masked else None)
    times, reached = result["ArrivalTime"], result["Reached"]
    assert reached[:5].all() and not reached[5:].any()
    assert times[:5].max() < times[5:].min() <= times.max() < 1.01 * times[:5].max()


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_invalid_speeds_are_walls(new, dtype):
    speed = np.ones((9, 9), dtype)
    speed[2, 2], speed[4, 6], speed[7, 1] = np.nan, -1, np.inf
    result = attempt(new(), image_of(speed), SeedPoints=[0, 0, 0])
    (warning,) = result.warnings
    assert " 3 " in warning and not result.errors
    assert_array_equal(result["Reached"], speed == 1)
    assert np.isfinite(result["ArrivalTime"]).all()


def test_seed_between_voxels(new):
    times = update(new(), image_of(np.ones((11, 11))), SeedPoints=[5.3, 5.4, 0])["ArrivalTime"]
    assert_allclose([times[5, 5], times[6, 6]], [0.5, 0.92195], atol=1e-5)


def test_start_times(new):
    result = update(new(), image_of(np.ones(11)), SeedPoints=[0, 0, 0, 10, 0, 0],
                    SeedTimes=[-2.5, 0.25])
    x = np.arange(11)
    assert_array_equal(result["ArrivalTime"], np.minimum(x - 2.5, 10.25 - x))


def test_labels_meet_where_fronts_do(new):
    result = update(new(), image_of(np.ones(21)), SeedPoints=[0, 0, 0, 20, 0, 0],
                    SeedTimes=[0, 5], ComputeLabels=True)
    assert_array_equal(result["Label"], np.where(np.arange(21) <= 12, 1, 2))


def test_target_listed_twice(new):
    result = update(new(), image_of(np.ones((64, 64))), SeedPoints=[0, 0, 0],
                    StopAt="All Targets", TargetPoints=[5, 0, 0, 5, 0, 0])
    assert result["Reached"][5, 0] == 1 and result["ArrivalTime"][5, 0] == 5
    assert result["Reached"][63, 63] == 0
    assert field_of(result.output, "ReachedCount") == result["Reached"].sum() < 40


def test_unusable_seeds_get_their_own_messages(new):
    speed = np.ones((5, 5))
    speed[2, 2] = 0
    image = image_of(speed)
    assert "no seed. Add a point" in refusal(new(), image)
    assert "outside the image. Move one inside its bounds: x from 0 to 4" in refusal(
        new(), image, SeedPoints=[9, 0, 0])
    assert "in a wall. Move one" in refusal(new(), image, SeedPoints=[2, 2, 0])


def test_scalar_types_agree(new):
    speed = np.random.default_rng(1).integers(1, 200, (12, 9, 7))
    results = [update(new(), image_of(speed.astype(dtype)), SeedPoints=[3, 3, 3])["ArrivalTime"]
               for dtype in (np.uint8, np.int16, np.float32, np.float64)]
    for times in results[1:]:
        assert_array_equal(times, results[0])


def test_spacing_and_direction(new):
    turned = [[0, -1, 0], [1, 0, 0], [0, 0, 1]]
    image = image_of(np.ones((6, 6, 3)), spacing=(1, 1, 3), direction=turned)
    times = update(new(), image, SeedPoints=[-2, 3, 0])["ArrivalTime"]
    assert times[3, 2, 0] == 0 and times[3, 2, 1] == pytest.approx(3)


def test_reused_filter(new):
    random = np.random.default_rng(2)
    cube = image_of(random.uniform(1, 9, (16, 16, 16)))
    sheet = image_of(random.uniform(1, 9, (33, 7, 1)), start=(5, 5, 5))
    reused = new()
    for image in (cube, sheet, cube):
        configure(reused, image, SeedPoints=[7, 7, 5]).UpdateWholeExtent()
        result = update(reused)
        assert result.output.GetExtent() == image.GetExtent()
        assert_array_equal(result["ArrivalTime"],
                           update(new(), image, SeedPoints=[7, 7, 5])["ArrivalTime"])
