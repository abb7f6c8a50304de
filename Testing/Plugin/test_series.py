"""Eikonal Arrival Time 4D and Eikonal Test Map through ParaView's readers and proxies."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

from Testing.Support.images import array_of, field_of, image_of
from Testing.Support.peers import relative_error, skfmm_times
from Testing.Support.updates import refusal


def open_series(folder, images):
    paths = [str(folder / f"speed_{step}.vti") for step in range(len(images))]
    for path, image in zip(paths, images):
        writer = vtkXMLImageDataWriter()
        writer.SetDataModeToBinary()
        writer.SetFileName(path)
        writer.SetInputData(image)
        writer.Write()
    return simple.OpenDataFile(paths)


def output_of(proxy):
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def stacked(proxy, times, name="ArrivalTime"):
    steps = []
    for time in times:
        proxy.UpdatePipeline(time)
        steps.append(array_of(output_of(proxy), name))
    return np.stack(steps, -1)


def test_a_vti_series_equals_scikit_fmm(tmp_path):
    speed = np.random.default_rng(0).uniform(1, 100, (14, 13, 12, 11))
    reader = open_series(tmp_path, [image_of(speed[..., step], spacing=(1, 2, 3))
                                    for step in range(11)])
    times = simple.EikonalArrivalTime4D(Input=reader, SeedPoints=[5, 8, 9], SeedSteps=[6],
                                        Precision="Double")
    expected = skfmm_times(speed, (5, 4, 3, 6), (1, 2, 3, 2))
    assert relative_error(stacked(times, reader.TimestepValues), expected) < 1e-9


def test_an_animation_solves_once(tmp_path):
    reader = open_series(tmp_path, [image_of(np.ones((8, 8, 8)))] * 5)
    times = simple.EikonalArrivalTime4D(Input=reader, SeedPoints=[0, 0, 0])
    view = simple.CreateRenderView()
    simple.Show(simple.Contour(Input=times, ContourBy="ArrivalTime", Isosurfaces=[6]), view)
    durations = set()
    for step in [2, 0, 4, 1, 3]:
        view.ViewTime = step
        simple.Render(view)
        assert array_of(output_of(times))[0, 0, 0] == step
        durations.add(field_of(output_of(times), "SolveSeconds"))
    simple.Delete(view)
    assert len(durations) == 1


@pytest.mark.parametrize("odd, words", [
    (image_of(np.ones((6, 4))), "6 x 4 x 1 points"),
    (image_of(np.ones((3, 4))), "3 x 4 x 1 points"),
    (image_of(np.ones((4, 4)), spacing=(2, 1)), "x from 0 to 6"),
    (image_of(np.ones((4, 4)), "Other"), 'no array "Speed"'),
])
def test_an_odd_file_is_named(tmp_path, odd, words):
    good = image_of(np.ones((4, 4)))
    times = simple.EikonalArrivalTime4D(Input=open_series(tmp_path, [good, odd, good]))
    message = refusal(times.GetClientSideObject())
    assert message.startswith("Step 1, ") and words in message


def test_an_odd_file_is_named_through_a_filter(tmp_path):
    reader = open_series(tmp_path, [image_of(np.ones((4, size))) for size in (4, 4, 3)])
    times = simple.EikonalArrivalTime4D(Input=simple.Calculator(Input=reader, Function="2*Speed"))
    assert refusal(times.GetClientSideObject()).startswith("Step 2, ")


def test_a_turned_nifti_series_needs_no_setting(tmp_path):
    affine = [[0, -2, 0, 10], [2, 0, 0, 20], [0, 0, 2, 30], [0, 0, 0, 1]]
    path = str(tmp_path / "cine.nii")
    nibabel.save(nibabel.Nifti1Image(np.ones((7, 5, 3, 4), np.float32), np.array(affine)), path)
    reader = simple.OpenDataFile(path)
    times = simple.EikonalArrivalTime4D(Input=simple.Calculator(Input=reader, Function="2*Image"))
    assert list(times.SeedPoints) == [6, 26, 32]
    assert stacked(times, reader.TimestepValues)[3, 2, 1].tolist() == [0, 1, 2, 3]


def test_a_test_map_in_four_dimensions():
    source = simple.EikonalTestMap(Map="Checkerboard", Dimensions=[10, 10, 10, 10])
    assert list(source.TimestepValues) == list(range(10))
    times = simple.EikonalArrivalTime4D(Input=source, SeedSteps=[5])
    expected = skfmm_times(stacked(source, range(10), "Speed"), (5, 5, 5, 5), 0.1)
    assert relative_error(stacked(times, range(10)), expected) < 1e-4
