"""Plays the recordings in this folder in the real ParaView, and judges what they left behind.

Tools > Record Test writes more events.
"""

from pathlib import Path

import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from Testing.Support import nifti
from Testing.Support.proxies import PROXIES, definition_of
from Testing.Support.recording import play

RECORDINGS = sorted(Path(__file__).parent.glob("*.xml"))
CUBE_PIXELS = 0.01  # A few pixels of a view that is one unit high.

# A left-handed scan, turned about y, with two balls on either side of its centre.
SHAPE = (33, 49, 21)
CENTRE = np.array([100, -50, 20])
BALLS = CENTRE + [[0, 12, 0], [0, -12, 0]]
AFFINE = np.eye(4)
AFFINE[:3, :3] = Rotation.from_euler("y", 20, degrees=True).as_matrix() * [-1, 1, 1.5]
AFFINE[:3, 3] = CENTRE - AFFINE[:3, :3] @ (np.array(SHAPE) // 2)
WORLD = nibabel.affines.apply_affine(AFFINE, np.moveaxis(np.indices(SHAPE), 0, -1))
TRUTH = sum(label * (np.linalg.norm(WORLD - ball, axis=-1) < 7)
            for label, ball in enumerate(BALLS, 1))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gui")
    noise = np.random.default_rng(0).normal(0, 4, SHAPE)
    nifti.save(folder / "scan.nii.gz", (50 + 100 * (TRUTH > 0) + noise).astype(np.int16), AFFINE)
    return folder


@pytest.fixture(scope="module")
def notes(folder):
    return play(RECORDINGS, folder)


def test_every_filter_was_in_the_menu(notes):
    """Readers and writers are not: they are reached through a file's name."""
    offered = {f"{name}1" for name in PROXIES if not definition_of(name).GetProperty("FileName")}
    assert set(notes["defaults"]) == offered | {"Wavelet1"}


def test_arrival_time_with_defaults(notes):
    times = notes["defaults"]["EikonalArrivalTime1"]
    assert times["ArrivalTime"][10, 10, 10] == 0 and times["Reached"].all()
    assert times["ArrivalTime"][11, 10, 10] == pytest.approx(1 / times["RTData"][11, 10, 10])
    assert times["looks"] == {0: ("Slice With Fronts", "ArrivalTime")}


def test_fronts_with_defaults(notes):
    fronts = notes["defaults"]["EikonalFronts1"]
    latest = notes["defaults"]["EikonalArrivalTime1"]["ArrivalTime"].max()
    assert_allclose(np.unique(fronts["ArrivalTime"]), np.arange(1, 6) / 6 * latest, rtol=1e-6)
    assert fronts["looks"] == {0: ("Surface", "ArrivalTime")}


def test_arrival_time_4d_with_defaults(notes):
    times = notes["defaults"]["EikonalArrivalTime4D1"]
    assert_allclose(times["ArrivalTime"][:, 5, 5], abs(np.arange(10) - 5) / 10, atol=1e-6)
    assert times["looks"] == {0: ("Slice With Fronts", "ArrivalTime")}


def test_speed_with_defaults(notes):
    speed = notes["defaults"]["EikonalSpeed1"]
    slope = np.linalg.norm(np.gradient(speed["RTData"]), axis=0)
    assert 0 < speed["Speed"].min() < 0.5 < speed["Speed"].max() <= 1
    assert np.corrcoef(slope.ravel(), speed["Speed"].ravel())[0, 1] < -0.2
    assert speed["looks"] == {0: ("Slice", "Speed")}


def test_distance_begins_at_a_level_that_the_image_crosses(notes):
    distance = notes["defaults"]["EikonalDistance1"]
    middle = (distance["RTData"].min() + distance["RTData"].max()) / 2
    assert distance["IsoValue"] == pytest.approx(middle)
    assert_array_equal(distance["Distance"] < 0, distance["RTData"] < middle)
    assert distance["looks"] == {0: ("Slice", "Distance")}


def test_minimal_path_with_defaults(notes):
    path = notes["defaults"]["EikonalMinimalPath1"]
    times = notes["defaults"]["EikonalArrivalTime1"]["ArrivalTime"]
    straight = np.linalg.norm(path["TargetPoints"] - path["SeedPoints"])
    assert 5 < straight <= path["Length"][0] < 1.2 * straight
    target = tuple(path["TargetPoints"].astype(int) + 10)
    assert path["TravelTime"][0] == pytest.approx(times[target], rel=1e-5)


def test_segmentation_with_defaults(notes):
    found = notes["defaults"]["EikonalSegmentation1"]
    inside = found["Segmentation"] == 1
    assert inside[10, 10, 10] and 1 < inside.sum() == found["Volume"][0] < inside.size
    assert found["MeanIntensity"][0] == pytest.approx(found["RTData"][inside].mean())


def test_a_state_file_brings_all_back(notes):
    assert notes["deleted"] == {}
    for name, before in notes["defaults"].items():
        np.testing.assert_equal(notes["loaded"][name], before, name)


def test_a_dragged_seed_lands_on_the_slice_and_moves_the_front(notes):
    times = notes["dragged"]["EikonalArrivalTime1"]
    assert_allclose(times["SeedPoints"], [0.525, 0.775, 0.475], atol=CUBE_PIXELS)
    assert_allclose(times["ArrivalTime"][10, :, 9], abs(np.arange(20) - 15) / 20, atol=CUBE_PIXELS)


def test_the_front_follows_a_seed_while_it_is_held(notes):
    times = notes["held"]["EikonalArrivalTime1"]
    assert_allclose(times["ArrivalTime"][10, :, 9], abs(np.arange(20) - 13) / 20, atol=CUBE_PIXELS)


def test_undo_takes_back_a_click_and_leaves_the_slice(notes):
    undone, added = (notes[at]["EikonalArrivalTime1"] for at in ("undone", "added"))
    assert_array_equal(undone["SeedPoints"], added["SeedPoints"])
    assert_array_equal(undone["ArrivalTime"], added["ArrivalTime"])
    assert (added["slice"], undone["slice"]) == (4, 5)


def test_the_colours_of_times_follow_their_median(notes):
    for moment in ("dragged", "added"):
        times = notes[moment]["EikonalArrivalTime1"]
        median = np.median(times["ArrivalTime"])
        assert times["highest coloured"] == pytest.approx(1.5 * median, rel=0.01), moment


def test_a_click_adds_a_seed_on_the_slice(notes):
    times = notes["added"]["EikonalArrivalTime1"]
    assert_allclose(times["SeedPoints"][3:], [0.525, 0.225, 0.225], atol=CUBE_PIXELS)
    assert times["SeedLabels"].tolist() == [1, 7] and times["SeedTimes"].tolist() == [0, 0.125]
    assert times["ArrivalTime"][10, 4, 4] == pytest.approx(0.125, abs=CUBE_PIXELS)
    assert (times["Label"][10, 15, 10], times["Label"][10, 4, 4]) == (1, 7)


def test_a_removed_seed_takes_its_label_and_time_along(notes):
    times = notes["removed"]["EikonalArrivalTime1"]
    assert_array_equal(times["SeedPoints"], notes["added"]["EikonalArrivalTime1"]["SeedPoints"][3:])
    assert times["SeedTimes"].tolist() == [0.125] and (times["Label"] == 7).all()


def test_both_ends_of_a_path_follow_the_mouse(notes):
    path = notes["path"]["EikonalMinimalPath1"]
    assert_allclose(path["SeedPoints"], [0.525, 0.125, 0.225], atol=CUBE_PIXELS)
    assert_allclose(path["TargetPoints"], [0.525, 0.825, 0.225], atol=CUBE_PIXELS)
    assert path["Length"][0] == pytest.approx(0.7, abs=2 * CUBE_PIXELS)


def test_two_clicks_segment_a_scan_and_show_it(notes):
    found = notes["segmented"]["EikonalSegmentation1"]
    assert_allclose(found["SeedPoints"], BALLS.ravel(), atol=0.5)
    assert_allclose(found["Volume"], 4 / 3 * np.pi * 7**3, rtol=0.1)
    assert found["looks"] == {1: ("Surface", "Label"), 2: "Sheet"}
    assert notes["segmented"]["scan.nii.gz"]["looks"] == {0: ("Slice", "Image")}


def test_scans_open_in_grey_and_times_in_viridis(notes):
    assert notes["segmented"]["scan.nii.gz"]["lowest colour"] == [0, 0, 0]
    assert_allclose(notes["dragged"]["EikonalArrivalTime1"]["lowest colour"], [0.267, 0.005, 0.329],
                    atol=1e-3)


def test_the_saved_mask_overlays_the_scan(folder, notes):
    mask = nibabel.load(folder / "mask.nii.gz")
    nifti.assert_same_place(mask.affine, AFFINE)
    for label in (1, 2):
        found, true = np.asarray(mask.dataobj) == label, TRUTH == label
        assert 2 * (found & true).sum() / (found.sum() + true.sum()) > 0.95


def test_the_growth_slider_scales_the_volumes(notes):
    before, after = (notes[at]["EikonalSegmentation1"]["Volume"] for at in ("segmented", "grown"))
    assert_allclose(after / before, 3**0.5, rtol=0.05)


def test_a_background_click_goes_through_the_surface(notes):
    found = notes["corrected"]["EikonalSegmentation1"]
    assert_allclose(found["BackgroundPoints"], CENTRE + [0, 18, 0], atol=0.5)
    assert found["Segmentation"][16, 24 + 18, 10] == 0 and found["Segmentation"][16, 36, 10] == 1


def test_radii_and_steps_come_and_go_with_their_points(notes):
    found = notes["brushed"]["EikonalSegmentation1"]
    assert len(found["SeedPoints"]) == 9
    assert found["SeedRadii"].tolist() == [2, 2, 2] and found["SeedSteps"].tolist() == [4, 4, 4]
    assert len(found["BackgroundPoints"]) == len(found["BackgroundRadii"]) == 0
