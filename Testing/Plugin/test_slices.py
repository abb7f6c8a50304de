"""What the workspace shows, from pvpython: the slices' displays, and what the filter reports."""

import eikonal  # noqa: F401 (It gives the filters behind the proxies their methods.)
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support import nifti
from Testing.Support.images import array_of
from Testing.Support.phantoms import ball, scan_of

SCAN = scan_of(ball((12, 14, 14), 7))


def opened(tmp_path, values=SCAN, affine=np.eye(4), **fields):
    scan = simple.OpenDataFile(str(nifti.save(tmp_path / "scan.nii", values, affine, **fields)))
    scan.UpdatePipeline()
    return scan


def picture_of(view):
    view.StillRender()
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    return array_of(image, image.GetPointData().GetArrayName(0)).astype(int)


@pytest.fixture
def view():
    view = simple.CreateView("RenderView", OrientationAxesVisibility=0, ViewSize=[400, 400],
                             UseColorPaletteForBackground=0, Background=[0, 0, 0])
    yield view
    simple.Delete(view)


def test_window_and_level_set_the_greys(tmp_path, view):
    shown = simple.Show(opened(tmp_path, np.full((9, 9, 9), 60, "i2")), view,
                        "EikonalScanRepresentation")
    for shown.Window, shown.Level, grey in ((400, 40, 140), (100, 85, 64), (10, 0, 255)):
        assert_allclose(picture_of(view)[200, 200], grey, atol=1)


def test_each_label_has_its_colour_and_the_fill_can_be_hidden(tmp_path, view):
    labels = np.zeros((20, 20, 3), "i2")
    labels[2:8, 4:16], labels[12:18, 4:16] = 1, 5
    scan = opened(tmp_path, labels, None)
    simple.Show(scan, view, "EikonalScanRepresentation", Window=1, Level=100)
    mask = simple.Show(simple.PassArrays(Input=scan), view, "EikonalMaskRepresentation",
                       SegmentColors=[5, 0, 1, 0])
    for mask.FillOpacity in (0.2, 0):
        row = picture_of(view)[:, 200]
        scale = 200 / view.GetActiveCamera().GetParallelScale()
        at = {i: row[int(200 + (i - 9.5) * scale)] for i in (1.5, 4.5, 7.5, 9.5, 11.5, 14.5)}
        assert_allclose([at[1.5], at[7.5], at[11.5], at[9.5]],
                        [[228, 26, 28], [228, 26, 28], [0, 255, 0], [0, 0, 0]], atol=30)
        assert_allclose([at[4.5], at[14.5]],
                        mask.FillOpacity * np.array([[228, 26, 28], [0, 255, 0]]), atol=2)


def test_fronts_on_a_slice_are_circles_spread_over_the_colours(tmp_path, view):
    turned = np.array([[0, -1, 0, 7], [1, 0, 0, -3], [0, 0, 1, 0], [0, 0, 0, 1]])
    times = simple.EikonalArrivalTime(Input=opened(tmp_path, np.ones((61, 61, 3), "f4"), turned),
                                      Accuracy="High")
    shown = simple.Show(times, view, Representation="Slice With Fronts", FrontsSlice=1,
                        NumberOfFronts=2)
    simple.ColorBy(shown, ("POINTS", "ArrivalTime"))
    shown.LookupTable.RGBPoints = [0, 0, 0, 0.5, 30, 0, 0, 0.5]
    view.CameraParallelProjection, view.CameraParallelScale = 1, 40
    view.CameraFocalPoint = list(times.SeedPoints)
    view.CameraPosition = list(np.add(times.SeedPoints, [0, 0, 100]))
    radii = np.linalg.norm(np.argwhere(picture_of(view)[..., 0] > 128) - 199.5, axis=1) / 5
    for radius in (10, 20):
        assert (abs(radii - radius) < 0.4).sum() > 2 * np.pi * radius * 5
    assert np.minimum(abs(radii - 10), abs(radii - 20)).max() < 0.4


def test_the_fronts_change_no_property_of_another_image(view):
    """A trace holds each changed property, and would then need the plugin."""
    shown = simple.Show(simple.Wavelet(), view)
    assert (shown.Slice, shown.FrontsSlice) == (10, 0)


def test_growth_solves_nothing_behind_paraviews_post_filter(tmp_path, view):
    found = simple.EikonalSegmentation(Input=opened(tmp_path), SeedPoints=[12, 14, 14])
    simple.Show(found.Input, view, "EikonalScanRepresentation")
    simple.Show(found, view, "EikonalMaskRepresentation")
    view.StillRender()
    output = found.GetClientSideObject().GetOutput()
    times = output.GetPointData().GetArray("ArrivalTime")
    found.Growth = 0.5
    view.StillRender()
    assert found.GetClientSideObject().GetOutput().GetPointData().GetArray("ArrivalTime") is times


def test_no_points_are_an_error_unless_that_is_allowed(tmp_path):
    found = simple.EikonalSegmentation(Input=opened(tmp_path), SeedPoints=[])
    for found.AllowEmpty in (0, 1):
        found.UpdatePipeline()
        found.UpdatePropertyInformation()
        assert found.GetPropertyValue("HasResult") == found.AllowEmpty
    assert_array_equal(array_of(servermanager.Fetch(found), "Segmentation"), np.zeros(SCAN.shape))


@pytest.mark.parametrize("code, size", [(1, 1e-3), (2, 1), (3, 1e3)])
def test_volumes_are_in_millilitres_whatever_the_files_unit(tmp_path, code, size):
    scan = opened(tmp_path, affine=np.diag([size, size, size, 1]), xyzt_units=code)
    found = simple.EikonalSegmentation(Input=scan, SeedPoints=[size * n for n in (12, 14, 14)])
    voxels = vtk_to_numpy(servermanager.Fetch(found, idx=2).GetColumnByName("VoxelCount"))
    found.UpdatePropertyInformation()
    assert found.GetPropertyValue("VolumeUnit") == "ml" and voxels[0] > 1000
    assert_allclose(found.GetPropertyValue("VolumeCurves"), [1, 0, voxels[0] / 1000], rtol=1e-5)
