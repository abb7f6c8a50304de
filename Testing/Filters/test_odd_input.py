"""Every filter, on odd images and settings, gives a sound result or one clear error.

The cases are the same in every run. EIKONAL_CASES asks for more of them for each filter.
"""

import os
import re
import signal

import eikonal
import numpy as np
import pytest
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.images import array_of, field_of
from Testing.Support.oddities import draw_image, draw_settings, pick
from Testing.Support.updates import attempt

CASES = int(os.environ.get("EIKONAL_CASES", 200))
FILTERS = [name[len("vtkEikonal"):] for name in dir(eikonal)
           if name.startswith("vtkEikonal") and not re.search("Algorithm|NIfTI", name)]


def numbers(attributes, name):
    return vtk_to_numpy(attributes.GetArray(name))


def check_arrival_time(solver, image, settings):
    output = solver.GetOutput()
    times, reached = array_of(output).astype(float), array_of(output, "Reached") == 1
    assert np.isfinite(times[reached]).all()
    assert reached.sum() == field_of(output, "ReachedCount")
    assert solver.GetUnreached() != solver.CEILING or np.isfinite(times).all()
    assert not solver.GetComputeLabels() or not array_of(output, "Label")[~reached].any()
    assert not solver.GetComputeGradient() or not np.isnan(array_of(output, "ArrivalGradient")).any()

    speed = array_of(image, "Values").astype(float)
    if speed.shape != times.shape or {"SpeedArray", "MaskArray"} & set(settings):
        return
    is_open = np.isfinite(speed) & (speed > 0)
    assert not reached[~is_open].any()
    scales = np.abs([*speed[is_open], *image.GetSpacing(), *np.linalg.norm(
        np.reshape(image.GetDirectionMatrix().GetData(), (3, 3)), axis=0)])
    if solver.GetStopAt() == solver.NEVER and speed.ndim and 1e-8 < min(scales) <= max(scales) < 1e8:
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
    assert not solver.GetBandWidth() or (abs(distance[reached]) <= solver.GetBandWidth() * 1.001).all()
    level = array_of(image, settings.get("LevelSetArray") or "Values").astype(float)
    if not solver.GetSigned():
        assert (distance >= 0).all()
    elif level.shape == distance.shape:
        assert (np.sign(distance) * np.sign(level - solver.GetIsoValue()) >= 0)[reached].all()


def check_minimal_path(solver, image, settings):
    paths = solver.GetOutput()
    status = numbers(paths.GetFieldData(), "TargetStatus")
    assert len(status) * 3 == len(solver.GetTargetPoints())
    assert numbers(paths.GetCellData(), "TargetId").tolist() == np.flatnonzero(status == 0).tolist()
    if paths.GetNumberOfLines():
        assert np.isfinite(vtk_to_numpy(paths.GetPoints().GetData())).all()
        assert np.isfinite(numbers(paths.GetPointData(), "ArrivalTime")).all()
        assert (numbers(paths.GetCellData(), "Length") >= 0).all()


def check_segmentation(solver, image, settings):
    labels, surface, table = (solver.GetOutputDataObject(port) for port in range(3))
    counts = dict(zip(*np.unique(array_of(labels, "Segmentation"), return_counts=True)))
    rows = zip(*(numbers(table.GetRowData(), name) for name in ("Label", "VoxelCount")))
    counts.pop(0, None)
    assert {label: count for label, count in rows if count} == counts
    assert not surface.GetNumberOfPoints() or np.isfinite(surface.GetBounds()).all()


CHECKS = {"ArrivalTime": check_arrival_time, "ArrivalTime4D": check_arrival_time,
          "Distance": check_distance, "MinimalPath": check_minimal_path, "Speed": check_speed,
          "Segmentation": check_segmentation, "TestMap": check_test_map}


@pytest.fixture(autouse=True)
def bounds(monkeypatch):
    """A hang ends the process, and a setting that asks for gigabytes is refused."""
    monkeypatch.setenv("EIKONAL_MEMORY_MB", "1000")
    signal.setitimer(signal.ITIMER_PROF, 20)
    with np.errstate(all="ignore"):
        yield
    signal.setitimer(signal.ITIMER_PROF, 0)


@pytest.mark.parametrize("case", range(CASES))
@pytest.mark.parametrize("name", FILTERS)
def test_a_sound_result_or_a_clear_error(name, case):
    random = np.random.default_rng([case, *name.encode()])
    solver = getattr(eikonal, f"vtkEikonal{name}")()
    image = draw_image(random)
    settings = draw_settings(random, type(solver), image)
    if name == "TestMap":
        image = None
        settings.setdefault("Dimensions", [pick(random, [1, 2, 3, 12]) for _ in range(4)])
    print(settings)

    result = attempt(solver, image, **settings)
    if not result.errors:
        CHECKS[name](solver, image, settings)
        return
    message, = result.errors
    assert re.fullmatch(r".+\. .+\.", message), "It must give a cause and a remedy"
    assert "memory" not in message or name == "TestMap"
    for port in range(solver.GetNumberOfOutputPorts()):
        output = solver.GetOutputDataObject(port)
        assert not any(output.GetNumberOfElements(part) for part in (output.POINT, output.ROW))
