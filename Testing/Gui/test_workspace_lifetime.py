"""The workspace on a series, blocks, a flat image and a server, and when its parts are deleted."""

import re
import subprocess

import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support import nifti
from Testing.Support.phantoms import dice
from Testing.Support.recording import DOCK, RIGHT, SAVE, SHIFT, WINDOW, Recording

# A ball that swells, in the middle of a turned and flipped scan.
SHAPE, MIDDLE, RADII = (41, 41, 31), (20, 20, 15), (7, 7.5, 8, 8.5)
AFFINE = nifti.LEFT_HANDED / [0.7, 1.1, 3, 1]
CENTRE = nibabel.affines.apply_affine(AFFINE, MIDDLE)
BALLS = np.linalg.norm(np.moveaxis(np.indices(SHAPE), 0, -1) - MIDDLE, axis=-1)[..., None] < RADII
VALUES = (50 + 100 * BALLS + np.random.default_rng(0).normal(0, 4, BALLS.shape)).astype(np.int16)
CLICK, BESIDE = (0.5, 0.5), (0.5, 0.37)


def counts_of(note):
    return note["sources"], note["views"], note["layouts"]


def follow_a_series(user, folder):
    user.open_scan(nifti.save(folder / "series.nii.gz", VALUES, AFFINE))
    user.segment()
    user.expect(f"{DOCK}/VolumeCurve", "visible", "true")
    user.wheel("Axial", 2, keys=SHIFT)
    user.shell("simple.GetAnimationScene().AnimationTime -= 1e-6")  # As a typed time is rounded.
    user.click("Axial", CLICK)
    user.note("followed")
    user.save_mask(folder / "series_mask.nii.gz")
    user.wheel("Axial", -2, keys=SHIFT)
    user.note("first step")
    user.tool("Box")
    user.drag("Axial", (0.35, 0.25), (0.65, 0.75))
    user.note("boxed")
    user.tool("Object")


def cancel(user):
    user.shell("escape_from_next_update()")
    user.click("Axial", BESIDE, button=RIGHT)
    user.shell("count_updates()")
    user.wheel("Axial", 1)
    user.expect(SAVE, "enabled", "false")
    user.note("cancelled")
    user.event(f"{WINDOW}/statusbar/EikonalCancel", "activate")
    user.note("resumed")


def take_things_away(user):
    user.event(f"{user.frame('Coronal')}/TitleBar/Close", "activate")
    user.note("view closed")
    user.segment()
    user.note("laid out again")
    user.menu("menu_Edit", "actionDelete")
    user.undo()
    user.note("filter restored")
    user.click("Axial", BESIDE)
    user.note("worked on")
    user.menu("menu_Edit", "actionDelete")
    user.note("filter deleted")
    user.shell("select('series.nii.gz')")
    user.segment()
    user.shell("segmentation().Input = simple.OpenDataFile('series_mask.nii.gz')")
    user.note("input changed")
    user.shell("segmentation().Input = simple.FindSource('series.nii.gz')")
    user.shell("simple.Delete(simple.FindSource('series_mask.nii.gz'))")
    user.shell("simple.Delete(simple.FindSource('series.nii.gz'))")
    user.note("scan deleted")
    user.shell("simple.ResetSession(); simple.OpenDataFile('series.nii.gz').UpdatePipeline()")
    user.segment()
    user.shell("simple.ResetSession()")
    user.note("reset")


def work_on_blocks(user, folder):
    user.segment()  # The player presses the button although nothing is selected.
    user.note("nothing selected")
    user.open_scan(nifti.save(folder / "still.nii", VALUES[..., 0], np.eye(4)))
    user.shell("simple.GroupDatasets().UpdatePipeline()")
    user.segment()
    user.click("Axial", CLICK)
    user.expect(f"{WINDOW}/EikonalToolBar/SegmentButton", "enabled", "true")
    user.save_mask(folder / "blocks_mask.nii")
    user.shell("simple.ResetSession()")


def work_on_a_flat_image(user, folder):
    user.open_scan(nifti.save(folder / "flat.nii", VALUES[:, :, 15, 0], None))
    user.segment()
    user.undo()
    user.note("never segmented")
    user.shell("select('flat.nii')")
    user.segment()
    user.undo()
    user.redo()
    user.click("Flat", CLICK)
    user.note("flat")
    user.menu("menu_File", "actionServerDisconnect")
    user.event(f"{WINDOW}/1QMessageBox0/qt_msgbox_buttonbox/1QPushButton0", "activate")
    user.note("disconnected")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lifetime")


@pytest.fixture(scope="module")
def notes(folder):
    user = Recording()
    follow_a_series(user, folder)
    cancel(user)
    take_things_away(user)
    work_on_blocks(user, folder)
    work_on_a_flat_image(user, folder)
    return user.play(folder)


def test_a_click_lies_in_the_step_that_is_shown_and_is_followed_through_all(notes, folder):
    followed = notes["followed"]
    assert_allclose(followed["SeedPoints"], CENTRE, atol=1e-4)
    assert followed["SeedSteps"].tolist() == [2]
    assert_allclose(followed["VolumeCurves"][2::3], BALLS.sum((0, 1, 2)) / 1000, rtol=0.06)
    saved = np.asarray(nibabel.load(folder / "series_mask.nii.gz").dataobj)
    assert dice(saved > 0, BALLS) > 0.96
    assert_array_equal(saved[..., 2], followed["mask"])
    assert_array_equal(saved[..., 0], notes["first step"]["mask"])


def test_a_box_is_tied_to_the_step_that_is_shown(notes):
    assert notes["boxed"]["SeedSteps"].tolist() == [0, 2] and len(notes["boxed"]["BoxPoints"]) == 6


def test_the_slices_follow_a_change_of_input(notes):
    assert {look["range"] for look in notes["input changed"]["slices"].values()} == {(0, 1)}


def test_escape_leaves_no_mask_until_the_update_is_resumed(notes):
    cancelled, resumed = notes["cancelled"], notes["resumed"]
    assert "mask" not in cancelled and len(cancelled["VolumeCurves"]) == cancelled["updates"] == 0
    assert len(resumed["BackgroundPoints"]) == 3 and dice(resumed["mask"] > 0, BALLS[..., 0]) > 0.8
    for plane, look in resumed["slices"].items():
        assert resumed["mask slices"][plane] == look["index"]


def test_the_button_lays_out_closed_views_again(notes):
    assert set(notes["view closed"]["slices"]) == {"Axial", "Sagittal"}
    assert counts_of(notes["laid out again"]) == counts_of(notes["resumed"]) == (2, 5, 2)
    assert_array_equal(notes["laid out again"]["mask"], notes["resumed"]["mask"])


def test_the_views_go_and_come_back_with_the_filter(notes):
    assert counts_of(notes["filter deleted"]) == (1, 1, 1)
    assert counts_of(notes["filter restored"]) == (2, 5, 2)
    assert_array_equal(notes["filter restored"]["mask"], notes["resumed"]["mask"])
    assert len(notes["worked on"]["SeedPoints"]) == len(notes["resumed"]["SeedPoints"]) + 3


def test_the_views_go_with_the_scan(notes):
    assert counts_of(notes["scan deleted"]) == (1, 1, 1)


def test_one_undo_takes_the_button_back(notes):
    assert counts_of(notes["never segmented"]) == (1, 1, 1)


def test_the_button_does_nothing_without_a_scan(notes):
    assert counts_of(notes["nothing selected"]) == (0, 1, 1)


def test_blocks_are_segmented_as_one_image(notes, folder):
    saved = np.asarray(nibabel.load(folder / "blocks_mask.nii").dataobj)
    assert dice(saved > 0, BALLS[..., 0]) > 0.96


def test_a_flat_image_gets_one_view_and_an_area(notes):
    flat = notes["flat"]
    assert counts_of(flat) == (2, 2, 2) and dice(flat["mask"] > 0, BALLS[:, :, 15, 0]) > 0.95
    assert flat["VolumeCurves"][2] == flat["mask"].sum()
    assert_allclose(flat["slices"]["Axial"]["axes"], [[1, 0, 0], [0, 1, 0]], atol=1e-9)


def test_disconnecting_or_a_reset_leaves_nothing(notes):
    assert counts_of(notes["disconnected"]) == counts_of(notes["reset"]) == (0, 1, 1)


@pytest.fixture(params=["client", "server"])
def server(request):
    """The port of a pvserver on the loopback address, and the side that is to render."""
    command = ["pvserver", "--disable-registry", "--no-mpi", "--hostname=localhost",
               "--server-port=0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            ports = (re.search(r"Accepting connection.*:(\d+)", line) for line in process.stdout)
            yield int(next(filter(None, ports)).group(1)), request.param
        finally:
            process.terminate()


def test_clicks_work_against_a_server(server, tmp_path):
    port, renderer = server
    user = Recording()
    user.open_scan(nifti.save(tmp_path / "scan.nii.gz", VALUES[..., 2], AFFINE))
    user.segment()
    if renderer == "server":
        user.shell("for view in simple.GetRenderViews(): view.RemoteRenderThreshold = 0\n")
    user.shell(f"aim(*{CENTRE.tolist()}, height=40)")
    user.click("Sagittal", CLICK)
    user.shell("note_workspace('clicked', pictures=True)")
    user.save_mask(tmp_path / "clicked.nii")
    user.click("Sagittal", BESIDE, button=RIGHT)
    user.save_mask(tmp_path / "corrected.nii")
    user.undo()
    user.note("undone")
    user.click("Sagittal", BESIDE, button=RIGHT)
    user.note("corrected")
    notes = user.play(tmp_path, f"--url=cs://localhost:{port}")

    clicked, corrected = (np.asarray(nibabel.load(tmp_path / f"{name}.nii").dataobj)
                          for name in ("clicked", "corrected"))
    assert "mask" not in notes["clicked"], "The filter is not on the server"
    assert_allclose(notes["clicked"]["SeedPoints"], CENTRE, atol=1e-4)
    assert dice(clicked > 0, BALLS[..., 2]) > 0.96
    point = notes["corrected"]["BackgroundPoints"]
    _, up = notes["clicked"]["slices"]["Sagittal"]["axes"]
    assert_allclose(point, CENTRE + 5 * up, atol=1e-4)
    voxel = tuple(np.rint(nibabel.affines.apply_affine(np.linalg.inv(AFFINE), point)).astype(int))
    assert (clicked[voxel], corrected[voxel]) == (1, 0)
    for moment, mask in (("corrected", corrected), ("undone", clicked)):
        assert notes[moment]["VolumeCurves"][2] == pytest.approx(mask.sum() / 1000, rel=1e-5)
    for picture in notes["clicked"]["pictures"].values():
        reddish = picture[..., 0].astype(int) - picture[..., 1] > 40
        assert reddish.sum() * (40 / len(picture))**2 == pytest.approx(np.pi * 8**2, rel=0.15)
