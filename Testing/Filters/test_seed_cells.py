"""SeedFrom: fronts that start from the lines, polygons and solids of the Seeds input."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalMinimalPath, vtkEikonalSegmentation
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource, vtkLineSource, vtkPlaneSource

from Testing.Support.blocks import group
from Testing.Support.images import add_array, image_of, points_of
from Testing.Support.meshes import (box_distance, box_of, centres_of, mesh_distance, mesh_of,
                                    output_of, segment_distance, square_of)
from Testing.Support.updates import attempt, refusal, update

CUBE = image_of(np.ones((21, 21, 21)))
PLACES = centres_of(CUBE)
SHEET = image_of(np.ones((21, 21)))


def solve(seeds, image=CUBE, **properties):
    return update(vtkEikonalArrivalTime(), image, SeedData=seeds, SeedFrom="Cells",
                  Precision="Double", ComputeLabels=True, **properties)


def plane(height, side=40):
    return output_of(vtkPlaneSource(), Origin=(0, 0, height), Point1=(side, 0, height),
                     Point2=(0, side, height))


def line(a, b, **arrays):
    return mesh_of([a, b], [(0, 1)], "Lines", **arrays)


@pytest.mark.parametrize("accuracy", ["First Order", "High"])
@pytest.mark.parametrize("height", [0, 10, 7.25])
def test_a_plane_gives_the_distance_to_it(height, accuracy):
    image = image_of(np.full((41, 41, 21), 2.0))
    result = solve(plane(height), image, Accuracy=accuracy)
    assert_allclose(result["ArrivalTime"], abs(centres_of(image)[..., 2] - height) / 2, atol=1e-9)
    assert (result["Label"] == 1).all()


def test_points_of_large_cells_get_a_warning_that_names_cells():
    image = image_of(np.ones((41, 41, 3)))
    result = attempt(vtkEikonalArrivalTime(), image, SeedData=plane(0))
    assert len(result.warnings) == 1 and "set SeedFrom to Cells" in result.warnings[0]
    assert result["ArrivalTime"][20, 20, 0] > 28
    fine = output_of(vtkLineSource(), Point1=(0, 0, 0), Point2=(40, 40, 0), Resolution=40)
    assert update(vtkEikonalArrivalTime(), image, SeedData=fine)["ArrivalTime"][20, 20, 0] == 0


@pytest.mark.parametrize("seed", range(10))
def test_voxels_beside_cells_start_at_their_exact_distance(seed):
    random = np.random.default_rng(seed)
    cells, spacing = seed % 3 == 0, random.uniform(0.7, 1.5, 3)
    image = image_of(np.full((15, 14, 13), 0.5), cells=cells, start=(-7, -7, -6),
                     spacing=spacing * random.choice([-1, 1], 3),
                     direction=np.linalg.qr(random.normal(size=(3, 3)))[0])
    corners, places = random.uniform(-2.4, 2.4, (3, 3)), centres_of(image, cells)
    if seed % 2:
        source, exact = mesh_of(corners, [(0, 1, 2)]), mesh_distance(places, corners[None])
    else:
        source, exact = line(*corners[:2]), segment_distance(places, *corners[:2])
    found, beside = solve(source, image)["ArrivalTime"] / 2, exact < 0.99 * spacing.min()
    assert beside.any()
    assert_allclose(found[beside], exact[beside], atol=2e-3)
    everywhere = solve(source, image, Accuracy="High")["ArrivalTime"] / 2
    assert_allclose(everywhere, exact, atol=0.75 * spacing.max())


@pytest.mark.parametrize("accuracy", ["First Order", "High"])
def test_a_tilted_plane_that_is_wider_than_the_image(accuracy):
    corners = np.array([(-90, -90, 0), (200, -90, 0), (-90, 200, 0)], float)
    corners[:, 2] = 4.1 + 0.4 * corners[:, 0] + 0.2 * corners[:, 1]
    exact = mesh_distance(PLACES, corners[None])
    found = solve(mesh_of(corners, [(0, 1, 2)]), Accuracy=accuracy)["ArrivalTime"]
    assert_allclose(found[exact < 0.9], exact[exact < 0.9], atol=2e-3)
    assert_allclose(found[7:14, 7:14, 5:16], exact[7:14, 7:14, 5:16], atol=0.05)


@pytest.mark.parametrize("tetrahedra", [False, True])
def test_a_solid_starts_all_its_voxels(tetrahedra):
    solid = image_of(np.ones((3, 3, 2)), origin=(3.5, 4, 5.25), spacing=(5, 6, 9))
    add_array(solid.GetPointData(), "StartTime", np.full(18, -2.0))
    found = solve(output_of(vtkDataSetTriangleFilter(), solid) if tetrahedra else solid)
    exact = np.maximum(box_distance(PLACES, (3.5, 4, 5.25), (13.5, 16, 14.25)), 0)
    assert_allclose(found["ArrivalTime"][exact < 1], exact[exact < 1] - 2, atol=1e-9)


@pytest.mark.parametrize("cell_type", [10, 12, 13, 14, 24, 25, 26, 27, 72])
def test_each_kind_of_solid(cell_type):
    solids = output_of(vtkCellTypeSource(), CellType=cell_type, BlocksDimensions=(3, 2, 4))
    image = image_of(np.ones((12, 12, 12)), spacing=[0.45] * 3, origin=[-0.6] * 3)
    exact = np.maximum(box_distance(centres_of(image), 0, (3, 2, 4)), 0)
    assert_allclose(solve(solids, image)["ArrivalTime"][exact < 0.44], exact[exact < 0.44],
                    atol=1e-6)


def test_cells_of_mixed_kinds_in_any_order():
    cells = points_of([(2, 3, 0), (2, 9, 0), (15, 6, 0)])
    cells.AllocateEstimate(2, 2)
    cells.InsertNextCell(3, 2, [0, 1])  # A line, and then a vertex.
    cells.InsertNextCell(1, 1, [2])
    times = solve(cells, image_of(np.ones((18, 12))))["ArrivalTime"]
    assert np.argwhere(times == 0).tolist() == [[2, j] for j in range(3, 10)] + [[15, 6]]


def test_polygons_are_hollow_in_a_volume_and_filled_on_a_flat_image():
    box = box_of((4, 4, 4), (16, 16, 16))
    assert solve(box)["ArrivalTime"][10, 10, 10] > 5
    assert_array_equal(solve(box, SHEET)["ArrivalTime"] == 0,
                       (abs(centres_of(SHEET)[..., :2] - 10) <= 6).all(axis=-1))


def test_start_times_are_interpolated():
    found = solve(line((0, 3, 9), (20, 3, 9), StartTime=[1, 11]), SHEET)["ArrivalTime"]
    assert_allclose(found[:, 3], 1 + np.arange(21) / 2, atol=1e-9)
    sloped = mesh_of([(0, 0, 5), (40, 0, 5), (0, 40, 5)], [(0, 1, 2)], StartTime=[0, 8, 4])
    assert_allclose(solve(sloped)["ArrivalTime"][..., 5], PLACES[..., 5, :] @ (0.2, 0.1, 0),
                    atol=1e-9)
    twice = group(*(line((0, 3, 0), (20, 3, 0), StartTime=[time] * 2) for time in (5, 2)))
    assert_allclose(solve(twice, SHEET)["ArrivalTime"][:, 3], 2)


def test_labels():
    lines = mesh_of([(2, 0, 0), (2, 20, 0), (17, 0, 0), (17, 9, 0), (17, 9, 0), (17, 20, 0)],
                    [(0, 1), (2, 3), (4, 5)], "Lines")
    x = centres_of(SHEET)[..., 0]
    assert_array_equal(solve(lines, SHEET)["Label"], np.where(x < 10, 1, 2))
    add_array(lines.GetCellData(), "Label", [7, 4, 4])
    add_array(lines.GetCellData(), "StartTime", [0, 4, 4])
    assert_array_equal(solve(lines, SHEET)["Label"], np.where(x < 12, 7, 4))
    halves = solve(line((0, 5, 0), (19, 5, 0), Label=[3, 9]), SHEET)["Label"]
    assert_array_equal(halves, np.where(x < 10, 3, 9))


def test_points_without_cells_stay_seeds():
    cloud = points_of([(3, 4, 5), (15.5, 2, 8)])
    assert_array_equal(solve(cloud)["Label"], update(
        vtkEikonalArrivalTime(), CUBE, SeedData=cloud, ComputeLabels=True)["Label"])
    both = solve(group(line((0, 20, 0), (20, 20, 0)), cloud))
    assert both["ArrivalTime"][3, 4, 5] == 0 and both["Label"][15, 2, 8] == 3


@pytest.mark.parametrize("accuracy", ["First Order", "High"])
def test_a_path_leaves_a_plane_at_a_right_angle(accuracy):
    path = update(vtkEikonalMinimalPath(), CUBE, SeedData=plane(2.3), SeedFrom="Cells",
                  TargetPoints=[7, 12, 18], Accuracy=accuracy).output
    points = vtk_to_numpy(path.GetPoints().GetData())
    assert_allclose(points[[0, -1]], [(7, 12, 2.3), (7, 12, 18)], atol=1e-6)
    assert path.GetCellData().GetArray("TravelTime").GetValue(0) == pytest.approx(15.7, abs=1e-4)


def test_lines_mark_one_object():
    bars = (abs(PLACES[..., 1:] - 10) <= 3).all(axis=-1) & (abs(PLACES[..., 0] - 10) <= 8)
    lines = group(line((4, 10, 10), (16, 10, 10)), line((4, 9, 11), (8, 9, 11)))
    found = update(vtkEikonalSegmentation(), image_of(100.0 * bars), SeedData=lines,
                   SeedFrom="Cells")["Segmentation"]
    assert found.max() == 1 and (found != bars).sum() <= 0.1 * bars.sum()


def test_parts_in_walls_or_outside_are_skipped_with_a_warning():
    x = centres_of(SHEET)[..., 0]
    lines = group(line((0, 3, 0), (20, 3, 0)), line((30, 0, 0), (30, 9, 0)))
    result = attempt(vtkEikonalArrivalTime(), image_of(1.0 * (x != 6)), SeedData=lines,
                     SeedFrom="Cells")
    assert_array_equal(result["Reached"], x != 6)
    assert len(result.warnings) == 2
    assert "(30, 0, 0) is skipped. It lies outside" in result.warnings[0]
    assert "(6, 3, 0) is skipped. It lies in a wall" in result.warnings[1]


@pytest.mark.parametrize("seeds, seed_from, words", [
    (plane(50), 1, "outside the image"),
    (line((0, 0, 0), (np.inf, 0, 0)), 1, "finite points"),
    (line((0, 0, 0), (9, 0, 0), StartTime=[0, np.nan]), 1, "start time nan"),
    (line((0, 0, 0), (9, 0, 0), Label=[1, np.nan]), 1, "label nan"),
    (plane(5), 2, "no SeedFrom number 2")])
def test_refusals(seeds, seed_from, words):
    assert words in refusal(vtkEikonalArrivalTime(), CUBE, SeedData=seeds, SeedFrom=seed_from)


@pytest.mark.parametrize("height", [0, -1e-5, 11])
@pytest.mark.parametrize("seed", range(4))
def test_a_plane_on_the_outer_face_of_oblique_cells(seed, height):
    axes, origin = Rotation.random(random_state=seed).as_matrix(), np.array([10.3, -7.1, 3.3])
    image = image_of(np.ones((8, 9, 10)), spacing=(0.7, 0.3, 1.1), origin=origin, direction=axes,
                     cells=True)
    face = square_of(origin + axes @ [2, 2, height], *20 * axes.T[:2])
    expected = abs((centres_of(image, cells=True) - origin) @ axes[:, 2] - round(height))
    assert_allclose(solve(face, image)["ArrivalTime"], expected, atol=1e-9)


@pytest.mark.parametrize("tilt", [0.3, 0.6])
def test_a_tilted_plane_between_thick_slices(tilt):
    image = image_of(np.ones((80, 4, 12)), spacing=(1, 1, 10))
    centre, normal = np.array([40, 2, 55]), np.array([np.sin(tilt), 0, np.cos(tilt)])
    times = solve(square_of(centre, 300 * np.cross(normal, [0, 1, 0]), [0, 300, 0]), image)
    exact = abs((centres_of(image) - centre) @ normal)[15:-15]
    beside = exact < 10 * normal[2]
    # No later than along the column of voxels.
    assert (times["ArrivalTime"][15:-15] <= exact / normal[2] + 1e-9)[beside].all()
    assert (times["ArrivalTime"][15:-15] >= exact - 1e-9)[beside].all()


def test_a_hidden_point_hides_the_seeds_cells_around_it():
    flags = (2 * (np.indices((7, 7, 7))[0] > 3)).astype(np.uint8)
    solid = image_of(np.ones(flags.shape), origin=(1, 1, 1), vtkGhostType=flags)
    assert_array_equal(solve(solid)["ArrivalTime"] == 0,
                       box_distance(PLACES, (1, 1, 1), (4, 7, 7)) <= 0)
