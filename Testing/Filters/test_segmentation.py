"""vtkEikonalSegmentation on made-up scans with known answers, and on real ones."""

import nibabel
import numpy as np
import pytest
from eikonal import vtkEikonalSegmentation as Segmentation
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Benchmarks.segmentation_targets import deepest, dice, random_voxel, targets_in
from Testing.Support.data import DATA_DIR, HEAD, HEAD_VENTRICLE, require
from Testing.Support.images import image_of, points_of
from Testing.Support.updates import attempt, refusal, update


def ball(centre, radius, shape=(32, 32, 32)):
    return np.linalg.norm(np.indices(shape).T - centre, axis=-1).T < radius


def scan_of(truth, noise=10):
    return np.round(100 * truth + np.random.default_rng(0).normal(50, noise, truth.shape))


def column(segmenter, name):
    return vtk_to_numpy(segmenter.GetTableOutput().GetColumnByName(name))


def triangles_of(surface):
    return vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)


def assert_closed(surface):
    """Each edge is walked once in either direction."""
    triangles = triangles_of(surface)
    edges = [tuple(edge) for n in range(3) for edge in triangles[:, [n, n - 1]]]
    assert len(set(edges)) == len(edges) > 0
    assert set(edges) == {(b, a) for a, b in edges}


def enclosed(surface):
    """The signed volume, and its centre."""
    corners = vtk_to_numpy(surface.GetPoints().GetData())[triangles_of(surface)]
    volumes = np.linalg.det(corners) / 6
    return volumes.sum(), volumes @ corners.sum(axis=1) / 4 / volumes.sum()


BALL = ball((16, 16, 16), 9)
CLICK = [16, 16, 16]


@pytest.mark.parametrize("stop", ["Volume", "Auto"])
def test_a_constant_image_fills_its_mask(stop):
    allowed = np.indices((20, 20, 20))[0] < 10
    image = image_of(np.full(allowed.shape, 7.0), Mask=allowed.astype(np.uint8))
    result = update(Segmentation(), image, MaskArray="Mask", SeedPoints=[5, 10, 10], StopAt=stop,
                    StopVolume=9000)
    assert result["Segmentation"].sum() == 4000
    assert_array_equal(result["Segmentation"], allowed)
    assert np.isfinite(result["ArrivalTime"]).all()


@pytest.mark.parametrize("noise", [10, 90])
def test_the_intensity_scale_changes_nothing(noise):
    scan = scan_of(BALL, noise)
    found = [update(Segmentation(), image_of(values), SeedPoints=CLICK)["Segmentation"]
             for values in (scan, scan * 1000, scan + 1000, scan.astype(np.int16))]
    assert dice(found[0] > 0, BALL) > 0.85
    for other in found[1:]:
        assert_array_equal(other, found[0])


def test_an_object_on_the_border_reaches_it_and_has_a_closed_surface():
    truth = ball((0, 16, 16), 10)
    segmenter = Segmentation()
    result = update(segmenter, image_of(scan_of(truth)), SeedPoints=[0, 16, 16])
    assert_array_equal(result["Segmentation"], truth)
    assert_closed(segmenter.GetSurfaceOutput())


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("mirror", [1, -1])
def test_surface_and_table_are_in_world_units(mirror, cells):
    turn = np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, mirror]])
    spacing, origin, start = np.array([0.5, 0.7, 1.2]), np.array([100, -30, 50]), (3, -4, 5)
    centre = origin + turn @ (spacing * (np.add(CLICK, start) + cells / 2))
    scan, segmenter = scan_of(BALL), Segmentation()
    result = update(segmenter, image_of(scan, "CT", spacing, origin, turn, start, cells),
                    SeedPoints=list(centre))
    assert_array_equal(result["Segmentation"], BALL)
    assert_array_equal(result["CT"], scan)
    assert column(segmenter, "VoxelCount").tolist() == [BALL.sum()]
    assert_allclose(column(segmenter, "Volume"), BALL.sum() * spacing.prod())
    assert_allclose(column(segmenter, "MeanIntensity"), scan[BALL].mean())

    surface = segmenter.GetSurfaceOutput()
    volume, middle = enclosed(surface)
    assert volume == pytest.approx(BALL.sum() * spacing.prod(), rel=0.03)
    assert_allclose(middle, centre, atol=0.01)
    outward = vtk_to_numpy(surface.GetPoints().GetData()) - centre
    assert (np.sum(vtk_to_numpy(surface.GetPointData().GetNormals()) * outward, axis=1) > 0).all()


def test_labels_compete_and_each_has_a_surface():
    left, right = ball((9, 16, 16), 8), ball((22, 16, 16), 8)
    image, seeds = image_of(scan_of(left | right, 0)), [9, 16, 16, 22, 16, 16]
    segmenter = Segmentation()
    assert_array_equal(update(segmenter, image, SeedPoints=seeds)["Segmentation"], left | right)
    found = update(segmenter, SeedLabels=[7, 3])["Segmentation"]
    assert_array_equal(found, (left | right) * np.where(np.arange(32) < 16, 7, 3)[:, None, None])
    assert column(segmenter, "Label").tolist() == [3, 7]
    surface = segmenter.GetSurfaceOutput()
    assert_closed(surface)
    assert set(vtk_to_numpy(surface.GetCellData().GetArray("Label"))) == {3, 7}


def test_painted_seeds_grow_to_the_boundary():
    painted = 5 * ball((16, 16, 16), 7).astype(np.uint8)
    result = update(Segmentation(), image_of(scan_of(BALL), Painted=painted), SeedArray="Painted")
    assert_array_equal(result["Segmentation"], 5 * BALL)
    assert_array_equal(result["ArrivalTime"] == 0, painted > 0)


def test_stops_at_a_volume_or_a_time():
    image = image_of(scan_of(BALL), spacing=(2, 2, 2))
    segmenter = Segmentation()
    for voxels in (100, BALL.sum(), 9000):
        found = update(segmenter, image, SeedPoints=[32] * 3, StopAt="Volume",
                       StopVolume=8 * voxels)["Segmentation"]
        assert found.sum() == voxels and (found & BALL).sum() == min(voxels, BALL.sum())
    for time in (8, 90):
        result = update(segmenter, StopAt="Time", StopTime=time)
        assert_array_equal(result["Segmentation"], result["ArrivalTime"] <= time)
    even = update(segmenter, image_of(np.ones(41), spacing=(2,)), SeedPoints=[40, 0, 0], StopTime=9)
    assert_allclose(even["ArrivalTime"], 2 * abs(np.arange(41) - 20))
    assert even["Segmentation"].sum() == 9


def test_growth_moves_the_boundary_and_solves_nothing():
    segmenter, image = Segmentation(), image_of(scan_of(BALL))
    times = update(segmenter, image, SeedPoints=CLICK).output.GetPointData().GetArray("ArrivalTime")
    smaller = np.zeros_like(BALL)
    for growth in (-1, -0.1, 0, 0.1, 1):
        result = update(segmenter, Growth=growth)
        assert result.output.GetPointData().GetArray("ArrivalTime") is times
        found = result["Segmentation"] > 0
        assert found.sum() == round(BALL.sum() * 3.0**growth) == column(segmenter, "VoxelCount")[0]
        assert found[smaller].all()
        assert result["ArrivalTime"][found].max() <= result["ArrivalTime"][~found].min()
        smaller = found
    assert "counts as 1" in attempt(segmenter, Growth=4).warnings[0]


def test_a_change_of_scan_or_seeds_solves_again():
    other = ball((5, 5, 5), 4)
    image, seeds, segmenter = image_of(scan_of(BALL | other)), points_of([CLICK]), Segmentation()
    assert_array_equal(update(segmenter, image, SeedData=seeds)["Segmentation"], BALL)
    seeds.GetPoints().SetPoint(0, 5, 5, 5)
    seeds.GetPoints().Modified()
    assert_array_equal(update(segmenter)["Segmentation"], other)
    scalars = image.GetPointData().GetScalars()
    vtk_to_numpy(scalars)[:] = scan_of(ball((5, 5, 5), 7)).ravel("F")
    scalars.Modified()
    assert_array_equal(update(segmenter)["Segmentation"], ball((5, 5, 5), 7))


def test_between_points_finds_the_stretch_of_vessel():
    x, y, z = np.indices((40, 20, 20))
    tube = np.hypot(y - 10, z - 10) < 3
    for scan in (scan_of(tube), -scan_of(tube)):
        found = update(Segmentation(), image_of(scan), Mode="Between Points",
                       SeedPoints=[8, 10, 10, 30, 10, 10])["Segmentation"] > 0
        assert dice(found, tube & (x >= 8) & (x <= 30)) > 0.9


@pytest.mark.parametrize("shape", [(1,), (2, 1, 2), (1, 30, 30), (30,)])
def test_small_and_flat_images(shape):
    segmenter = Segmentation()
    assert update(segmenter, image_of(np.zeros(shape)), SeedPoints=[0, 0, 0])["Segmentation"].all()
    assert_closed(segmenter.GetSurfaceOutput())


@pytest.mark.parametrize("settings, words", [
    (dict(SeedPoints=[]), "no seed"),
    (dict(SeedPoints=[99, 0, 0]), "outside the image"),
    (dict(SeedPoints=[3, 3, 3]), "wall"),
    (dict(SeedLabels=[0]), "label is not 0"),
    (dict(BackgroundPoints=[1, 1, 1]), "not marked as background"),
    (dict(BackgroundPoints=[1, 2]), "BackgroundPoints"),
    (dict(Mode="Between Points"), "two separate seeds"),
    (dict(Mode="Between Points", SeedPoints=[1, 1, 1, 6, 1, 1]), "Walls part"),
    (dict(Mode=5), "no mode"),
    (dict(StopAt=5), "no stop"),
    (dict(StopAt="Volume", StopVolume=0), "StopVolume"),
    (dict(StopAt="Time", StopTime=np.nan), "NaN"),
    (dict(Growth=np.nan), "NaN"),
])
def test_bad_input_is_refused_and_leaves_nothing_stale(settings, words):
    scan = np.ones((8, 8, 8))
    scan[3] = np.nan
    good = dict(SeedPoints=[1, 1, 1], SeedLabels=[], BackgroundPoints=[], Mode=0, StopAt=0,
                Growth=0)
    segmenter = Segmentation()
    update(segmenter, image_of(scan), **good)
    assert words in refusal(segmenter, **settings)
    assert segmenter.GetSurfaceOutput().GetNumberOfPoints() == 0
    assert segmenter.GetTableOutput().GetNumberOfRows() == 0
    assert update(segmenter, **good)["Segmentation"].sum() == 3 * 64


def test_a_background_point_outside_is_skipped_with_a_warning():
    result = attempt(Segmentation(), image_of(scan_of(BALL)), SeedPoints=CLICK,
                     BackgroundPoints=[99, 0, 0])
    assert "(99, 0, 0) is skipped" in result.warnings[0]
    assert_array_equal(result["Segmentation"], BALL)


def test_an_object_that_is_not_found_gets_a_warning():
    scan = scan_of(BALL)
    scan[:8] = np.nan
    result = attempt(Segmentation(), image_of(scan), BoxPoints=[0, 0, 0, 5, 20, 20])
    assert "No object of label 1" in result.warnings[0] and not result["Segmentation"].any()


def test_the_lateral_ventricles_of_the_head():
    head = np.asarray(nibabel.load(HEAD).dataobj)
    found = update(Segmentation(), image_of(head), SeedPoints=[*HEAD_VENTRICLE, 102, 115, 95],
                   SeedLabels=[1, 2])["Segmentation"]
    for label, side in ((1, slice(55, 95)), (2, slice(86, 126))):
        ventricle = found == label
        assert 7000 < ventricle.sum() < 13000 and ventricle[side].sum() > 0.98 * ventricle.sum()
        assert head[ventricle].mean() < 45  # Fluid is about 30, and grey matter 85.
    assert all(y.stop - y.start > 70 for _, y, _ in ndimage.find_objects(found))


def test_a_click_near_a_ventricles_wall_does_not_take_the_whole_head():
    head = np.asarray(nibabel.load(HEAD).dataobj)
    found = update(Segmentation(), image_of(head), SeedPoints=[82, 135, 88])["Segmentation"] > 0
    assert found.sum() < 30000 and head[found].mean() < 50


def test_a_second_click_in_a_ventricle_adds_fluid_and_not_the_brain_around_it():
    head = np.asarray(nibabel.load(HEAD).dataobj)
    segmenter, cut = Segmentation(), np.indices(head.shape)[0] != 90
    image, clicks = image_of(head, Mask=cut.astype(np.uint8)), [79, 115, 95, 109, 91, 95]
    first = update(segmenter, image, MaskArray="Mask", SeedPoints=clicks[:3])["Segmentation"] > 0
    added = (update(segmenter, SeedPoints=clicks)["Segmentation"] > 0) & ~first
    assert added[109, 91, 95] and added.sum() > 500
    assert head[added].mean() < 57  # Half way from fluid to grey matter.


def organ(name):
    require("organs")
    require("ibsi-sarcoma")
    return next(target for target in targets_in(DATA_DIR) if target.name == name).load()


def clicked(case, *voxels):
    points = np.ravel(np.multiply(voxels, case.spacing)).tolist()
    image = image_of(case.scan, spacing=tuple(case.spacing))
    return update(Segmentation(), image, SeedPoints=points)["Segmentation"] > 0


def middle_of(case):
    return deepest(case.truth, case.spacing)[1]


def test_one_click_finds_most_of_the_usual_liver_and_never_a_speck():
    livers = [organ(f"chaos-t2/{patient:02} liver") for patient in (1, 2, 3, 5, 8, 10, 13, 15)]
    shares = [clicked(liver, middle_of(liver))[liver.truth].mean() for liver in livers]
    assert np.median(shares) > 0.75 and min(shares) > 1 / 3


@pytest.mark.parametrize("name", ["pancreas", "aorta", "vena cava", "vertebra"])
def test_one_click_in_a_small_organ_does_not_flood_the_body(name):
    case = organ(f"body-ct/example {name}")
    assert clicked(case, middle_of(case)).sum() < 5 * case.truth.sum()


@pytest.mark.parametrize("name", ["chaos-t2/01 liver", "body-ct/example psoas",
                                  "vessel/dissected-aorta aorta", "spinal-cord/t1 spinal cord"])
def test_a_seed_far_along_the_same_organ_does_no_harm(name):
    case = organ(name)
    first, inner = middle_of(case), np.argwhere(ndimage.binary_erosion(case.truth))
    far = inner[np.linalg.norm((inner - first) * case.spacing, axis=1).argmax()]
    before = dice(clicked(case, first), case.truth)
    assert dice(clicked(case, first, far), case.truth) > before - 0.1


@pytest.mark.parametrize("name", ["chaos-t2/01 kidney", "body-ct/example spleen", "STS_003 PET"])
def test_other_voxels_of_the_object_mostly_give_nearly_the_same_mask(name):
    case = organ(name)
    usual, random = clicked(case, middle_of(case)), np.random.default_rng(0)
    others = [clicked(case, random_voxel(case, random)) for _ in range(5)]
    assert np.median([dice(other, usual) for other in others]) > 0.85


def test_one_click_finds_the_spinal_cord_as_a_tube():
    cord = organ("spinal-cord/t1 spinal cord")
    assert dice(clicked(cord, middle_of(cord)), cord.truth) > 0.8
