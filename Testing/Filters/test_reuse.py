"""A filter that is used again gives the bits and the warnings of a new one, whatever changed."""

import eikonal
import numpy as np
import pytest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

from Testing.Support.blocks import cut, group, leaves_of, rectilinear
from Testing.Support.images import add_array, array_of, image_of
from Testing.Support.series import Series
from Testing.Support.updates import attempt, configure, update

SHAPE = (30, 21, 18)
SEED, MOVED, TARGET = [2, 3, 4], [15, 12, 9], [12, 18, 15]


def rough(number, dtype=np.float32):
    return np.random.default_rng(number).uniform(0.2, 2, SHAPE).astype(dtype)


def slab(x):
    mask = np.ones(SHAPE, np.uint8)
    mask[x, 2:, :] = 0
    return mask


def speeds(number=0, dtype=np.float32):
    return image_of(rough(number, dtype), Other=rough(number + 1), Mask=slab(13), Mask2=slab(7))


@pytest.fixture(params=["ArrivalTime", "MinimalPath"])
def new(request):
    def make(data=None, **settings):
        algorithm = getattr(eikonal, f"vtkEikonal{request.param}")()
        settings = {"SeedPoints": SEED, "TargetPoints": TARGET, "Precision": "Float", **settings}
        return configure(algorithm, data, **settings)
    return make


def outcome(algorithm, **settings):
    result = attempt(algorithm, **settings)
    assert not result.errors
    output = result.output
    parts = leaves_of(output) if output.IsA("vtkCompositeDataSet") else [output]
    arrays = [part.GetPointData().GetArray(name) for part in parts
              for name in ("ArrivalTime", "Reached", "Label")]
    assert arrays[0].GetNumberOfTuples() > 0
    return result.warnings, [vtk_to_numpy(array).tobytes() for array in arrays if array is not None]


def test_each_change_of_a_setting(new):
    image = speeds()
    reused, settings = new(image), {}
    last = outcome(reused)
    for change in [{"SeedPoints": MOVED}, {"SpeedArray": "Other"}, {"MaskArray": "Mask"},
                   {"SeedPoints": SEED}, {"MaskArray": "Mask2"}, {"MaskArray": ""},
                   {"SpeedMeaning": "Slowness"}, {"Precision": "Double"}, {"Precision": "Float"},
                   {"Accuracy": "High"}, {"Accuracy": "First Order"}, {"SpeedMeaning": "Speed"}]:
        settings.update(change)
        before, last = last, outcome(reused, **change)
        assert last == outcome(new(image, **settings)) and last != before, change


def test_stops_solvers_and_labels_in_turn():
    image = speeds()
    reused = configure(eikonal.vtkEikonalArrivalTime(), image)
    settings = {"SeedPoints": SEED, "StopTime": 5}
    for change in [{"StopAt": "Time"}, {"SeedPoints": MOVED}, {"StopAt": "Never"},
                   {"StopAt": "Volume"}, {"Solver": "FMM"}, {"Solver": "Auto"},
                   {"ComputeLabels": True}, {"ComputeLabels": False, "StopAt": "Never"}]:
        settings.update(change)
        assert outcome(reused, **settings) == outcome(eikonal.vtkEikonalArrivalTime(), image=image,
                                                      **settings), change


def change_values(image):
    array_of(image, "Speed")[5:20] *= 3
    image.GetPointData().GetArray("Speed").Modified()


def change_values_and_tell_the_image(image):
    array_of(image, "Speed")[5:20] *= 3
    image.Modified()


def change_mask(image):
    array_of(image, "Mask")[13] = 1
    image.GetPointData().GetArray("Mask").Modified()


def hide_points(image):
    add_array(image.GetPointData(), vtkDataSetAttributes.GhostArrayName(),
              (1 - slab(13)) * np.uint8(vtkDataSetAttributes.HIDDENPOINT))


@pytest.mark.parametrize("change, mask", [
    (change_values, ""), (change_values, "Mask"), (change_values_and_tell_the_image, ""),
    (change_mask, "Mask"), (hide_points, ""),
    (lambda image: add_array(image.GetPointData(), "Speed", rough(5)), ""),
    (lambda image: image.GetPointData().SetActiveScalars("Other"), ""),
    (lambda image: image.SetSpacing(1, 2, 1), ""), (lambda image: image.SetSpacing(2, 2, 2), ""),
    (lambda image: image.SetDimensions(21, 30, 18), "")])
def test_each_change_of_the_image(new, change, mask):
    image = speeds()
    reused = new(image, MaskArray=mask)
    before = outcome(reused, SeedPoints=MOVED)
    change(image)
    assert before != outcome(reused) == outcome(new(image, MaskArray=mask, SeedPoints=MOVED))


@pytest.mark.parametrize("name, value", [("Speed", 50), ("Mask", 0)])
def test_an_array_that_is_changed_in_place_without_a_word(new, name, value):
    image = speeds()
    reused = new(image, MaskArray="Mask")
    before = outcome(reused)
    array_of(image, name)[10:12, 1:] = value
    reused.Modified()
    assert before != outcome(reused) == outcome(new(image, MaskArray="Mask"))


def test_an_array_that_gets_other_memory(new):
    image = speeds()
    reused = new(image)
    outcome(reused)
    image.GetPointData().GetScalars().ShallowCopy(numpy_to_vtk(rough(3).ravel(), deep=True))
    assert outcome(reused, SeedPoints=MOVED) == outcome(new(image, SeedPoints=MOVED))


def test_time_steps(new):
    steps = [speeds(0), speeds(2)]
    series, reused = Series(steps), new()
    reused.SetInputConnection(series.GetOutputPort())
    for step, seed in [(0, SEED), (1, SEED), (1, MOVED), (0, MOVED)]:
        configure(reused, SeedPoints=seed).UpdateTimeStep(step)
        assert outcome(reused) == outcome(new(steps[step], SeedPoints=seed))


def halves(image):
    return group(cut(image, [0, 0, 0], [14, 20, 17]), cut(image, [14, 0, 0], [29, 20, 17]))


def two_grids(image):
    finer = speeds(7)
    finer.SetSpacing(0.9, 0.9, 0.9)
    return group(image, finer)


@pytest.mark.parametrize("wrap", [group, halves, two_grids, rectilinear])
def test_blocks_and_rectilinear_grids(new, wrap):
    reused = new()
    for number in (0, 2):
        data = wrap(speeds(number))
        reused.SetInputData(data)
        for seed in (SEED, MOVED):
            assert outcome(reused, SeedPoints=seed) == outcome(new(data, SeedPoints=seed))


def test_warnings_of_the_speeds_are_repeated(new):
    speed = rough(0)
    speed[20, 0, :3] = -1, np.nan, 9.96921e36
    reused = new(image_of(speed))
    warnings = outcome(reused)[0]
    assert len(warnings) == 2 and outcome(reused, SeedPoints=MOVED)[0] == warnings


def test_an_abort_and_an_error_in_between(new):
    image = speeds()
    reused = new(image)
    first = outcome(reused)
    observer = reused.AddObserver(
        "ProgressEvent", lambda *_: reused.SetAbortExecute(0 < reused.GetProgress() < 1))
    assert update(reused, SeedPoints=MOVED).output.GetNumberOfPoints() == 0
    reused.RemoveObserver(observer)
    reused.SetAbortExecute(False)
    assert outcome(reused) == outcome(new(image, SeedPoints=MOVED))
    assert attempt(reused, SeedPoints=[-9, 0, 0]).errors
    assert outcome(reused, SeedPoints=SEED) == first


@pytest.mark.parametrize("odd", [(-1, np.nan, np.inf, 1e-40), (-1, 0, 1, 9.96921e36)])
def test_floats_in_double_precision_count_as_their_doubles(new, odd):
    speed = rough(0)
    speed[20, 0, :4] = odd
    found = outcome(new(image_of(speed), Precision="Double"))
    assert found[0] and found == outcome(new(image_of(speed.astype(float)), Precision="Double"))
