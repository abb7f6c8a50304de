"""TensorArray, FibreArray and sheared images, in Arrival Time and Minimal Path."""

import numpy as np
import pytest
from eikonal import (vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalDistance,
                     vtkEikonalMinimalPath)
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from Testing.Support.images import field_of, image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.series import Series
from Testing.Support.tensors import (everywhere, exact_times, residuals, smooth_fibres, turned,
                                     with_components)
from Testing.Support.updates import attempt, configure, refusal, update

SPACING = np.array([1, 0.8, 1.3])
SPEEDS = [(1, 1, 1), (2, 1, 1), (5, 2, 1), (10, 1, 1), (10, 10, 1)]
SHEAR = np.array([[1, 0.5, 0], [0, 1, 0.3], [0, 0, 1]])


def uniform(tensor, shape, speed=1.0, **geometry):
    return with_components(image_of(np.broadcast_to(speed, shape), **geometry),
                           D=everywhere(tensor, shape))


def solve(image, seed, check=update, **properties):
    return check(vtkEikonalArrivalTime(), image, SeedPoints=seed,
                 **{"TensorArray": "D", **properties})


def places(shape, spacing=SPACING):
    return np.moveaxis(np.indices(shape), 0, -1) * spacing


def distances_from_chord(line):
    way = (line[-1] - line[0]) / np.linalg.norm(line[-1] - line[0])
    return np.linalg.norm(np.cross(line - line[0], way), axis=1)


@pytest.mark.parametrize("speeds", SPEEDS, ids=str)
def test_a_turned_tensor_converges_to_the_closed_form(speeds):
    tensor, errors = turned(speeds, 3), []
    for size in (41, 81):
        shape, seed = (size,) * 3, size // 2 * SPACING
        result = solve(uniform(tensor, shape, spacing=SPACING), seed)
        exact = exact_times(places(shape) - seed, tensor)
        assert result["Reached"].all()
        errors.append(np.abs(result["ArrivalTime"] - exact).mean() / exact.mean())
    assert errors[1] <= min(0.045, 0.7 * errors[0])


@pytest.mark.parametrize("speeds", SPEEDS, ids=str)
def test_rays_are_straight(speeds):
    tensor, seed = turned(speeds, 4), 40.3 * SPACING
    targets = np.random.default_rng(0).uniform(0, 80, (20, 3)) * SPACING
    paths = update(vtkEikonalMinimalPath(), uniform(tensor, (81,) * 3, spacing=SPACING),
                   TensorArray="D", SeedPoints=seed, TargetPoints=targets.ravel())
    assert max(distances_from_chord(line / SPACING).max() for line in lines_of(paths)) < 1
    assert_allclose(values_of(paths, "TravelTime"), exact_times(targets - seed, tensor), rtol=0.15)
    assert_allclose(values_of(paths, "Length"), np.linalg.norm(targets - seed, axis=1), rtol=0.01)


def test_a_ray_in_a_gradient_is_an_arc_of_an_ellipse():
    # With x halved, the speed is y in all directions, and rays are circles about points of y = 0.
    shape = (161, 61)
    speed = 10.0 + np.indices(shape)[1]
    image = uniform(np.diag([4, 1, 1]), shape, speed, origin=(-80, 10, 0))
    (line,) = lines_of(update(vtkEikonalMinimalPath(), image, TensorArray="D",
                              SeedPoints=[-72, 15, 0], TargetPoints=[72, 15, 0]))
    assert_allclose(np.hypot(line[:, 0] / 2, line[:, 1]), 39, atol=0.3)


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
@pytest.mark.parametrize("normal", [(1, 0, 0), (1, 1, 0), (1, -1, 1)], ids=str)
def test_no_front_crosses_a_wall_of_one_voxel(solver, normal):
    level = (places((21,) * 3, 1) - 10) @ normal
    image = uniform(turned((10, 2, 1)), level.shape, 1.0 * (level != 0), spacing=SPACING)
    result = solve(image, (10 - 4 * np.array(normal)) * SPACING, Solver=solver)
    assert_array_equal(result["Reached"], level < 0)


def slowed(factor, kind):
    """An image whose speeds or tensors are lower by a factor in places, or a sheared one."""
    tensors = np.multiply.outer(factor**2, turned((5, 1, 1), 2).ravel())
    if kind == "tensor":
        return with_components(image_of(np.ones(factor.shape)), D=tensors), "D"
    if kind == "speed":
        return uniform(turned((5, 1, 1), 2), factor.shape, factor), "D"
    return image_of(factor, spacing=(0.5, 0.5, 2.5),
                    direction=[[1, 0, 0], [0, 1, 0.42], [0, 0, 0.91]]), ""


@pytest.mark.parametrize("kind", ["speed", "tensor", "shear"])
@pytest.mark.parametrize("axis", range(3))
def test_no_front_jumps_a_thin_slow_layer(kind, axis):
    layer = np.indices((21, 21, 21))[axis]
    image, tensors = slowed(np.where(layer == 10, 1e-3, 1), kind)
    times = solve(image, [0, 0, 0], TensorArray=tensors)["ArrivalTime"]
    assert times[layer > 10].min() > 150  # No direction crosses the layer in under 200.


@pytest.mark.parametrize("kind", ["speed", "tensor", "shear"])
@pytest.mark.parametrize("width", [1, 2, 3])
def test_a_thin_channel_is_no_slower_in_a_slow_background_than_between_walls(kind, width):
    channel = np.zeros((15, 15, 21))
    channel[:width, :width] = 1
    image, tensors = slowed(np.maximum(channel, 1e-3), kind)
    found, walled = (solve(with_components(image, Mask=channel[..., None]), [0, 0, 0],
                           TensorArray=tensors, MaskArray=mask)["ArrivalTime"][0, 0, -1]
                     for mask in ("", "Mask"))
    assert found == pytest.approx(walled, rel=0.02)


@pytest.mark.parametrize("precision, tolerance", [("Float", 1e-4), ("Double", 1e-9)])
def test_smooth_tensors_agree_with_fmm_and_the_scheme(precision, tolerance):
    shape, random = (30, 27, 25), np.random.default_rng(1)
    first, second = (smooth_fibres(shape, 4, seed)[..., None] for seed in (1, 2))
    tensors = np.eye(3) + 20 * first * first.swapaxes(3, 4) + 3 * second * second.swapaxes(3, 4)
    speed = random.uniform(1, 2, shape)
    image = with_components(image_of(speed, spacing=SPACING), D=tensors.reshape(*shape, 9))
    for periodic in (0, 1):
        found, exact = (solve(image, [0, 0, 0], Periodic=[periodic] * 3, **setting)["ArrivalTime"]
                        for setting in (dict(Precision=precision),
                                        dict(Precision="Double", Solver="FMM")))
        assert_allclose(found, exact, rtol=tolerance)
    voxels = random.integers(2, 23, (500, 3))
    assert max(residuals(found, tensors, speed, SPACING, voxels)) < tolerance


def test_a_multiple_of_the_identity_gives_the_isotropic_result():
    speed = np.random.default_rng(0).uniform(1, 9, (14, 12, 11))
    setting = dict(seed=[3.3, 4, 5], Precision="Double", ComputeGradient=True)
    found = solve(uniform(9 * np.eye(3), speed.shape, speed, spacing=SPACING), **setting)
    expected = solve(image_of(3 * speed, spacing=SPACING), TensorArray="", **setting)
    for name in ("ArrivalTime", "ArrivalGradient"):
        assert_allclose(found[name], expected[name], rtol=1e-9, atol=1e-12)


def test_every_form_of_a_tensor_gives_the_same_times():
    shape = (17, 15, 13)
    fibres = smooth_fibres(shape, 3)
    full = (np.eye(3) + 8 * fibres[..., None] * fibres[..., None, :]).reshape(*shape, 9)
    image = with_components(image_of(np.ones(shape)), D=full, Six=full[..., [0, 4, 8, 1, 5, 2]],
                            Fibre=-7 * fibres)
    expected = solve(image, [8, 7, 6])["ArrivalTime"]
    for setting in (dict(TensorArray="Six"),
                    dict(TensorArray="", FibreArray="Fibre", FibreRatio=3)):
        assert_allclose(solve(image, [8, 7, 6], **setting)["ArrivalTime"], expected, rtol=1e-5)


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("speed_array", ["", "D"])
def test_with_no_speed_array_the_speed_is_one(speed_array, cells):
    shape = (9, 8, 7)
    image = with_components(image_of(np.ones(shape), cells=cells), cells,
                            D=everywhere(turned((3, 2, 1)), shape))
    expected = solve(image, [4, 4, 4])["ArrivalTime"]
    (image.GetCellData() if cells else image.GetPointData()).RemoveArray("Speed")
    assert_array_equal(solve(image, [4, 4, 4], SpeedArray=speed_array)["ArrivalTime"], expected)


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
@pytest.mark.parametrize("direction, speeds", [
    (Rotation.random(random_state=5).as_matrix() * [1, -1, 1], (4, 2, 1)),
    (SHEAR, (4, 2, 1)), (SHEAR, None)], ids=["oblique", "sheared", "sheared alone"])
@pytest.mark.parametrize("shape", [(41, 41, 41), (61, 1, 61), (1, 61, 61)], ids=str)
def test_times_and_gradients_are_those_of_the_world(shape, direction, speeds, solver):
    tensor = np.eye(3) if speeds is None else turned(speeds)
    world = places(shape) @ direction.T
    seed = world[tuple(size // 2 for size in shape)]
    result = solve(uniform(tensor, shape, spacing=SPACING, direction=direction), seed,
                   Solver=solver, ComputeGradient=True, TensorArray="" if speeds is None else "D")
    plane = np.linalg.qr(direction[:, np.array(shape) > 1])[0]
    within, ways = plane.T @ tensor @ plane, (world - seed).squeeze() @ plane
    exact = exact_times(ways, within)
    assert np.abs(result["ArrivalTime"] - exact).mean() < 0.08 * exact.mean()
    far = exact > exact.mean()
    slopes = ways[far] @ np.linalg.inv(within) / exact[far, None] @ plane.T
    misses = np.linalg.norm(result["ArrivalGradient"][far] - slopes, axis=1)
    assert np.median(misses / np.linalg.norm(slopes, axis=1)) < 0.04


def test_lengths_and_volumes_allow_for_a_shear():
    image = image_of(np.ones((31, 31, 31)), direction=SHEAR)
    ends = np.array([[3, 28, 5], [27, 2, 26]]) @ SHEAR.T
    path = update(vtkEikonalMinimalPath(), image, SeedPoints=ends[0], TargetPoints=ends[1])
    assert_allclose(values_of(path, "Length"), np.linalg.norm(ends[1] - ends[0]), rtol=1e-3)
    stopped = solve(image, ends[0], TensorArray="", StopAt="Volume", StopVolume=500)
    assert field_of(stopped.output, "ReachedCount") == 500  # The determinant is 1.


@pytest.mark.parametrize("setting", [dict(Solver="SFMM"), dict(Accuracy="High")], ids=str)
def test_other_solvers_ignore_a_shear_with_a_warning_and_refuse_tensors(setting):
    ones = np.ones((9, 8, 7))
    found = solve(image_of(ones, direction=SHEAR), [0, 0, 0], attempt, TensorArray="", **setting)
    upright = solve(image_of(ones, spacing=np.linalg.norm(SHEAR, axis=0)), [0, 0, 0],
                    TensorArray="", **setting)
    assert len(found.warnings) == 1 and "sheared" in found.warnings[0]
    assert_allclose(found["ArrivalTime"], upright["ArrivalTime"], rtol=1e-6)
    assert "Auto and FMM" in solve(uniform(np.eye(3), ones.shape), [0, 0, 0], refusal, **setting)


def test_labels_part_where_the_fronts_meet():
    tensor, shape = turned((5, 2, 1)), (41, 41, 41)
    seeds, starts = np.array([[8, 10, 12], [30, 22, 35], [20, 35, 5]]), [0, 2, -1]
    result = solve(uniform(tensor, shape), seeds.ravel(), SeedTimes=starts, SeedLabels=[5, 0, -3],
                   ComputeLabels=True)
    alone = np.array([start + exact_times(places(shape, 1) - seed, tensor)
                      for seed, start in zip(seeds, starts)])
    first, second = np.sort(alone, axis=0)[:2]
    clear = second - first > 1
    assert_array_equal(result["Label"][clear], np.array([5, 0, -3])[alone.argmin(axis=0)][clear])
    assert clear.mean() > 0.8


def test_bad_tensors_are_walls_with_one_warning():
    tensors = everywhere(np.eye(3), (8, 7, 6)).copy()
    bad = [np.zeros(9), -np.eye(3), np.ones(9), np.full(9, np.nan), np.diag([1, np.inf, 1]),
           np.eye(3) + np.eye(3, k=1), 9.96921e36 * np.eye(3)]
    tensors[:7, 3, 3] = [np.ravel(each) for each in bad]
    speed = np.ones(tensors.shape[:3])
    speed[0, 3, 3] = 0  # A wall's tensor does not count.
    result = solve(with_components(image_of(speed), D=tensors), [0, 0, 0], attempt)
    speed[:7, 3, 3] = 0
    assert len(result.warnings) == 1 and '"D" has 6 tensors that are not' in result.warnings[0]
    assert_allclose(result["ArrivalTime"],
                    solve(image_of(speed), [0, 0, 0], TensorArray="")["ArrivalTime"], rtol=1e-5)


def test_a_fibre_of_zero_has_no_direction_and_a_missing_one_is_a_wall():
    fibres = np.zeros((9, 9, 2))
    fibres[8, 8] = np.nan
    result = solve(with_components(image_of(np.ones((9, 9))), F=fibres), [0, 0, 0], attempt,
                   TensorArray="", FibreArray="F")
    assert len(result.warnings) == 1 and "1 fibre that is not finite" in result.warnings[0]
    assert result["Reached"].sum() == 80 and result["ArrivalTime"][8, 0] == 8


def test_an_extreme_ratio_is_clamped_with_a_warning():
    image = with_components(uniform(np.diag([1e6, 1, 1]), (5, 5, 5)),
                            F=everywhere([1, 0, 0], (5, 5, 5)))
    fibres = dict(TensorArray="", FibreArray="F", FibreRatio=99)
    for setting, along in (({}, 1000), (fibres, 20)):
        result = solve(image, [0, 0, 0], attempt, **setting)
        assert len(result.warnings) == 1 and "clamped" in result.warnings[0]
        assert_allclose(result["ArrivalTime"][[4, 0], [0, 4], 0], [4 / along, 80 / along], 1e-5)


@pytest.mark.parametrize("setting, words", [
    (dict(FibreArray="D"), "Both"), (dict(TensorArray="Speed"), "1 component."),
    (dict(TensorArray="", FibreArray="D"), "9 components"), (dict(TensorArray="E"), "no array"),
    (dict(TensorArray="", FibreArray="F", FibreRatio=0), "FibreRatio is 0"),
    (dict(TensorArray="F"), "3 components")], ids=str)
def test_a_bad_setting_is_named(setting, words):
    image = with_components(uniform(np.eye(3), (4, 4, 4)), F=np.ones((4, 4, 4, 3)))
    assert words in solve(image, [0, 0, 0], refusal, **setting)


def test_two_components_are_refused_outside_the_plane_of_x_and_y():
    image = with_components(image_of(np.ones((5, 1, 5))), F=np.ones((5, 1, 5, 2)))
    assert "plane of x and y" in solve(image, [0, 0, 0], refusal, TensorArray="", FibreArray="F")


@pytest.mark.parametrize("scale", [1e-80, 1e80])
def test_tensors_beyond_a_float_get_a_warning_and_work_in_double(scale):
    image = uniform(scale * np.eye(3), (5, 5, 5))
    (warning,) = solve(image, [0, 0, 0], attempt).warnings
    assert "Set Precision to Double" in warning
    assert solve(image, [0, 0, 0], Precision="Double")["ArrivalTime"][4, 0, 0] == pytest.approx(
        4 / scale**0.5, rel=1e-9, abs=0)


def test_a_distance_warns_of_a_shear():
    image = image_of(np.indices((4, 4, 4))[2] - 1.5, direction=SHEAR)
    (warning,) = attempt(vtkEikonalDistance(), image).warnings
    assert "sheared" in warning


def test_the_4d_filter_refuses_tensors():
    source = Series([uniform(np.eye(3), (4, 4, 4))] * 2)
    solver = configure(vtkEikonalArrivalTime4D(), SeedPoints=[0, 0, 0], TensorArray="D")
    solver.SetInputConnection(source.GetOutputPort())
    assert "4D filter takes no TensorArray" in refusal(solver)


def test_a_reused_filter_follows_its_tensors_and_borders():
    image, reused = uniform(turned((3, 2, 1)), (9, 8, 7)), vtkEikonalArrivalTime()
    for tensors, flag in (("", 0), ("D", 0), ("", 0), ("", 1), ("D", 1), ("", 0)):
        setting = dict(TensorArray=tensors, Periodic=[flag] * 3)
        assert_array_equal(update(reused, image, SeedPoints=[1, 1, 1], **setting)["ArrivalTime"],
                           solve(image, [1, 1, 1], **setting)["ArrivalTime"])
