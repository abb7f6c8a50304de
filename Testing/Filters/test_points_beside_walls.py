"""A seed, target or way point is usable if any corner of its cell is open."""

import itertools

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalMinimalPath, vtkEikonalSegmentation
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

from Testing.Support.images import image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.updates import attempt, configure, refusal, update

X, Y = np.indices((21, 21))
GROUND = image_of(1.0 * (Y <= 8.4 + 0.3 * X))
STATIONS = np.array([[x, 8.4 + 0.3 * x, 0] for x in range(1, 20)])


@pytest.fixture(params=["First Order", "High"])
def paths(request):
    return configure(vtkEikonalMinimalPath(), Accuracy=request.param)


@pytest.mark.parametrize("accuracy, source, tolerance", [
    ("First Order", [10, 2, 0], 1), ("First Order", [10, 0, 0], 1), ("First Order", [18, 0, 0], 1),
    ("High", [10, 2, 0], 0.3), ("High", [3.3, 1.6, 0], 0.3), ("High", [0, 0, 0], 0.3)])
def test_every_station_on_a_slope_gets_a_ray(accuracy, source, tolerance):
    result = update(vtkEikonalMinimalPath(), GROUND, SeedPoints=source, Accuracy=accuracy,
                    TargetPoints=STATIONS.ravel())
    assert_array_equal([line[-1] for line in lines_of(result)], STATIONS)
    straight = np.linalg.norm(STATIONS - source, axis=1)
    assert_allclose(values_of(result, "TravelTime"), straight, atol=tolerance)
    assert_allclose(values_of(result, "Length"), straight, atol=1)


@pytest.mark.parametrize("source", [[10, 2, 0], [3.3, 1.6, 0], [0, 0, 0]])
def test_the_air_changes_a_first_order_time_by_under_a_third_of_a_voxel(source):
    """On the longest diagonals first order is 0.93 late with no wall, so the sum can pass 1."""
    times = [values_of(update(vtkEikonalMinimalPath(), image, SeedPoints=source,
                              TargetPoints=STATIONS.ravel()), "TravelTime")
             for image in (GROUND, image_of(np.ones(X.shape)))]
    assert_allclose(*times, atol=1 / 3)


def test_a_shot_on_the_slope_reaches_a_point_at_depth():
    for shot in STATIONS:
        result = update(vtkEikonalMinimalPath(), GROUND, SeedPoints=shot, TargetPoints=[10, 2, 0],
                        Accuracy="High")
        assert_array_equal(lines_of(result)[0][0], shot)
        assert values_of(result, "TravelTime") == pytest.approx(np.linalg.norm(shot - [10, 2, 0]),
                                                                abs=0.5)


@pytest.mark.parametrize("depth", [0.4, 0.6, 0.95])
def test_a_goal_inside_a_wall(paths, depth):
    goal = [10 + depth, 7, 0]
    result = update(paths, image_of(2.0 * (X <= 10)), SeedPoints=[2, 7, 0], TargetPoints=goal)
    assert_array_equal(lines_of(result)[0][-1], goal)
    assert values_of(result, "Length") == pytest.approx(8 + depth)
    assert values_of(result, "TravelTime") == pytest.approx((8 + depth) / 2)


@pytest.mark.parametrize("x", [11, 11.2])
def test_a_point_with_no_open_corner_is_in_a_wall(paths, x):
    image = image_of(1.0 * (X <= 10))
    result = attempt(paths, image, SeedPoints=[2, 7, 0], TargetPoints=[x, 7.3, 0])
    assert values_of(result, "TargetStatus").tolist() == [1]
    assert "in a wall" in refusal(vtkEikonalArrivalTime(), image, SeedPoints=[x, 7.3, 0])


def test_a_seed_inside_a_wall_starts_its_open_corners():
    result = update(vtkEikonalArrivalTime(), image_of(2.0 * (X <= 10)), SeedPoints=[10.8, 7.4, 0])
    assert_allclose(result["ArrivalTime"][10, 7:9], np.hypot(0.8, [0.4, 0.6]) / 2, rtol=1e-6)
    assert_array_equal(result["Reached"], X <= 10)


def test_a_way_point_inside_a_wall(paths):
    result = update(paths, image_of(1.0 * (X <= 10)), SeedPoints=[2, 7, 0], WayPoints=[10.8, 7, 0],
                    TargetPoints=[5, 7, 0])
    assert [10.8, 7, 0] in lines_of(result)[0].tolist()
    assert values_of(result, "Length") == pytest.approx(8.8 + 5.8)
    assert values_of(result, "TravelTime") == pytest.approx(8.8 + 5.8, rel=1e-3)


def test_no_point_opens_a_diagonal_wall(paths):
    image = image_of(1.0 * (X != Y))
    inside = [10.3, 10.1, 0]  # Its nearest open corner, (11, 10), lies below the diagonal.
    assert_array_equal(update(vtkEikonalArrivalTime(), image, SeedPoints=inside)["Reached"], X > Y)
    result = attempt(paths, image, SeedPoints=[2, 15, 0], WayPoints=inside,
                     TargetPoints=[5, 18, 0, 18, 5, 0])
    assert values_of(result, "TargetStatus").tolist() == [0, 1]


@pytest.mark.parametrize("solver", ["Auto", "FMM", "FSM"])
@pytest.mark.parametrize("stop, pick", [("First Target", min), ("All Targets", max)])
def test_a_stop_at_stations(stop, pick, solver):
    times = configure(vtkEikonalArrivalTime(), GROUND, SeedPoints=[7, 2, 0], Solver=solver)
    full = update(times)
    stopped = update(times, StopAt=stop, TargetPoints=STATIONS[[3, 7, 10]].ravel())
    cutoff = pick(full["ArrivalTime"][at] for at in [(4, 9), (8, 10), (11, 11)])
    assert_array_equal(stopped["Reached"], full["Reached"] & (full["ArrivalTime"] <= cutoff))


def test_a_segmentation_seed_beside_a_mask():
    image = image_of(100.0 * (np.hypot(X - 10, Y - 10) < 6), Mask=1 * (X <= 10))
    found = [update(vtkEikonalSegmentation(), image, MaskArray="Mask",
                    SeedPoints=[x, 10, 0])["Segmentation"] for x in (10.7, 10)]
    assert_array_equal(*found)
    assert found[0][6:11, 10].all()


def corners_of(point, spacing):
    """Nearest first."""
    corners = itertools.product(*({int(np.floor(x)), int(np.ceil(x))} for x in point))
    return sorted(corners, key=lambda corner: np.linalg.norm((corner - point) * spacing))


@pytest.mark.parametrize("seed", range(40))
def test_random_walls_and_points(paths, seed):
    random = np.random.default_rng(seed)
    shape = np.array([(16, 13, 1), (8, 7, 6)][seed % 2])
    is_open = random.uniform(size=shape) < random.uniform(0.4, 0.8)
    spacing = random.uniform(0.5, 2, 3)
    rooms = ndimage.label(is_open)[0]
    points = random.uniform(0, shape - 1, (60, 3))
    points = np.where(random.uniform(size=points.shape) < 0.2, points.round(), points)
    # The rooms that each point touches, nearest first, with 0 for a wall.
    touched = [[rooms[corner] for corner in corners_of(point, spacing)] for point in points]
    start = next(i for i, near in enumerate(touched) if any(near) and not near[0])
    room = next(filter(None, touched[start]))

    image = image_of(is_open * random.uniform(0.5, 2, shape), spacing=spacing)
    times = update(vtkEikonalArrivalTime(), image, SeedPoints=points[start] * spacing)
    assert_array_equal(times["Reached"], (rooms == room).squeeze())

    result = attempt(paths, image, SeedPoints=points[start] * spacing,
                     TargetPoints=(points * spacing).ravel())
    reachable = [near[0] == room or (not near[0] and room in near) for near in touched]
    assert_array_equal(values_of(result, "TargetStatus") == 0, reachable)
    assert np.isfinite(values_of(result, "ArrivalTime")).all()
    for line, target in zip(lines_of(result), points[reachable], strict=True):
        line = line / spacing
        assert_allclose(line[[0, -1]], [points[start], target], atol=1e-9)
        # Only the first and the last segment may touch a wall, and they stay beside their points.
        assert abs(line[[1, -2]] - line[[0, -1]]).max() <= 1.5
        samples = np.linspace(line[1:-2], line[2:-1], 9).reshape(-1, 3)
        sides = itertools.product([-1e-6, 1e-6], repeat=3)
        voxels = (np.clip(np.round(samples + side), 0, shape - 1).astype(int) for side in sides)
        assert np.any([rooms[tuple(at.T)] == room for at in voxels], axis=0).all()
