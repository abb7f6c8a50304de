"""Boxes and brushes in vtkEikonalSegmentation, and what it keeps from one click to the next."""

import numpy as np
import pytest
from eikonal import vtkEikonalSegmentation as Segmentation
from numpy.testing import assert_allclose, assert_array_equal, assert_equal
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.blocks import assert_is_part_of, cut, group, leaves_of
from Testing.Support.images import image_of, points_of
from Testing.Support.phantoms import ball, column, dice, outputs_of, scan_of
from Testing.Support.updates import attempt, refusal, update

LEFT_CENTRE, RIGHT_CENTRE = [10, 14, 14], [29, 14, 14]
LEFT, RIGHT = ball(LEFT_CENTRE, 7), ball(RIGHT_CENTRE, 6)
LEFT_BOX, RIGHT_BOX = [2, 6, 6, 18, 22, 22], [22, 7, 7, 36, 21, 21]
SCAN = scan_of(LEFT | RIGHT)
TURN = np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, -1]])


def segmented(scan=SCAN, **properties):
    return update(Segmentation(), image_of(scan), **properties)["Segmentation"]


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("corners", [[(8, 0, 0), (25, 27, 27)], [(25, -9, 40), (8, 50, -3)]])
def test_a_box_lies_along_the_axes_of_an_oblique_image(corners, cells):
    """It cuts a stretch out of a rod, which the scan alone would not."""
    x, y, z = np.indices(SCAN.shape)
    rod = np.hypot(y - 14, z - 14) < 11
    spacing, origin, start = np.array([0.9, -1, 1.1]), np.array([100, -30, 50]), (3, -4, 5)
    world = origin + (spacing * (np.add(corners, start) + cells / 2)) @ TURN.T
    image = image_of(scan_of(rod), "CT", spacing, origin, TURN, start, cells)
    found = update(Segmentation(), image, BoxPoints=world.ravel().tolist())["Segmentation"] == 1
    stretch = (x >= 8) & (x <= 25)
    assert not found[~stretch].any() and dice(found, rod & stretch) > 0.85


def test_a_box_on_a_flat_image_ignores_the_third_coordinate():
    found = segmented(SCAN[:, :, 14], BoxPoints=[22, 7, 5, 36, 21, 9])
    assert dice(found == 1, RIGHT[:, :, 14]) > 0.9


@pytest.mark.parametrize("settings, left, right", [
    (dict(), 1, 2),
    (dict(SeedPoints=RIGHT_CENTRE + LEFT_CENTRE, SeedLabels=[7, 3]), 3, 7),
    (dict(SeedPoints=RIGHT_CENTRE, SeedLabels=[2]), 1, 2),
    (dict(SeedPoints=LEFT_CENTRE), 1, 2),
    (dict(SeedPoints=[0, 0, 0], SeedLabels=[0]), 1, 2),
    (dict(BoxLabels=[9, 4]), 9, 4),
    (dict(BoxPoints=LEFT_BOX, SeedPoints=RIGHT_CENTRE + LEFT_CENTRE, SeedLabels=[7, 3]), 3, 7),
    (dict(BoxPoints=RIGHT_BOX, BoxLabels=[5], SeedPoints=LEFT_CENTRE), 1, 5),
])
def test_boxes_go_to_the_labels_in_rising_order(settings, left, right):
    found = segmented(**{"BoxPoints": LEFT_BOX + RIGHT_BOX, **settings})
    assert dice(found == left, LEFT) > 0.95 and dice(found == right, RIGHT) > 0.95


def test_a_skipped_seed_or_box_leaves_the_others_their_labels():
    result = attempt(Segmentation(), image_of(SCAN), BoxPoints=LEFT_BOX + RIGHT_BOX,
                     SeedPoints=[99, 0, 0, 98, 0, 0], SeedLabels=[3, 7])
    assert len(result.warnings) == 2 and not result.errors
    assert dice(result["Segmentation"] == 7, RIGHT) > 0.95
    result = attempt(Segmentation(), image_of(SCAN), BoxPoints=[50, 0, 0, 60, 9, 9] + RIGHT_BOX)
    assert "box from (50, 0, 0) to (60, 9, 9) is skipped" in result.warnings[0]
    assert dice(result["Segmentation"] == 2, RIGHT) > 0.95


def test_a_seed_outside_its_box_keeps_its_own_voxel_with_a_warning():
    result = attempt(Segmentation(), image_of(SCAN), BoxPoints=LEFT_BOX,
                     SeedPoints=LEFT_CENTRE + RIGHT_CENTRE)
    assert len(result.warnings) == 1 and "(29, 14, 14) lies outside the box" in result.warnings[0]
    assert np.argwhere(result["Segmentation"] * RIGHT).tolist() == [RIGHT_CENTRE]
    assert dice(result["Segmentation"] == 1, LEFT) > 0.95


@pytest.mark.parametrize("growth", [-1, 0, 1])
def test_brushes_are_certain_and_in_world_units(growth):
    spacing = np.array([0.5, 0.5, 1])
    places = np.moveaxis(np.indices(SCAN.shape), 0, -1) * spacing
    seed, background = [5, 10.5, 14], [5, 4.5, 14]
    found = update(Segmentation(), image_of(SCAN, spacing=spacing), Growth=growth,
                   SeedPoints=[5, 7, 14] + seed, SeedRadii=[0, 2.2], BackgroundPoints=background,
                   BackgroundRadii=[1.7])["Segmentation"]
    assert found[np.linalg.norm(places - seed, axis=-1) < 2.2].all()
    assert not found[np.linalg.norm(places - background, axis=-1) < 1.7].any()


@pytest.mark.parametrize("from_input", [False, True])
def test_radii_stay_with_their_points_when_others_are_skipped(from_input):
    scan = SCAN.copy()
    scan[0] = np.nan
    seeds = [[99, 0, 0], LEFT_CENTRE, [0, 3, 3], [10, 21, 14]]
    given = dict(SeedData=points_of(seeds)) if from_input else dict(SeedPoints=sum(seeds, []))
    result = attempt(Segmentation(), image_of(scan), **given, SeedRadii=[20, 0, 20, 3.2],
                     BackgroundPoints=[-9, 0, 0, 10, 8, 14], BackgroundRadii=[30, 2.2])
    assert len(result.warnings) == 3
    assert result["Segmentation"][ball(seeds[3], 3.2)].all()
    assert_array_equal(result["Segmentation"],
                       segmented(scan, SeedPoints=seeds[1] + seeds[3], SeedRadii=[0, 3.2],
                                 BackgroundPoints=[10, 8, 14], BackgroundRadii=[2.2]))


@pytest.mark.parametrize("settings, words", [
    (dict(BoxPoints=[1, 2, 3]), "BoxPoints has 3 numbers"),
    (dict(BoxPoints=[1, 2, 3, 4, np.nan, 6]), "BoxPoints has a box"),
    (dict(BoxPoints=[1, 2, 3, 4, np.inf, 6]), "BoxPoints has a box"),
    (dict(BoxPoints=[50, 0, 0, 60, 9, 9], SeedPoints=[]), "BoxPoints is outside"),
    (dict(BoxPoints=LEFT_BOX, BoxLabels=[1, 2]), "BoxLabels has 2 values for 1"),
    (dict(BoxPoints=LEFT_BOX, BoxLabels=[0]), "BoxLabels holds 0"),
    (dict(BoxPoints=LEFT_BOX + RIGHT_BOX, BoxLabels=[1, 1]), "a label twice"),
    (dict(SeedRadii=[1, 2]), "SeedRadii has 2 values for 1"),
    (dict(SeedRadii=[-1]), "SeedRadii holds -1"),
    (dict(SeedRadii=[np.nan]), "SeedRadii holds nan"),
    (dict(SeedRadii=[1], SeedArray="Painted"), "SeedRadii is for points"),
    (dict(SeedArray="Blank"), '"Blank" is zero everywhere'),
    (dict(BackgroundRadii=[1]), "BackgroundRadii has 1 values for 0"),
    (dict(BackgroundPoints=[0, 0, 0], BackgroundRadii=[np.inf]), "BackgroundRadii holds inf"),
])
def test_bad_marks_are_refused(settings, words):
    good = dict(SeedPoints=LEFT_CENTRE, SeedArray="None", SeedRadii=[], BoxPoints=[], BoxLabels=[],
                BackgroundPoints=[], BackgroundRadii=[])
    segmenter = Segmentation()
    image = image_of(SCAN, Painted=ball(LEFT_CENTRE, 2).astype(np.uint8), Blank=0 * SCAN)
    before = update(segmenter, image, **good)["Segmentation"]
    assert words in refusal(segmenter, **settings)
    assert_array_equal(update(segmenter, **good)["Segmentation"], before)


def test_a_reused_filter_gives_the_bits_of_a_new_one_on_any_number_of_threads():
    mask = (np.indices(SCAN.shape)[1] < 17).astype(np.uint8)
    image = image_of(SCAN, Other=scan_of(ball(LEFT_CENTRE, 9)), Mask=mask)
    reused, settings = Segmentation(), {}
    reused.SetInputData(image)
    for change in (dict(SeedPoints=LEFT_CENTRE), dict(SeedPoints=LEFT_CENTRE + RIGHT_CENTRE),
                   dict(BackgroundPoints=[33, 14, 14]), dict(BackgroundRadii=[2]),
                   dict(SeedPoints=LEFT_CENTRE), dict(MaskArray="Mask"), dict(ImageArray="Other"),
                   dict(MaskArray="None"), dict(BoxPoints=LEFT_BOX), dict(Growth=0.3)):
        update(reused, **change)
        settings.update(change)
        for threads in (1, 0):
            new = Segmentation()
            update(new, image, NumberOfThreads=threads, **settings)
            assert_equal(outputs_of(reused), outputs_of(new), str(change))


def test_a_mask_that_changes_in_place_is_read_again():
    image, segmenter = image_of(SCAN, Mask=np.ones(SCAN.shape, np.uint8)), Segmentation()
    update(segmenter, image, SeedPoints=LEFT_CENTRE, MaskArray="Mask")
    allowed = np.indices(SCAN.shape)[0] < 13
    mask = image.GetPointData().GetArray("Mask")
    vtk_to_numpy(mask)[:] = allowed.ravel("F")
    mask.Modified()
    found = update(segmenter)["Segmentation"] > 0
    assert not found[~allowed].any() and dice(found, LEFT & allowed) > 0.95


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.int64, np.float32, np.float64])
def test_the_table_of_an_object_with_long_rows(dtype):
    """Its rows are read in several parts, and its box is shared among the threads."""
    scan = np.random.default_rng(0).integers(100, 110, (700, 14, 14)).astype(dtype)
    segmenter, outputs = Segmentation(), []
    for threads in (1, 0):
        found = update(segmenter, image_of(scan), SeedPoints=[350, 7, 7], StopAt="Volume",
                       StopVolume=100000, NumberOfThreads=threads)["Segmentation"] > 0
        assert column(segmenter, "VoxelCount")[0] == found.sum() == 100000
        assert_allclose(column(segmenter, "MeanIntensity"), scan[found].mean(dtype=float), 1e-12)
        outputs.append(outputs_of(segmenter))
    assert_equal(*outputs)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_each_click_warns_of_fill_values(dtype):
    scan, segmenter = SCAN.astype(dtype), Segmentation()
    scan[12, 14, 14:17] = 9.96921e36
    segmenter.SetInputData(image_of(scan))
    for seeds in (LEFT_CENTRE, LEFT_CENTRE + RIGHT_CENTRE):
        result = attempt(segmenter, SeedPoints=seeds)
        assert len(result.warnings) == 1 and "at 3 voxels" in result.warnings[0]
        assert not result["Segmentation"][12, 14, 14:17].any()


def test_a_box_and_a_brush_span_blocks():
    image = image_of(SCAN)
    blocks = group(cut(image, (0, 0, 0), (11, 27, 27)), cut(image, (11, 0, 0), (39, 27, 27), True))
    whole, joined = Segmentation(), Segmentation()
    whole.SetInputData(image)
    joined.SetInputData(blocks)
    for change in (dict(BoxPoints=LEFT_BOX),
                   dict(BackgroundPoints=[11, 9, 14], BackgroundRadii=[3])):
        expected = update(whole, **change).output
        for block in leaves_of(update(joined, **change).output):
            assert_is_part_of(block, expected, ["Segmentation", "ArrivalTime"])
