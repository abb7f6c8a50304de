"""Fronts lie where the times say, on any grid, and nowhere else."""

import numpy as np
import pytest
from eikonal import (vtkEikonalArrivalTime, vtkEikonalDistance, vtkEikonalFronts,
                     vtkEikonalSegmentation)
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support import nifti
from Testing.Support.blocks import BALL, RADII, assert_same_shapes, cut, group, rectilinear
from Testing.Support.images import image_of
from Testing.Support.updates import attempt, refusal, update


def fronts_of(image, **properties):
    return update(vtkEikonalFronts(), image, **properties).output


def places(fronts):
    return vtk_to_numpy(fronts.GetPoints().GetData())


def values(fronts, name):
    return vtk_to_numpy(fronts.GetPointData().GetArray(name))


def times_used(fronts):
    return vtk_to_numpy(fronts.GetFieldData().GetArray("Times"))


def corners(fronts, cells, count):
    """Indexed [cell, corner, coordinate]."""
    return places(fronts)[vtk_to_numpy(cells.GetConnectivityArray()).reshape(-1, count)]


def area_vectors(fronts):
    a, b, c = corners(fronts, fronts.GetPolys(), 3).transpose(1, 0, 2)
    return np.cross(b - a, c - a) / 2


def draw_grid(random, shape):
    """Any turn, mirror, shear, spacing and extent, and each voxel's world position."""
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0] * random.choice([-1, 1], 3)
    direction = turn @ (np.eye(3) + np.triu(random.uniform(-0.3, 0.3, (3, 3)), 1))
    spacing = random.uniform(0.8, 1.2, 3) * random.choice([-1, 1], 3)
    grid = dict(direction=direction, spacing=spacing, origin=random.uniform(-300, 300, 3),
                start=random.integers(-50, 50, 3).tolist(), cells=bool(random.integers(2)))
    is_flat = np.array(shape) == 1
    indices = np.moveaxis(np.indices(shape), 0, -1) + grid["start"] + 0.5 * grid["cells"] * ~is_flat
    return grid, grid["origin"] + indices * grid["spacing"] @ direction.T


def image_on(grid, times, name="Time", **others):
    image = image_of(times, name, **grid, **others)
    extent = np.reshape(image.GetExtent(), (3, 2))
    extent[:, 1] = np.where(np.array(times.shape) == 1, extent[:, 0], extent[:, 1])
    image.SetExtent(*extent.ravel())
    return image


@pytest.mark.parametrize("case", range(16))
def test_a_sphere_has_its_place_volume_and_normals_on_any_grid(case):
    grid, world = draw_grid(np.random.default_rng(case), (29, 28, 27))
    centre = world[14, 14, 13] + 0.2
    fronts = fronts_of(image_on(grid, np.linalg.norm(world - centre, axis=-1)), Times=[7])
    offsets = places(fronts) - centre
    # A chord of length h lies at most h^2 / (8 r) off.
    assert_allclose(np.linalg.norm(offsets, axis=1), 7, atol=1.35**2 / (8 * 7))
    assert_allclose(values(fronts, "Normals"), offsets / 7, atol=0.02)
    apexes = corners(fronts, fronts.GetPolys(), 3)[:, 0] - centre
    volume = (area_vectors(fronts) * apexes).sum() / 3
    assert volume == pytest.approx(4 / 3 * np.pi * 7**3, rel=0.03)


@pytest.mark.parametrize("case", range(4))
@pytest.mark.parametrize("shape", [(25, 24, 1), (25, 1, 24), (1, 25, 24)])
def test_a_flat_image_gives_a_circle_in_its_plane(shape, case):
    grid, world = draw_grid(np.random.default_rng([case, *shape]), shape)
    plane = world.squeeze()
    centre = plane[12, 12]
    fronts = fronts_of(image_on(grid, np.linalg.norm(world - centre, axis=-1)), Times=[7])
    assert_allclose(np.linalg.norm(places(fronts) - centre, axis=1), 7, atol=0.04)
    across = np.cross(plane[1, 0] - plane[0, 0], plane[0, 1] - plane[0, 0])
    assert_allclose((places(fronts) - centre) @ across, 0, atol=1e-9)
    steps = np.diff(corners(fronts, fronts.GetLines(), 2), axis=1)
    assert np.linalg.norm(steps, axis=-1).sum() == pytest.approx(2 * np.pi * 7, rel=0.01)


@pytest.mark.parametrize("shape", [(9, 1, 1), (1, 9, 1), (1, 1, 9)])
def test_a_row_gives_vertices(shape):
    grid, world = draw_grid(np.random.default_rng(shape), shape)
    times = np.reshape([3, 2, 1, 0, 1, 2, np.nan, 0, 0], shape)
    fronts = fronts_of(image_on(grid, times), Times=[1.5])
    row = world.squeeze()
    assert fronts.GetNumberOfVerts() == 2
    assert_allclose(places(fronts), [(row[1] + row[2]) / 2, (row[4] + row[5]) / 2])


@pytest.mark.parametrize("affine", [nifti.OBLIQUE, nifti.LEFT_HANDED, np.diag([-1, -1, 2, 1])])
def test_the_front_of_a_flipped_or_oblique_scan_surrounds_its_seed(affine, tmp_path):
    scan = nifti.read(nifti.save(tmp_path / "a.nii", np.full((41, 31, 17), 2, "i2"), affine)).output
    seed = (affine @ [20, 15, 8, 1])[:3]
    times = update(vtkEikonalArrivalTime(), scan, SeedPoints=seed, Accuracy="High").output
    radii = np.linalg.norm(places(fronts_of(times, Times=[6])) - seed, axis=1)
    assert_allclose(radii, 12, atol=0.15)


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("depth", [1, 7])
@pytest.mark.parametrize("unreached", [
    {"Unreached": "Ceiling"}, {"Unreached": "NaN"}, {"Unreached": "Infinity"},
    {"Unreached": "Value"}, {"Unreached": "Value", "UnreachedValue": 5.25}])
def test_a_plane_front_in_a_channel_has_no_sides(unreached, depth, cells):
    speed, seeds = np.zeros((2, 20, 11, depth))
    speed[:, 3:8], seeds[0, 3:8] = 1, 1
    if depth == 1:
        speed, seeds = speed[..., 0], seeds[..., 0]
    times = update(vtkEikonalArrivalTime(), image_of(speed, cells=cells, Seeds=seeds),
                   SeedArray="Seeds", StopAt="Time", StopTime=12, **unreached).output
    fronts = fronts_of(times, Times=[5.5])
    assert_allclose(places(fronts)[:, 0], 5.5 + cells / 2)
    assert set(places(fronts)[:, 1] - cells / 2) == {3, 4, 5, 6, 7}
    if depth > 1:
        assert_allclose(area_vectors(fronts).sum(axis=0), [4 * 6, 0, 0])
        assert_allclose(values(fronts, "Normals") - [1, 0, 0], 0)
    assert_allclose(times_used(fronts_of(times)), [2, 4, 6, 8, 10])


@pytest.mark.parametrize("case", range(8))
@pytest.mark.parametrize("shape", [(30, 30), (12, 12, 12)])
def test_among_random_walls_each_point_is_between_reached_voxels(shape, case):
    random = np.random.default_rng(case)
    speed = random.uniform(0.5, 2, shape) * (random.random(shape) > 0.25)
    speed[(5,) * len(shape)] = 1
    solved = update(vtkEikonalArrivalTime(), image_of(speed), SeedPoints=[5, 5, 5], Unreached="NaN")
    fronts = attempt(vtkEikonalFronts(), solved.output).output
    points = places(fronts)[:, :len(shape)]
    assert len(points) > 20
    before, after = (solved["ArrivalTime"][tuple(end(points).astype(int).T)]
                     for end in (np.floor, np.ceil))
    assert_allclose(before + (points % 1).sum(axis=1) * (after - before),
                    values(fronts, "ArrivalTime"), rtol=1e-5)
    if len(shape) == 3:
        assert_allclose(np.linalg.norm(values(fronts, "Normals"), axis=1), 1, rtol=1e-6)


def test_fronts_that_are_about_to_meet_face_each_other():
    ridge = np.broadcast_to(np.reshape([0, 1, 2, 0.8, -0.2], (5, 1, 1)), (5, 2, 2))
    fronts = fronts_of(image_of(ridge), Times=[1.95])
    assert_allclose(values(fronts, "Normals")[:, 0], np.sign(2 - places(fronts)[:, 0]))


def test_a_segmentation_has_no_front_along_what_it_did_not_reach():
    x, y, z = np.indices((30, 30, 30)) - 15
    scan = image_of(100.0 * (x**2 + y**2 + z**2 < 100), "Image", Mask=(x < 3) * 1)
    found = update(vtkEikonalSegmentation(), scan, SeedPoints=[15, 15, 15], MaskArray="Mask")
    fronts = fronts_of(found.output, Times=[found["ArrivalTime"][9, 15, 15]])
    assert fronts.GetPointData().GetScalars().GetName() == "ArrivalTime"
    assert places(fronts)[:, 0].max() == 17


def test_without_arrival_times_the_active_scalars_are_contoured():
    level = image_of(np.indices((20, 4, 4))[0] - 4.25, "Level")
    distance = update(vtkEikonalDistance(), level, IsoValue=0, BandWidth=6).output
    assert_allclose(places(fronts_of(distance, Times=[3]))[:, 0], 7.25)
    assert_allclose(places(fronts_of(distance, TimeArray="Reached", Times=[0.5]))[:, 0], 10.5)


@pytest.mark.parametrize("kind", ["u1", "i2", "i4", "i8", "f4", "f8"])
def test_points_have_the_arrays_and_labels_are_not_blended(kind):
    x = np.indices((6, 3, 3))[0]
    fronts = fronts_of(image_of((4 * x).astype(kind), "Time", Label=7 * x, Depth=10.0 * x),
                       Times=[11, 5, 11])
    assert_array_equal(times_used(fronts), [5, 11])
    for name, expected in {"Time": [5, 11], "Label": [7, 21], "Depth": [12.5, 27.5]}.items():
        assert_array_equal(values(fronts, name), np.repeat(expected, 9))


def test_times_with_no_front_get_one_warning():
    ramp = image_of(np.indices((9, 3, 3))[0] * 1.0)
    result = attempt(vtkEikonalFronts(), ramp, Times=[4.5, 20, 30])
    warning, = result.warnings
    assert "no front at 20, nor at 1 more" in warning and "from 0 to 8" in warning
    assert_allclose(places(result.output)[:, 0], 4.5)


@pytest.mark.parametrize("value, properties, cause", [
    (1, {"Times": [np.nan]}, "finite times"), (1, {"NumberOfFronts": 0}, "NumberOfFronts is 0"),
    (1, {"TimeArray": "Absent"}, "Set TimeArray"), (np.inf, {}, "no reached voxel")])
def test_bad_input_is_refused(value, properties, cause):
    assert cause in refusal(vtkEikonalFronts(), image_of(np.full((3, 3), value)), **properties)


def test_a_reused_filter_equals_a_new_one():
    reused = vtkEikonalFronts()
    for shape in [(5, 6, 7), (8, 4), (9,)] * 2:
        image = image_of(np.random.default_rng(0).random(shape))
        again, new = update(reused, image).output, fronts_of(image)
        assert again.GetNumberOfCells() == new.GetNumberOfCells()
        assert_array_equal(places(again), places(new))


@pytest.mark.parametrize("cells", [False, True])
def test_auto_finds_the_times_in_blocks_and_rectilinear_grids(cells):
    image = image_of(BALL, "Image", spacing=(1, -2, 0.5), cells=cells, ArrivalTime=RADII)
    last = np.array(image.GetDimensions()) - 1
    halves = group(cut(image, (0, 0, 0), (6, *last[1:])), cut(image, (6, 0, 0), last, True))
    for data in (halves, rectilinear(image)):
        assert_same_shapes(fronts_of(data, TimeArray="Auto"),
                           fronts_of(image, TimeArray="ArrivalTime"))


def test_a_fill_value_is_a_wall():
    ramp = np.indices((9, 5, 3), np.float32)[0]
    ramp[:, 4] = 9.96921e36
    result = attempt(vtkEikonalFronts(), image_of(ramp), NumberOfFronts=1)
    assert len(result.warnings) == 1 and result.output.GetBounds() == (4, 4, 0, 3, 0, 2)


def test_reached_from_another_filter_does_not_count():
    x, y = np.indices((30, 30))
    image = image_of(1.0 * ((abs(x - 15) > 1) | (abs(y - 15) < 3)),
                     Scan=100.0 * (np.hypot(x - 7, y - 15) < 5))
    times = update(vtkEikonalArrivalTime(), image, SeedPoints=[25, 15, 0], StopAt="Time",
                   StopTime=18).output
    distance = update(vtkEikonalDistance(), times, IsoValue=10).output
    assert_same_shapes(fronts_of(distance, Times=[12]), fronts_of(times, Times=[12]))
    objects = [update(vtkEikonalSegmentation(), given, ImageArray="Scan", SeedPoints=[7, 15, 0])
               for given in (times, image)]
    assert_same_shapes(*(fronts_of(found.output) for found in objects))
