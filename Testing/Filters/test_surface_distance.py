"""Distances from the Surface input, against closed forms and brute force."""

import numpy as np
import pytest
from eikonal import vtkEikonalDistance
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkStripper
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkFiltersSources import (vtkCellTypeSource, vtkPlaneSource,
                                          vtkRegularPolygonSource, vtkSphereSource,
                                          vtkSuperquadricSource)

from Testing.Support.blocks import group
from Testing.Support.images import add_array, image_of, points_of
from Testing.Support.meshes import (box_distance, box_of, centres_of, is_enclosed, mesh_distance,
                                    mesh_of, output_of, segment_distance, square_of, triangles_of,
                                    wavy_ring)
from Testing.Support.updates import attempt, refusal, update

CUBE = image_of(np.ones((21, 21, 21)))
PLACES = centres_of(CUBE)
SHEET = image_of(np.ones((21, 21)))
BOX = (4, 5, 6), (16, 14, 13)


def measure(surface, image=CUBE, **properties):
    return update(vtkEikonalDistance(), image, SurfaceData=surface, Precision="Double",
                  **properties)


def assert_distance(surface, expected, image=CUBE, **properties):
    assert_allclose(measure(surface, image, **properties)["Distance"], expected, atol=1e-9)


def outline_distance(places, corners):
    """Signed by the angle that the outline turns around each place of a sheet."""
    edges = list(zip(corners, np.roll(corners, -1, axis=0)))
    flat = [np.subtract(corner, places) @ [1, 1j, 0] for corner in corners]
    turned = sum(np.angle(b * np.conj(a)) for a, b in zip(flat, flat[1:] + flat[:1]))
    return (np.min([segment_distance(places, a, b) for a, b in edges], axis=0)
            * np.where(abs(turned) > np.pi, -1, 1))


def test_a_box_of_side_20_is_minus_10_at_its_centre():
    image = vtkImageData()  # Without any array.
    image.SetExtent(-15, 15, -15, 15, -15, 15)
    result = update(vtkEikonalDistance(), image, SurfaceData=box_of([-10] * 3, [10] * 3))
    assert result["Distance"][15, 15, 15] == -10 and result["Reached"].all()
    assert_allclose(result["Distance"], box_distance(centres_of(image), -10, 10), atol=1e-6)


@pytest.mark.parametrize("seed", range(12))
def test_any_winding_on_any_image(seed):
    random = np.random.default_rng(seed)
    points, triangles = wavy_ring(12, 5)
    points = points @ np.linalg.qr(random.normal(size=(3, 3)))[0] * random.uniform(4, 14)
    shape, cells = random.integers(2, 18, 3), seed % 3 == 0
    image = image_of(np.ones(shape), cells=cells, start=-shape // 2, origin=random.normal(size=3),
                     spacing=random.uniform(0.3, 3, 3) * random.choice([-1, 1], 3),
                     direction=np.linalg.qr(random.normal(size=(3, 3)))[0])
    places = centres_of(image, cells)
    exact = mesh_distance(places, points[triangles])
    mesh = mesh_of(points, random.permuted(triangles, axis=1))
    assert_distance(mesh, np.where(is_enclosed(places, points[triangles]), -exact, exact), image)
    assert_distance(mesh, exact, image, Signed=False)


@pytest.mark.parametrize("seed", range(4))
def test_vertices_and_edges_on_the_rows_of_voxels(seed):
    sphere = triangles_of(output_of(vtkSphereSource(), ThetaResolution=4, PhiResolution=5))
    stretch = np.random.default_rng(seed).integers(-6, 7, (3, 3)) + 10 * np.eye(3)
    triangles = np.round(sphere @ stretch) + 10
    exact = mesh_distance(PLACES, triangles)
    assert_distance(mesh_of(triangles, np.arange(triangles.size // 3).reshape(-1, 3)),
                    np.where(is_enclosed(PLACES, triangles), -exact, exact))


@pytest.mark.parametrize("low, high", [
    ((-7, 3, 5.5), (9, 40, 12)), ((-30, -40, -9), (50, 35, 44)), ((30, 2, -20), (41, 9, -11))])
def test_a_surface_beyond_the_image(low, high):
    assert_distance(box_of(low, high), box_distance(PLACES, low, high))


@pytest.mark.parametrize("boxes, inside", [
    ([((1, 1, 1), (7, 8, 9)), ((11, 9, 3), (18, 19, 17))], lambda a, b: a | b),
    ([([1] * 3, [19] * 3), ([4] * 3, [16] * 3), ([8] * 3, [12] * 3)], lambda a, b, c: a & ~b | c),
    ([BOX, ((8, 1, 8), (12, 19, 11))], lambda a, b: a | b),
    ([BOX, ((4, 5, 13), (16, 14, 18))], lambda a, b: a | b),
    ([BOX, ((16, 7, 8), (19, 12, 11))], lambda a, b: a | b),
    ([BOX, BOX], lambda a, b: a)],
    ids=["apart", "nested", "overlapping", "stacked", "touching", "twice"])
def test_several_parts(boxes, inside):
    each = [box_distance(PLACES, *box) for box in boxes]
    assert_distance(group(*(box_of(*box) for box in boxes)),
                    np.abs(each).min(axis=0) * np.where(inside(*(d < 0 for d in each)), -1, 1))


def test_strips_and_seams():
    points, triangles = wavy_ring(12, 5)
    mesh = mesh_of(10 + 9 * points, triangles)
    assert_distance(output_of(vtkStripper(), mesh), measure(mesh)["Distance"])
    halves = [mesh_of(10 + 9 * points + shift, part)
              for shift, part in ((0, triangles[:60]), (1e-6, triangles[60:]))]
    assert_allclose(measure(group(*halves))["Distance"], measure(mesh)["Distance"], atol=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_polygons_that_are_not_convex(seed):
    random = np.random.default_rng(seed)
    count = 4 if seed < 3 else random.integers(5, 40)
    angles = 2 * np.pi * (np.arange(count) + random.uniform(0, 0.9, count)) / count
    radii = random.uniform(1, 9, count)
    base = np.stack([10 + radii * np.cos(angles), 10 + radii * np.sin(angles), 0 * radii], -1)
    if seed == 0:
        base = np.array([(10, 10.5, 0), (1, 2, 0), (10, 14, 0), (19, 2, 0)])  # A dart.
    across = outline_distance(PLACES * (1, 1, 0), base)
    assert_distance(mesh_of(base + (0, 0, 3), [range(count)]), across[..., 0], SHEET)

    sides = [(i, (i + 1) % count, (i + 1) % count + count, i + count) for i in range(count)]
    prism = mesh_of([base + (0, 0, 4), base + (0, 0, 16)],
                    [range(count), range(count, 2 * count), *sides])
    assert_distance(prism, box_distance(np.stack([across, abs(PLACES[..., 2] - 10) - 6], -1),
                                        -np.inf, 0))


def solid(low, high):
    return image_of(np.ones(np.subtract(high, low) + 1), start=low)


@pytest.mark.parametrize("make", [
    lambda: solid(*BOX),
    lambda: output_of(vtkDataSetTriangleFilter(), solid(*BOX)),
    lambda: group(solid(BOX[0], (9, 14, 13)),
                  output_of(vtkAppendFilter(), solid((9, 5, 6), BOX[1]))),
    lambda: group(solid(*BOX), vtkPolyData(), solid(*BOX))],
    ids=["image", "tetrahedra", "blocks", "twice"])
def test_the_boundary_of_solids(make):
    assert_distance(make(), box_distance(PLACES, *BOX))


@pytest.mark.parametrize("cell_type", [10, 12, 13, 14, 24, 25])
def test_each_kind_of_solid(cell_type):
    solids = output_of(vtkCellTypeSource(), CellType=cell_type, BlocksDimensions=(3, 2, 4))
    image = image_of(np.ones((12, 12, 12)), spacing=[0.45] * 3, origin=[-0.6] * 3)
    assert_distance(solids, box_distance(centres_of(image), 0, (3, 2, 4)), image)


def test_a_source_with_seams_of_rounding_is_closed():
    ring = output_of(vtkSuperquadricSource(), Toroidal=1, Size=9, Center=(10, 10, 10))
    found = measure(ring)["Distance"]
    assert found[10, 10, 10] > 0 and found[17, 10, 10] < 0


def test_an_open_surface_is_unsigned():
    plane = output_of(vtkPlaneSource(), Origin=(2, 3, 7.25), Point1=(15, 3, 7.25),
                      Point2=(2, 30, 7.25))
    exact = box_distance(PLACES, (2, 3, 7.25), (15, 30, 7.25))
    result = attempt(vtkEikonalDistance(), CUBE, SurfaceData=plane)
    assert len(result.warnings) == 1 and "open, as at (2, 3, 7.25)" in result.warnings[0]
    assert_allclose(result["Distance"], exact, atol=1e-5)
    assert_distance(plane, exact, Signed=False)
    line = mesh_of([(1, 2, 3), (17, 11.5, 8)], [(0, 1)], "Lines")
    assert_distance(line, segment_distance(PLACES, (1, 2, 3), (17, 11.5, 8)), Signed=False)


@pytest.mark.parametrize("axes", [(0, 1, 2), (0, 2, 1), (2, 0, 1)])
def test_lines_on_a_flat_image(axes):
    corners = np.array([(2, 2, 0), (18, 4, 0), (9, 9, 0), (17, 17.5, 0), (2, 15, 0)])
    image = image_of(np.ones((21, 21, 1)).transpose(axes))
    points, places = (corners + (0, 0, 5))[:, axes], centres_of(SHEET)
    exact = outline_distance(places, corners)
    assert_distance(mesh_of(points, [(0, 1, 2), (4, 3, 2), (4, 0)], "Lines"), exact, image)
    opened = attempt(vtkEikonalDistance(), image, SurfaceData=mesh_of(points, [range(5)], "Lines"))
    assert "unsigned" in opened.warnings[0] and opened["Distance"].min() == 0


def test_a_polygon_with_its_own_outline():
    disc = output_of(vtkRegularPolygonSource(), NumberOfSides=200, Radius=7, Center=(10, 10, 0))
    exact = np.linalg.norm(centres_of(SHEET) - (10, 10, 0), axis=-1) - 7
    assert_allclose(measure(disc, SHEET)["Distance"], exact, atol=1e-3)


@pytest.mark.parametrize("height", [6, 8.5, 13])
def test_a_flat_image_cuts_a_surface(height):
    image = image_of(np.ones((21, 21)), origin=(0, 0, height))
    assert_distance(box_of(*BOX), box_distance(centres_of(image)[..., :2], (4, 5), (16, 14)), image)
    row = image_of(np.ones(21), origin=(0, 7, height))
    assert_distance(box_of(*BOX), abs(np.arange(21) - 10) - 6, row)


def test_a_single_voxel():
    assert_distance(box_of(*BOX), -2, image_of(np.ones(1), origin=(9, 7, 9)))


@pytest.mark.parametrize("speeds", [{}, {"SpeedArray": "Speed"}])
def test_a_band_holds_what_a_full_solve_gives(speeds):
    points, triangles = wavy_ring(30, 12)
    mesh = mesh_of(10 + 10 * points, triangles)
    full = measure(mesh, NumberOfThreads=1, **speeds)["Distance"]
    band = measure(mesh, BandWidth=1.5, **speeds)
    within = abs(full) <= 1.5
    assert_array_equal(band["Reached"], within)
    assert_array_equal(band["Distance"][within], full[within])
    assert_allclose(band["Distance"][~within], 1.5 * np.sign(full[~within]), rtol=0.01)


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("accuracy, error", [("First Order", 0.8), ("High", 0.5)])
def test_travel_times(accuracy, error, cells):
    image = image_of(np.full((21, 21, 21), 4.0), cells=cells)
    sphere = output_of(vtkSphereSource(), Radius=6.3, Center=(10, 10, 10), ThetaResolution=20,
                       PhiResolution=20)
    exact = measure(sphere, image)["Distance"]
    found = 4 * measure(sphere, image, SpeedArray="Speed", Accuracy=accuracy)["Distance"]
    assert_allclose(found[abs(exact) < 0.99], exact[abs(exact) < 0.99], atol=1e-9)
    assert_allclose(found[exact > -4], exact[exact > -4], atol=error)


@pytest.mark.parametrize("how", ["MaskArray", "SpeedArray", "hidden"])
def test_walls(how):
    x = PLACES[..., 0]
    image = image_of(np.ones(x.shape), Open=1.0 * (x != 12))
    if how == "hidden":
        add_array(image.GetPointData(), "vtkGhostType", (2 * (x == 12)).astype(np.uint8))
    result = measure(box_of([-50] * 3, (4.4, 50, 50)), image,
                     **({} if how == "hidden" else {how: "Open"}))
    assert_array_equal(result["Reached"], x < 12)
    assert_allclose(result["Distance"][:12], x[:12] - 4.4, atol=1e-9)


@pytest.mark.parametrize("speeds, error", [({}, 1e-9), ({"SpeedArray": "Speed"}, 1e-6)])
def test_extension_takes_the_value_at_the_nearest_point(speeds, error):
    x, y, _ = np.moveaxis(PLACES, -1, 0)
    image = image_of(np.ones(x.shape), Inner=np.where(x < 7, y, np.nan),
                     Filled=np.where(x < 7, y, 9.96921e36))
    add_array(image.GetPointData(), "Place", PLACES, 3)
    found = measure(box_of([-50] * 3, (7.3, 50, 50)), image, ExtendArray="Place", **speeds)
    assert_allclose(found["Extended"], PLACES * (0, 1, 1) + (7.3, 0, 0), atol=error)
    for name in ("Inner", "Filled"):
        found = measure(box_of([-50] * 3, (7, 50, 50)), image, ExtendArray=name, **speeds)
        assert_allclose(found["Extended"], y, atol=error)
    assert found["Filled"].max() > 9e36


@pytest.mark.parametrize("accuracy", ["First Order", "High"])
@pytest.mark.parametrize("precision", ["Float", "Double"])
@pytest.mark.parametrize("surface", [None, box_of([-50] * 3, (2.5, 50, 50))])
def test_a_strip_of_zero_slowness_is_crossed_in_no_time(surface, precision, accuracy):
    x = np.indices((20, 4))[0]
    image = image_of(x - 2.5, "Level", Cost=np.where((x >= 8) & (x < 13), 0, 2.0))
    found = update(vtkEikonalDistance(), image, SurfaceData=surface, SpeedArray="Cost",
                   SpeedMeaning="Slowness", Precision=precision, Accuracy=accuracy)["Distance"]
    assert_allclose(found, 2 * (x - 2.5 - np.clip(x - 7, 0, 5)), atol=1e-4)


def test_a_fill_value_in_a_level_set_is_a_wall():
    level = np.where(np.arange(10) == 7, 9.96921e36, 4.5 - np.arange(10))
    result = attempt(vtkEikonalDistance(), image_of(level))
    assert len(result.warnings) == 1 and "fill value" in result.warnings[0]
    assert_array_equal(result["Reached"], np.arange(10) < 7)


@pytest.mark.parametrize("surface, image, properties, words", [
    (vtkPolyData(), CUBE, {}, "no lines, polygons or solids"),
    (points_of([1, 2, 3]), CUBE, {}, "no lines, polygons or solids"),
    (mesh_of([(0, 0, 0), (1, np.nan, 0), (0, 1, 0)], [(0, 1, 2)]), CUBE, {}, "finite points"),
    (box_of(*BOX), SHEET, {}, "does not cross it"),
    (box_of(*BOX), vtkImageData(), {}, "image is empty"),
    (box_of(*BOX), CUBE, {"BandWidth": -1}, "band width is -1"),
    (box_of([30] * 3, [40] * 3), CUBE, {"SpeedArray": "Speed"}, "outside the image"),
    (box_of(*BOX), image_of(np.zeros((21, 21, 21))), {"MaskArray": "Speed"}, "wholly in walls")])
def test_refusals(surface, image, properties, words):
    assert words in refusal(vtkEikonalDistance(), image, SurfaceData=surface, **properties)


def test_an_abort_empties_the_output_and_the_next_update_works():
    distance, image = vtkEikonalDistance(), image_of(np.ones((64, 64, 64)))
    observer = distance.AddObserver("ProgressEvent", lambda *_: distance.GetProgress() > 0
                                    and distance.SetAbortExecute(1))
    assert update(distance, image, SurfaceData=box_of(*BOX)).output.GetNumberOfPoints() == 0
    distance.RemoveObserver(observer)
    distance.SetAbortExecute(0)
    assert update(distance, Signed=False)["Distance"][0, 7, 9] == 4


@pytest.mark.parametrize("width", [1, 4])
@pytest.mark.parametrize("tilt", [0.3, 0.6])
def test_voxels_of_thick_slices_on_either_side_of_a_tilted_plane_are_exact(tilt, width):
    image = image_of(np.full((80, width, 12), 2.0), spacing=(1, 1, 10))
    centre, normal = np.array([40, 2, 55]), np.array([np.sin(tilt), 0, np.cos(tilt)])
    plane = square_of(centre, 300 * np.cross(normal, [0, 1, 0]), [0, 300, 0])
    times = measure(plane, image, SpeedArray="Speed", Signed=False)["Distance"]
    exact = abs((centres_of(image) - centre) @ normal)
    beside = exact < 9.9 * normal[2]
    assert_allclose(times[beside], exact[beside] / 2, atol=1e-9)


def test_no_voxel_of_a_thick_slice_starts_behind_a_wall():
    x = np.indices((12, 12, 4))[0]
    image = image_of(1.0 * (x != 6), spacing=(1, 1, 10))
    result = measure(box_of((2, 2, 13), (5, 9, 17)), image, SpeedArray="Speed")
    assert_array_equal(result["Reached"], x < 6)
