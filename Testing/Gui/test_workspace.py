"""Drives every tool of the workspace in the real ParaView, on the head and on an oblique scan."""

from dataclasses import dataclass
from pathlib import Path

import eikonal
import nibabel
import numpy as np
import pytest
from nibabel.affines import apply_affine
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from scipy.spatial.transform import Rotation

from Testing.Support import nifti
from Testing.Support.data import HEAD
from Testing.Support.recording import CONTROL, DOCK, MIDDLE, RIGHT, SAVE, SHIFT, Recording
from Testing.Support.scripts import run_script
from Testing.Support.updates import update

HEIGHT = 80  # Of each view, in mm, while the tools are used.
MARKS = ("SeedPoints", "SeedLabels", "SeedRadii", "BackgroundPoints", "BackgroundRadii",
         "BoxPoints", "BoxLabels")
ACTIONS = ("clicked", "corrected", "dragged", "excluded", "painted", "erased", "labelled", "boxed",
           "deepened", "removed", "renamed", "grown")


@dataclass
class Scan:
    file: Path
    voxel: tuple  # In the middle of an object, which is 10 mm long or more towards the front.
    axes: dict  # For each plane, the scan's axis that runs through it.
    millilitres: tuple  # The least and the most that the object may have.

    def __post_init__(self):
        image = nibabel.load(self.file)
        self.affine, self.values = image.affine, np.asarray(image.dataobj)
        self.point = apply_affine(self.affine, self.voxel)

    def voxels_of(self, points):
        return apply_affine(np.linalg.inv(self.affine), np.reshape(points, (-1, 3)))

    def ball(self, centre, radius):
        near = np.argwhere(np.ones((21, 21, 21))) - 10 + np.rint(self.voxels_of(centre)).astype(int)
        gaps = np.linalg.norm(apply_affine(self.affine, near) - centre, axis=1)
        return tuple(near[gaps < radius].T)


def oblique_scan(folder):
    """Left-handed, turned about all axes, stored as sagittal slices, with two balls."""
    shape, affine = (64, 56, 44), np.eye(4)
    stored = np.array([[0, 0, 1.5], [-1, 0, 0], [0, 1.2, 0]])
    affine[:3, :3] = Rotation.from_euler("xyz", [15, -20, 10], degrees=True).as_matrix() @ stored
    affine[:3, 3] = [70, -20, -10]
    world = apply_affine(affine, np.moveaxis(np.indices(shape), 0, -1))
    balls = sum(np.linalg.norm(world - world[centre], axis=-1) < radius
                for centre, radius in (((26, 26, 20), 9), ((48, 26, 20), 6)))
    values = 50 + 100 * balls + np.random.default_rng(0).normal(0, 4, shape)
    file = nifti.save(folder / "oblique.nii.gz", values.astype(np.int16), affine)
    return Scan(file, (26, 26, 20), {"Axial": 1, "Coronal": 0, "Sagittal": 2}, (2.8, 3.3))


def place(right=0, up=0):
    """So many mm above the view's centre, and a share of its width to the right."""
    return 0.5 + right, 0.5 - up / HEIGHT


def picked(look, at):
    """The world point at a place in a view."""
    width = look["height"] * look["size"][0] / look["size"][1]
    return look["centre"] + np.array([(at[0] - 0.5) * width, (0.5 - at[1]) * look["height"]]) @ \
        np.array(look["axes"])


def use_every_tool(user, scan, folder):
    user.shell(f"aim(*{scan.point.tolist()}, height={HEIGHT}); count_updates()")
    user.note("aimed")
    user.click("Axial", place())
    user.shell("note_workspace('clicked', pictures=True)")
    user.click("Axial", place(up=7), button=RIGHT)
    user.note("corrected")
    user.save_mask(folder / "corrected.nii.gz")

    user.mouse("Axial", "mousePress", place(), 1, 1)
    user.mouse("Axial", "mouseMove", place(up=-4), 0, 1)
    user.note("held")
    user.mouse("Axial", "mouseMove", place(up=-2), 0, 1)
    user.mouse("Axial", "mouseRelease", place(up=-2), 1)
    user.note("dragged")

    user.tool("Crosshair")
    user.click("Axial", place())
    user.tool("Background")
    user.click("Sagittal", place(up=-12))
    user.note("excluded")
    user.event(f"{DOCK}/BrushRadius", "set_double", 2.5)
    user.tool("Paint")
    user.drag("Axial", place(0.1, 12), place(0.1, 16), place(0.1, 22))
    user.note("painted")
    user.tool("Erase")
    user.drag("Axial", place(0.1, 24), place(0.1, 20))
    user.note("erased")

    user.event(f"{DOCK}/Labels/Add", "activate")
    user.note("labelled")
    user.tool("Box")
    user.drag("Axial", place(-0.06, -15), place(0, -20), place(0.06, -29))
    user.note("boxed")
    user.drag("Coronal", place(-0.06, 6), place(0.06, -7))
    user.note("deepened")
    user.tool("Object")
    user.shell(f"aim(*{scan.point.tolist()}, height={HEIGHT})")
    user.click("Axial", place(up=7), button=RIGHT)
    user.note("removed")
    user.event(f"{DOCK}/Labels/Table", "edit", "0.1")
    user.event(f"{DOCK}/Labels/Table", "editAccepted", "0.1,First object")
    user.note("renamed")
    user.event(f"{DOCK}/Growth", "set_int", 30)
    user.note("grown")
    user.save_mask(folder / "grown.seg.nrrd")


def look_around(user, scan):
    user.note("still")
    user.mouse("Axial", "mouseMove", place())
    value = scan.values[scan.voxel]
    user.expect(user.viewport("Axial") + "/EikonalOverlay/Value", "text",
                f"{value} at {scan.voxel}, First object")
    user.wheel("Axial", 3)
    user.wheel("Coronal", -2)
    user.note("stepped")
    user.drag("Axial", place(0.3), place(0.35, -5), button=RIGHT)
    user.drag("Sagittal", place(), place(up=10), button=MIDDLE)
    user.wheel("Coronal", 2, keys=CONTROL)
    user.click("Axial", place(up=-3), keys=SHIFT)
    user.shell("note_workspace('windowed', pictures=True)")
    user.shell("press('h', 'r')")
    user.event(f"{DOCK}/Window", "activated", "CT lung")
    user.expect(f"{DOCK}/Fill", "checked", "false")
    user.expect(f"{DOCK}/BoxTool", "checked", "true")
    user.note("preset")


@pytest.fixture(scope="module", params=["head", "oblique"])
def scan(request, tmp_path_factory):
    if request.param == "oblique":
        return oblique_scan(tmp_path_factory.mktemp("scan"))
    return Scan(HEAD, (78, 115, 95), {"Axial": 2, "Coronal": 1, "Sagittal": 0}, (8, 30))


@pytest.fixture(scope="module")
def folder(scan, tmp_path_factory):
    return tmp_path_factory.mktemp("workspace")


@pytest.fixture(scope="module")
def notes(scan, folder):
    user = Recording()
    user.shell("start_trace()")
    user.open_scan(scan.file)
    user.segment()
    user.note("opened")
    user.expect(SAVE, "enabled", "false")
    with user.keeping_undo():
        use_every_tool(user, scan, folder)
        user.undo()
        user.save_mask(folder / "undone.nii")
        user.redo()
        user.shell("save_trace('trace.py')")
        look_around(user, scan)
        for action in reversed(ACTIONS):
            user.undo()
            user.note(f"before {action}")
        for action in ACTIONS:
            user.redo()
        user.note("redone")

    user.menu("menu_File", "actionFileSaveServerState")
    user.choose_file("FileSaveServerStateDialog", folder / "state.pvsm")
    user.shell("delete_all()")
    user.note("deleted")
    user.menu("menu_File", "actionFileLoadServerState")
    user.choose_file("FileLoadServerStateDialog", folder / "state.pvsm")
    user.event("LoadStateOptionsDialog/widget/OKButton", "activate")
    user.tab = 1
    user.note("loaded")
    user.shell(f"aim(*{scan.point.tolist()}, height={HEIGHT})")
    user.click("Axial", place(up=-6), button=RIGHT)
    user.note("continued")
    return user.play(folder)


def assert_picked(scan, point, look, at):
    """The point is the centre of the voxel under the pointer, give or take a pixel."""
    voxel = scan.voxels_of(point)
    assert_allclose(voxel, np.rint(voxel), atol=1e-4)
    pixel = look["height"] / look["size"][1]
    assert_allclose(voxel, scan.voxels_of(picked(look, at)), atol=0.5 + 1.5 * pixel)


def label_at(scan, mask, point):
    return mask[tuple(np.rint(scan.voxels_of(point)[0]).astype(int))]


def test_it_opens_on_the_middle_slices_with_an_empty_mask(scan, notes):
    opened = notes["opened"]
    assert (opened["views"], opened["layouts"]) == (5, 2)
    assert opened["mask"].shape == scan.values.shape and not opened["mask"].any()
    for plane, axis in scan.axes.items():
        assert opened["slices"][plane]["index"] == scan.values.shape[axis] // 2


def test_the_slices_lie_upright_along_the_scans_axes(scan, notes):
    radiological = {"Axial": [[-1, 0, 0], [0, 1, 0]], "Coronal": [[-1, 0, 0], [0, 0, 1]],
                    "Sagittal": [[0, -1, 0], [0, 0, 1]]}
    own = scan.affine[:3, :3] / np.linalg.norm(scan.affine[:3, :3], axis=0)
    for plane, look in notes["opened"]["slices"].items():
        assert_allclose(abs(np.array(look["axes"]) @ own).max(axis=1), 1, atol=1e-6)
        assert (np.sum(np.multiply(look["axes"], radiological[plane]), axis=1) > 0.85).all()


def test_a_click_finds_the_object(scan, notes):
    clicked = notes["clicked"]
    assert_allclose(clicked["SeedPoints"], scan.point, atol=1e-4)
    millilitres = clicked["mask"].sum() * abs(np.linalg.det(scan.affine)) / 1000
    assert scan.millilitres[0] < millilitres < scan.millilitres[1]
    assert_allclose(clicked["VolumeCurves"], [1, 0, millilitres], rtol=1e-5)


@pytest.mark.parametrize("moment", ["clicked", "windowed"])
def test_each_slice_shows_the_scan_and_the_mask_in_their_places(scan, notes, moment):
    for plane, picture in notes[moment]["pictures"].items():
        look, mask = notes[moment]["slices"][plane], notes[moment]["mask"]
        rows, columns = np.indices(picture.shape[:2])
        at = (columns + 0.5) / picture.shape[1], (rows + 0.5) / picture.shape[0]
        voxels = scan.voxels_of([picked(look, xy) for xy in zip(at[0].ravel(), at[1].ravel())]).T
        labels = ndimage.map_coordinates(mask, voxels, order=0).reshape(rows.shape)
        values = ndimage.map_coordinates(scan.values, voxels, float, order=1, cval=np.nan)
        red, green, blue = np.moveaxis(picture.astype(int), -1, 0)
        clear = (np.minimum(at[0], at[1]) > 0.12) & (np.maximum(at[0], at[1]) < 0.88)  # Of text.
        inner = ndimage.binary_erosion(labels == 1, iterations=3)
        near = ndimage.binary_dilation(labels > 0, iterations=3)
        assert inner.any() and (red - green > 20)[inner & clear].all()
        assert (red == blue)[clear & ~near].all()
        rim = (labels == 1) & ~ndimage.binary_erosion(labels == 1) & clear
        assert np.median((red - green)[rim]) > 150 > (red - green)[inner & clear].max()
        grey = clear & ~near & (red > 0) & (red < 255) & np.isfinite(values.reshape(rows.shape))
        assert np.corrcoef(red[grey], values[grey.ravel()])[0, 1] > 0.98


def test_a_right_click_takes_a_spill_away(scan, notes):
    point = notes["corrected"]["BackgroundPoints"]
    assert_picked(scan, point, notes["aimed"]["slices"]["Axial"], place(up=7))
    assert label_at(scan, notes["clicked"]["mask"], point) == 1
    assert label_at(scan, notes["corrected"]["mask"], point) == 0


def test_five_actions_save_a_corrected_mask_over_the_scan(scan, notes, folder):
    """Segment, a click, a right click, Save Mask, and the file's name."""
    saved = nibabel.load(folder / "corrected.nii.gz")
    nifti.assert_same_place(saved.affine, scan.affine)
    assert_array_equal(saved.dataobj, notes["corrected"]["mask"])


def test_a_dragged_seed_follows_the_mouse(scan, notes):
    for moment, up in (("held", -4), ("dragged", -2)):
        assert_picked(scan, notes[moment]["SeedPoints"], notes["aimed"]["slices"]["Axial"],
                      place(up=up))
    assert notes["corrected"]["updates"] < notes["held"]["updates"] < notes["dragged"]["updates"]


def test_the_background_tool_works_in_another_plane(scan, notes):
    assert_picked(scan, notes["excluded"]["BackgroundPoints"][3:],
                  notes["excluded"]["slices"]["Sagittal"], place(up=-12))


def test_a_brush_makes_its_voxels_certain_and_the_later_stroke_wins(scan, notes):
    painted, erased = notes["painted"], notes["erased"]
    dabs = painted["SeedPoints"].reshape(-1, 3)[1:]
    assert len(dabs) > 5 and painted["SeedRadii"].tolist() == [0] + [2.5] * len(dabs)
    assert_picked(scan, dabs[0], painted["slices"]["Axial"], place(0.1, 12))
    assert all((painted["mask"][scan.ball(dab, 2.49)] == 1).all() for dab in dabs)
    rubbed = erased["BackgroundPoints"].reshape(-1, 3)[2:]
    assert any(label_at(scan, painted["mask"], dab) == 1 for dab in rubbed)
    assert all((erased["mask"][scan.ball(dab, 2.49)] == 0).all() for dab in rubbed)
    assert (erased["mask"][scan.ball(dabs[0], 2.49)] == 1).all()


def test_a_box_is_drawn_in_one_view_and_given_its_depth_in_another(scan, notes):
    def drawn(moment, plane, *places):
        look = notes[moment]["slices"][plane]
        return np.sort(scan.voxels_of([picked(look, at) for at in places]), axis=0)

    first, second = (scan.voxels_of(notes[at]["BoxPoints"]) for at in ("boxed", "deepened"))
    axial, coronal = scan.axes["Axial"], scan.axes["Coronal"]
    rectangle = drawn("erased", "Axial", place(-0.06, -15), place(0.06, -29))
    assert_allclose(np.delete(first, axial, 1), np.delete(rectangle, axial, 1), atol=0.6)
    rectangle = drawn("boxed", "Coronal", place(-0.06, 6), place(0.06, -7))
    assert_allclose(np.delete(second, coronal, 1), np.delete(rectangle, coronal, 1), atol=0.6)
    assert_allclose(second[:, coronal], first[:, coronal], atol=1e-6)
    found = np.argwhere(notes["deepened"]["mask"] == 2)
    assert len(found) > 100
    assert (found >= second[0] - 0.01).all() and (found <= second[1] + 0.01).all()


def test_a_right_click_on_a_point_removes_it(notes):
    assert_array_equal(notes["removed"]["BackgroundPoints"],
                       notes["deepened"]["BackgroundPoints"][3:])


def test_a_name_solves_nothing_and_is_saved(notes, folder):
    assert notes["renamed"]["updates"] == notes["removed"]["updates"]
    assert b"Segment0_Name:=First object\n" in (folder / "grown.seg.nrrd").read_bytes()


def test_growth_scales_the_volumes(notes):
    before, after = (notes[at]["VolumeCurves"][2] for at in ("renamed", "grown"))
    assert after / before == pytest.approx(3**0.3, rel=0.01)


def test_the_mask_is_the_filters_for_these_marks(scan, notes):
    grown = notes["grown"]
    lists = {key: grown[key].astype(int if "Labels" in key else float).tolist() for key in MARKS}
    image = nifti.read(scan.file).output
    anew = update(eikonal.vtkEikonalSegmentation(), image, Growth=0.3, **lists)
    assert_array_equal(anew["Segmentation"], grown["mask"])


def test_looking_around_solves_nothing(scan, notes):
    before, stepped, windowed = (notes[at]["slices"] for at in ("still", "stepped", "windowed"))
    steps = {plane: stepped[plane]["index"] - before[plane]["index"] for plane in before}
    assert steps == {"Axial": 3, "Coronal": -2, "Sagittal": 0}
    crossed = scan.voxels_of(picked(stepped["Axial"], place(up=-3)))[0]
    for plane, axis in scan.axes.items():
        assert windowed[plane]["index"] == pytest.approx(crossed[axis], abs=0.9)
    assert windowed["Coronal"]["height"] == pytest.approx(HEIGHT / 1.2**2)
    shift = np.subtract(windowed["Sagittal"]["centre"], stepped["Sagittal"]["centre"])
    assert_allclose(np.array(stepped["Sagittal"]["axes"]) @ shift, [0, -10], atol=0.5)
    assert notes["preset"]["updates"] == notes["still"]["updates"] > 0


def test_a_drag_and_a_preset_set_the_window_of_all_slices(scan, notes):
    low, high = np.percentile(scan.values[scan.values > scan.values.min()], [0.5, 99.5])
    (window, level), = {look["window"] for look in notes["windowed"]["slices"].values()}
    assert 1.03 < window / (high - low) < 1.3 and 0.02 < (level - (low + high) / 2) / window < 0.15
    assert {look["window"] for look in notes["preset"]["slices"].values()} == {(1500, -600)}


def assert_same_work(found, expected):
    for key in (*MARKS, "Growth", "names", "mask"):
        assert_array_equal(found[key], expected[key], key)


def assert_same_slices(found, expected):
    for plane, look in expected["slices"].items():
        for key in ("index", "window"):
            assert found["slices"][plane][key] == look[key]


@pytest.mark.parametrize("before, action", zip(("aimed", *ACTIONS), ACTIONS))
def test_undo_takes_back_one_action_and_no_slice(notes, before, action):
    assert_same_work(notes[f"before {action}"], notes[before])
    assert_same_slices(notes[f"before {action}"], notes["preset"])


@pytest.mark.parametrize("moment", ["redone", "loaded"])
def test_redo_and_a_state_file_bring_all_back(notes, moment):
    assert_same_work(notes[moment], notes["grown"])
    assert_same_slices(notes[moment], notes["preset"])


def test_a_loaded_state_can_be_worked_on(scan, notes):
    point = notes["continued"]["BackgroundPoints"][-3:]
    assert_picked(scan, point, notes["continued"]["slices"]["Axial"], place(up=-6))
    assert [label_at(scan, notes[at]["mask"], point) for at in ("loaded", "continued")] == [1, 0]


def test_a_script_that_deletes_the_filter_closes_its_views(notes):
    assert [notes["deleted"][key] for key in ("sources", "views", "layouts")] == [0, 1, 1]


def test_the_trace_writes_the_same_files(notes, folder):
    files = [folder / "corrected.nii.gz", folder / "grown.seg.nrrd", folder / "undone.nii"]
    originals = [file.rename(file.with_name("gui_" + file.name)) for file in files]
    done = run_script(folder / "trace.py")
    assert done.returncode == 0 and "ERR|" not in done.stderr, done.stderr
    for file, original in zip(files, originals):
        assert file.read_bytes() == original.read_bytes()
