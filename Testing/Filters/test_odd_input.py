"""Every filter, on odd images and settings, gives a sound result or one clear error.

The cases are the same in every run. EIKONAL_CASES asks for more of them for each filter.
"""

import os
import re
import signal
from collections import defaultdict

import eikonal
import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.images import array_of, field_of
from Testing.Support.oddities import draw_image, draw_series, draw_settings, pick
from Testing.Support.series import stacked
from Testing.Support.updates import attempt

CASES = int(os.environ.get("EIKONAL_CASES", 200))
FILTERS = [name[len("vtkEikonal"):] for name in dir(eikonal)
           if name.startswith("vtkEikonal") and not re.search("Algorithm|Reader|Writer", name)]
FILTERS += ["ArrivalTime High", "ArrivalTime4D High"]


def numbers(attributes, name):
    return vtk_to_numpy(attributes.GetArray(name))


def check_arrival_time(solver, image, settings):
    def array(name):
        is_series = isinstance(solver, eikonal.vtkEikonalArrivalTime4D)
        return stacked(solver, name) if is_series else array_of(solver.GetOutput(), name)[..., None]

    times, reached = array("ArrivalTime").astype(float), array("Reached") == 1
    assert np.isfinite(times[reached]).all()
    assert reached.sum() == field_of(solver.GetOutput(), "ReachedCount")
    assert solver.GetUnreached() != solver.CEILING or np.isfinite(times).all()
    assert not solver.GetComputeLabels() or not array("Label")[~reached].any()
    assert not solver.GetComputeGradient() or not np.isnan(array("ArrivalGradient")).any()

    if {"SpeedArray", "MaskArray"} & set(settings):
        return
    speed = array_of(image, "Values").astype(float)
    if speed.shape != times.shape[:-1]:
        return
    if solver.GetSpeedMeaning() == solver.SLOWNESS:
        speed = np.where(speed == 0, 1, speed)  # Free, and so open. The other walls are the same.
    is_open = np.broadcast_to((np.isfinite(speed) & (speed > 0))[..., None], times.shape)
    assert not reached[~is_open].any()
    axes = np.reshape(image.GetDirectionMatrix().GetData(), (3, 3))
    scales = np.abs([*speed[is_open[..., 0]], *image.GetSpacing(), *np.linalg.norm(axes, axis=0),
                     settings.get("StepLength") or 1])
    if solver.GetStopAt() == solver.NEVER and 1e-8 < min(scales) <= max(scales) < 1e8:
        assert np.array_equal(reached, ndimage.binary_propagation(reached, mask=is_open))


def check_speed(solver, image, settings):
    speed = array_of(solver.GetOutput(), "Speed")
    assert 0 <= speed.min() and speed.max() <= 1


def check_test_map(solver, image, settings):
    speed = array_of(solver.GetOutput(), "Speed")
    assert speed.size == np.prod(solver.GetDimensions()[:3])
    assert np.isfinite(speed).all() and speed.min() >= 0


def check_distance(solver, image, settings):
    output = solver.GetOutput()
    distance, reached = array_of(output, "Distance"), array_of(output, "Reached") == 1
    assert np.isfinite(distance).all()
    assert (abs(distance[reached]) <= (solver.GetBandWidth() or np.inf) * 1.001).all()
    level = array_of(image, settings.get("LevelSetArray") or "Values").astype(float)
    if not solver.GetSigned():
        assert (distance >= 0).all()
    elif level.shape == distance.shape:
        assert (np.sign(distance) * np.sign(level - solver.GetIsoValue()) >= 0)[reached].all()


def check_minimal_path(solver, image, settings):
    paths = solver.GetOutput()
    status = numbers(paths.GetFieldData(), "TargetStatus")
    assert len(status) * 3 == len(solver.GetTargetPoints())
    lines = numbers(paths.GetCellData(), "TargetId").tolist()
    whole = sorted(set(lines)) if any(solver.GetPeriodic()) else lines
    assert whole == np.flatnonzero(status == 0).tolist()
    if paths.GetNumberOfLines():
        assert np.isfinite(vtk_to_numpy(paths.GetPoints().GetData())).all()
        assert np.isfinite(numbers(paths.GetPointData(), "ArrivalTime")).all()
        assert (numbers(paths.GetCellData(), "Length") >= 0).all()


def check_fronts(solver, image, settings):
    fronts = solver.GetOutput()
    assert not np.isnan(vtk_to_numpy(fronts.GetPoints().GetData())).any()
    levels = vtk_to_numpy(fronts.GetPointData().GetScalars())
    assert np.isin(levels, numbers(fronts.GetFieldData(), "Times")).all()
    assert not fronts.GetNumberOfPolys() or np.isfinite(
        numbers(fronts.GetPointData(), "Normals")).all()


def check_segmentation(solver, image, settings):
    labels, surface, table = (solver.GetOutputDataObject(port) for port in range(3))
    counts = dict(zip(*np.unique(array_of(labels, "Segmentation"), return_counts=True)))
    rows = zip(*(numbers(table.GetRowData(), name) for name in ("Label", "VoxelCount")))
    counts.pop(0, None)
    assert {label: count for label, count in rows if count} == counts
    assert not surface.GetNumberOfPoints() or np.isfinite(surface.GetBounds()).all()


def check_slice(solver, image, settings):
    table = solver.GetOutputDataObject(0)
    size, axes, index, right, up = (numbers(table.GetFieldData(), name)
                                    for name in ("Size", "Axes", "Index", "Right", "Up"))
    width, height, depth = size[axes.astype(int)]
    assert table.GetNumberOfRows() == width * height and 0 <= index[0] < depth
    np.testing.assert_allclose([right @ right, up @ up, right @ up], [1, 1, 0], atol=1e-6)


CHECKS = {"ArrivalTime": check_arrival_time, "ArrivalTime4D": check_arrival_time,
          "Distance": check_distance, "MinimalPath": check_minimal_path, "Speed": check_speed,
          "Segmentation": check_segmentation, "TestMap": check_test_map, "Fronts": check_fronts,
          "Slice": check_slice}


@pytest.fixture(autouse=True)
def bounds(monkeypatch):
    """A hang ends the process, and a setting that asks for gigabytes is refused."""
    monkeypatch.setenv("EIKONAL_MEMORY_MB", "1000")
    signal.setitimer(signal.ITIMER_PROF, 20)
    with np.errstate(all="ignore"):
        yield
    signal.setitimer(signal.ITIMER_PROF, 0)


@pytest.fixture(scope="module")
def results():
    """Whether each case gave a result, by filter. Refusals alone would prove little."""
    given = defaultdict(list)
    yield given
    assert not {name: np.mean(cases) for name, cases in given.items()
                if len(cases) >= 100 and np.mean(cases) < 0.25}


def expect_a_cause_and_a_remedy(errors):
    message, = errors
    assert re.fullmatch(r".+\. .+\.", message), message


@pytest.mark.parametrize("case", range(CASES))
@pytest.mark.parametrize("variant", FILTERS)
def test_a_sound_result_or_a_clear_error(variant, case, results):
    random = np.random.default_rng([case, *variant.encode()])
    name, _, accuracy = variant.partition(" ")
    solver = getattr(eikonal, f"vtkEikonal{name}")()
    image = draw_image(random)
    settings = draw_settings(random, type(solver), image)
    if accuracy:
        settings.update(Accuracy=accuracy, Solver=pick(random, ["Auto", "FMM"]))
    if name == "TestMap":
        settings.setdefault("Dimensions", [pick(random, [1, 2, 3, 12]) for _ in range(4)])
    elif name == "ArrivalTime4D":
        series = draw_series(random, image)
        solver.SetInputConnection(series.GetOutputPort())
    else:
        solver.SetInputData(image)
    print(settings)

    errors = attempt(solver, **settings).errors
    results[variant].append(not errors)
    if not errors:
        CHECKS[name](solver, image, settings)
        return
    expect_a_cause_and_a_remedy(errors)
    assert "memory" not in errors[0] or name == "TestMap"
    for port in range(solver.GetNumberOfOutputPorts()):
        output = solver.GetOutputDataObject(port)
        assert not any(output.GetNumberOfElements(part) for part in (output.POINT, output.ROW))


@pytest.mark.parametrize("case", range(CASES))
def test_a_written_image_reads_back_or_leaves_no_file(case, results, tmp_path_factory):
    random = np.random.default_rng(case)
    image = draw_image(random)
    path = tmp_path_factory.getbasetemp() / f"{case}.nii{pick(random, ['', '.gz'])}"
    errors = attempt(eikonal.vtkEikonalNIfTIWriter(), image, FileName=str(path)).errors
    results["NIfTIWriter"].append(not errors)
    if errors:
        expect_a_cause_and_a_remedy(errors)
        assert not path.exists()
        return
    read = attempt(eikonal.vtkEikonalNIfTIReader(), FileName=str(path))
    assert not read.errors
    np.testing.assert_array_equal(read["Image"], array_of(image, "Values"))
