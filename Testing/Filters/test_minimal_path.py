"""Minimal paths, on inputs that break other tools and against exact rays."""

import numpy as np
import pytest
from eikonal import vtkEikonalMinimalPath, vtkEikonalSpeed
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation

from Testing.Support.closed_forms import distance_from_ray, linear_speed
from Testing.Support.images import image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.updates import attempt, configure, refusal, update


@pytest.fixture(params=["First Order", "High"])
def new(request):
    return lambda: configure(vtkEikonalMinimalPath(), Accuracy=request.param)


def test_world_coordinates(new):
    image = image_of(np.ones((21, 21, 11)), spacing=(0.5, 0.5, 3), origin=(100, -30, 50))
    result = update(new(), image, SeedPoints=[101, -29, 53], TargetPoints=[101, -29, 77])
    (line,) = lines_of(result)
    assert_allclose(line[[0, -1]], [[101, -29, 53], [101, -29, 77]])
    assert_allclose(line[:, :2] - [101, -29], 0, atol=1e-6)
    assert_allclose([values_of(result, "Length"), values_of(result, "TravelTime")], 24, rtol=1e-6)
    assert_allclose(values_of(result, "ArrivalTime"), line[:, 2] - 53, atol=1e-6)


@pytest.mark.parametrize("cells", [False, True])
def test_a_turned_flat_image_with_negative_spacing(cells):
    turn = np.array([[0.6, 0, -0.8], [0, 1, 0], [0.8, 0, 0.6]])
    image = image_of(np.full((30, 1, 40), 2.0), spacing=(-0.5, 1, 0.25), origin=(5, 6, 7),
                     direction=turn, start=(3, 0, 0), cells=cells)
    y = 0.5 if cells else 0
    ends = np.array([[-3.1, y, 1.2], [-14.3, y, 8.4]]) @ turn.T + (5, 6, 7)
    result = update(vtkEikonalMinimalPath(), image, SeedPoints=ends[0], TargetPoints=ends[1],
                    Accuracy="High")
    assert_allclose(lines_of(result)[0][[0, -1]], ends)
    assert values_of(result, "Length") == pytest.approx(np.hypot(11.2, 7.2), rel=1e-3)
    assert values_of(result, "TravelTime") == pytest.approx(np.hypot(11.2, 7.2) / 2, rel=1e-3)


@pytest.mark.parametrize("cells", [False, True])
def test_a_turned_volume_gives_the_turned_paths(new, cells):
    speed = np.random.default_rng(2).uniform(0.2, 1, (14, 11, 9))
    spacing, origin, start = np.array([0.7, -1.3, 2]), np.array([5, -6, 7]), np.array([3, -2, 1])
    turn = Rotation.from_rotvec([0.3, -0.5, 0.9]).as_matrix()
    ends = np.array([[1.2, 2.3, 0.9], [12.4, 8.1, 7.3]])

    def to_world(indices):
        return (indices + start + 0.5 * cells) * spacing @ turn.T + origin

    upright = update(new(), image_of(speed, spacing=abs(spacing)),
                     SeedPoints=ends[0] * abs(spacing), TargetPoints=ends[1] * abs(spacing))
    image = image_of(speed, spacing=spacing, origin=origin, direction=turn, start=start,
                     cells=cells)
    turned = update(new(), image, SeedPoints=to_world(ends[0]), TargetPoints=to_world(ends[1]))
    assert_allclose(lines_of(turned)[0], to_world(lines_of(upright)[0] / abs(spacing)), atol=1e-6)
    assert values_of(turned, "Length") == pytest.approx(
        np.linalg.norm(np.diff(lines_of(turned)[0], axis=0), axis=1).sum())


def test_the_scale_of_the_speed_does_not_matter(new):
    lines = [lines_of(update(new(), image_of(np.full((32, 32), speed)), SeedPoints=[3, 4, 0],
                             TargetPoints=[29, 21, 0]))[0] for speed in (1e-3, 1, 1e3)]
    assert_allclose(lines[0], lines[1], atol=1e-6)
    assert_allclose(lines[2], lines[1], atol=1e-6)


@pytest.mark.parametrize("accuracy, tolerance", [("First Order", 1e-9), ("High", 0.1)])
def test_corridor_one_voxel_wide(accuracy, tolerance):
    speed = np.zeros((11, 11))
    speed[:, 0] = speed[10] = 1
    result = update(vtkEikonalMinimalPath(), image_of(speed), SeedPoints=[0, 0, 0],
                    TargetPoints=[10, 10, 0], Accuracy=accuracy)
    (line,) = lines_of(result)
    assert values_of(result, "TravelTime") == pytest.approx(20, abs=tolerance)
    assert ((line[:, 1] <= 0.5) | (line[:, 0] >= 9.5)).all()


def test_the_time_between_voxels_beside_a_slow_column(new):
    speed = np.ones((20, 5))
    speed[10] = 1e-3
    places = np.array([9, 9.4, 9.6, 10, 10.4, 10.6, 11])
    result = update(new(), image_of(speed), SeedPoints=[0, 2, 0],
                    TargetPoints=np.ravel([[x, 2, 0] for x in places]))
    assert_allclose(values_of(result, "TravelTime"), [9, 9.4, 609, 1009, 1009.4, 1009.6, 1010],
                    atol=1e-6)


def test_the_time_in_the_corner_of_a_slow_voxel(new):
    speed = np.ones((21, 21, 21))
    speed[10, 10, 10] = 0.01
    result = update(new(), image_of(speed), SeedPoints=[2, 2, 2], TargetPoints=[9.6, 9.6, 9.6])
    at_least = np.sqrt(3) * 7.6
    assert at_least < values_of(result, "TravelTime") < at_least + 100 * np.sqrt(3) * 0.1


def test_a_target_beside_a_seed_between_voxels_is_reached_straight(new):
    random = np.random.default_rng(5)
    image = image_of(np.ones((9, 9, 9)))
    for seed in random.uniform(3, 5, (20, 3)):
        targets = np.floor(seed) + random.uniform(-0.49, 1.49, (20, 3))
        result = update(new(), image, SeedPoints=seed, TargetPoints=targets.ravel())
        straight = np.linalg.norm(targets - seed, axis=1)
        assert_allclose(values_of(result, "Length"), straight, atol=0.15)


def test_reachable_walled_in_and_outside_targets(new):
    speed = np.ones((20, 20))
    speed[9:12, 9:12] = 0
    speed[10, 10] = 1
    result = attempt(new(), image_of(speed), SeedPoints=[0, 0, 0],
                     TargetPoints=[19, 19, 0, 10, 10, 0, 30, 5, 0])
    assert values_of(result, "TargetStatus").tolist() == [0, 1, 2]
    assert values_of(result, "TargetId").tolist() == [0]
    assert not result.errors and len(result.warnings) == 2
    assert "(10, 10, 0)" in result.warnings[0] and "x from 0 to 19" in result.warnings[1]


def test_targets_that_get_no_path_at_all(new):
    result = attempt(new(), image_of(np.array([1.0, 1, 0])), SeedPoints=[0, 0, 0],
                     TargetPoints=[2, 0, 0, np.nan, 0, 0])
    assert values_of(result, "TargetStatus").tolist() == [1, 2]
    assert not result.errors and result.output.GetNumberOfLines() == 0


def test_every_voxel_of_a_checkerboard(new):
    x, y = np.indices((64, 64))
    targets = np.c_[x.ravel(), y.ravel(), 0 * x.ravel()]
    result = update(new(), image_of(np.where((x // 4 + y // 4) % 2, 100.0, 1)),
                    SeedPoints=[21, 38, 0], TargetPoints=targets.ravel())
    lines = lines_of(result)
    assert_array_equal([line[0] for line in lines], [[21, 38, 0]] * len(targets))
    assert_array_equal([line[-1] for line in lines], targets)


def test_straight_line_from_a_corner():
    result = update(vtkEikonalMinimalPath(), image_of(np.ones((101, 101))), Accuracy="High",
                    SeedPoints=[100, 100, 0], TargetPoints=[10, 60, 0])
    assert values_of(result, "Length") == pytest.approx(98.49, rel=0.005)
    normal = np.array([-40, 90, 0]) / np.hypot(40, 90)
    assert np.abs((lines_of(result)[0] - [100, 100, 0]) @ normal).max() < 0.5


@pytest.mark.parametrize("size, source, targets", [
    (201, [0.1, 0.1, 0], [[0.9, 0.1, 0], [0.95, 0.8, 0], [0.2, 0.9, 0], [0.6, 0, 0]]),
    (201, [0.8137, 0.0219, 0], [[0.0312, 0.0771, 0], [0.1111, 0.7777, 0]]),
    (101, [0.1, 0.1, 0.2], [[0.9, 0.1, 0.8], [0.9513, 0.8, 0.3], [0.2, 0.05, 0.9]])])
def test_rays_in_a_linear_speed_are_circles(size, source, targets):
    speed, _ = linear_speed(size, source if source[2] else source[:2])
    result = update(vtkEikonalMinimalPath(), image_of(speed, spacing=[1 / (size - 1)] * 3),
                    SeedPoints=source, TargetPoints=np.ravel(targets), Accuracy="High")
    for line, target in zip(lines_of(result), targets, strict=True):
        misses = distance_from_ray(line, np.array(source), np.array(target))
        assert misses.max() * (size - 1) < 0.25


@pytest.mark.parametrize("rows", [41, 40])
def test_a_target_where_two_fronts_meet(new, rows):
    speed = np.ones((61, rows))
    speed[20, 10:-10] = 0
    middle = (rows - 1) / 2
    result = update(new(), image_of(speed), SeedPoints=[5, middle, 0], TargetPoints=[58, middle, 0])
    around = np.hypot(15, middle - 9.5) + np.hypot(38, middle - 9.5)
    assert values_of(result, "Length") == pytest.approx(around, rel=0.02)


def test_way_points_and_the_earliest_seed():
    result = update(vtkEikonalMinimalPath(), image_of(np.full((50, 50), 2.0)), Accuracy="High",
                    SeedPoints=[45, 45, 0, 2, 2, 0], SeedTimes=[0, 1], SeedLabels=[7, 9],
                    WayPoints=[14, 18, 0, 44.5, 18, 0], TargetPoints=[44.5, 40, 0, 44.5, 18, 0])
    assert_allclose(values_of(result, "Length"), [72.5, 50.5], rtol=1e-3)
    assert_allclose(values_of(result, "TravelTime"), [36.25, 25.25], rtol=1e-3)
    assert values_of(result, "Label").tolist() == [9, 9]
    assert values_of(result, "ArrivalTime")[0] == 1
    for line in lines_of(result):
        assert [14, 18, 0] in line.tolist() and [44.5, 18, 0] in line.tolist()


def test_clearance_path_does_not_depend_on_the_sampling():
    lines = []
    for step in (0.1, 0.05):
        x, y = np.indices([round(10 / step) + 1] * 2) * step
        walls = (np.minimum(x, y) < 0.01) | (np.maximum(x, y) > 9.99)
        walls |= (abs(x - 5) < 0.51) & (y < 6.01)
        speed = update(vtkEikonalSpeed(), image_of(1.0 * walls, spacing=(step, step)),
                       Model="Clearance", ClearanceDistance=1, WallPolarity="Bright")
        across = speed["Speed"][:round(2.5 / step), round(3 / step)]
        assert np.argmax(across == across.max()) * step == pytest.approx(1, abs=step * 1.01)
        lines += lines_of(update(vtkEikonalMinimalPath(), speed.output, SeedPoints=[2, 2, 0],
                                 TargetPoints=[8, 2, 0]))
    assert lines[0][:, 1].max() > 6.8
    assert cKDTree(lines[1]).query(lines[0])[0].max() < 0.1


@pytest.mark.parametrize("properties, words", [
    ({"TargetPoints": []}, "Add a point to TargetPoints"),
    ({"TargetPoints": [1, 1]}, "TargetPoints has 2 numbers"),
    ({"WayPoints": [1, 50, 0]}, "(1, 50, 0) is outside"),
    ({"WayPoints": [1, 1, 0, 4, 4, 0]}, "Way point 1 is in a wall"),
    ({"Accuracy": 2}, "no accuracy number 2")])
def test_bad_settings_are_refused_and_the_filter_recovers(properties, words):
    speed = np.ones((5, 5))
    speed[4, 4] = 0
    good = {"SeedPoints": [0, 0, 0], "TargetPoints": [3, 0, 0], "WayPoints": [], "Accuracy": 0}
    paths = vtkEikonalMinimalPath()
    assert words in refusal(paths, image_of(speed), **{**good, **properties})
    assert values_of(update(paths, **good), "Length") == pytest.approx(3, rel=0.01)
    assert paths.GetOutput().GetNumberOfLines() == 1


def test_one_voxel(new):
    result = update(new(), image_of(np.ones(1)), SeedPoints=[0, 0, 0], TargetPoints=[0, 0, 0])
    assert lines_of(result)[0].tolist() == [[0, 0, 0]] * 2 and values_of(result, "Length") == 0
