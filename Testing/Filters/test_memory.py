"""A solve that cannot fit is refused, and the process lives on to do a smaller one."""

import re
import resource
import subprocess
from pathlib import Path

import eikonal
import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

from Testing.Support.images import image_of
from Testing.Support.scripts import PLAIN_PYTHON
from Testing.Support.series import Series
from Testing.Support.updates import refusal, update

MB = 10**6


def size_of_process(key):
    return 1024 * int(re.search(key + r":\s*(\d+)", Path("/proc/self/status").read_text())[1])


def expect_it_works_again(solver):
    small = image_of(np.ones(11, np.float32))
    assert update(solver, small, SeedPoints=[0, 0, 0], StopAt="Never")["ArrivalTime"][10] == 10


@pytest.fixture(scope="module")
def cube():
    """27 million voxels. The results take 135 MB, and Auto's tiles 216 MB."""
    image = vtkImageData()
    image.SetDimensions(300, 300, 300)
    image.GetPointData().SetScalars(numpy_to_vtk(np.ones(300**3, np.float32)))
    image.GetPointData().GetScalars().SetValue(300**3 - 1, 2)  # A level set needs a surface.
    return image


@pytest.fixture
def spare(monkeypatch):
    def leave(megabytes):
        monkeypatch.setenv("EIKONAL_MEMORY_MB", str(size_of_process("VmRSS") // MB + megabytes))
    return leave


def test_a_full_solve_is_refused_at_once_and_an_early_stop_is_not(cube, spare):
    solver = vtkEikonalArrivalTime()
    spare(250)
    assert "needs at least 324 MB" in refusal(solver, cube, SeedPoints=[150] * 3)
    assert update(solver, StopAt="Time", StopTime=1)["Reached"].sum() == 7
    expect_it_works_again(solver)


def test_a_front_that_outgrows_the_memory_is_stopped(cube, spare):
    solver = vtkEikonalArrivalTime()
    spare(150)
    message = refusal(solver, cube, SeedPoints=[150] * 3, StopAt="Time", StopTime=1000)
    assert "too little memory" in message and "was stopped" in message
    expect_it_works_again(solver)


@pytest.mark.parametrize("name, settings", [
    ("ArrivalTime", {"SeedPoints": [0] * 3, "Accuracy": "High"}),
    ("Distance", {"IsoValue": 1.5}),
    ("MinimalPath", {"SeedPoints": [0] * 3, "TargetPoints": [299] * 3}),
    ("Segmentation", {"SeedPoints": [0] * 3}),
    ("Speed", {"Model": "Vessels"})])
def test_other_filters_are_stopped_too(name, settings, cube, spare):
    spare(30)
    assert "too little memory" in refusal(getattr(eikonal, f"vtkEikonal{name}")(), cube, **settings)


def test_a_distance_is_refused_at_once(cube, spare):
    spare(150)
    assert "needs at least 216 MB" in refusal(eikonal.vtkEikonalDistance(), cube, IsoValue=1.5)


def test_a_long_series_of_small_steps_is_refused_before_it_is_read(spare):
    series = Series([image_of(np.ones((40, 40, 40), np.float32))] * 1000)
    solver = eikonal.vtkEikonalArrivalTime4D()
    solver.SetInputConnection(series.GetOutputPort())
    spare(100)
    assert "too little memory" in refusal(solver, SeedPoints=[0] * 3)
    assert series.reads == 1


def test_a_test_map_is_refused_at_once(spare):
    spare(100)
    source = eikonal.vtkEikonalTestMap()
    assert "needs at least 4000 MB" in refusal(source, Dimensions=[1000, 1000, 1000, 1])


@pytest.fixture
def keeper(cube):
    """A filter that keeps 216 MB of tiles. Its output, of 135 MB, is gone."""
    solver = vtkEikonalArrivalTime()
    before = size_of_process("VmRSS")
    update(solver, cube, SeedPoints=[0] * 3)
    solver.GetOutput().Initialize()
    assert 7 * 300**3 < size_of_process("VmRSS") - before < 10 * 300**3
    return solver


def test_a_filter_gives_up_what_it_keeps_for_its_own_update(keeper, spare):
    spare(20)
    result = update(keeper, SeedPoints=[150] * 3, StopAt="Time", StopTime=1)
    assert result["Reached"].sum() == 7


@pytest.mark.parametrize("limit", ["memory", "address space"])
def test_a_filter_gives_up_what_it_keeps_for_another(limit, keeper, spare):
    limits = resource.getrlimit(resource.RLIMIT_AS)
    if limit == "memory":
        spare(20)
    else:
        resource.setrlimit(resource.RLIMIT_AS, (size_of_process("VmSize") + 20 * MB, limits[1]))
    try:
        source = update(eikonal.vtkEikonalTestMap(), Dimensions=[300, 300, 200, 1])
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
    assert source.output.GetNumberOfPoints() == 300 * 300 * 200
    expect_it_works_again(keeper)


def test_a_series_is_given_up_and_gathered_again(spare, monkeypatch):
    series = Series([image_of(np.ones((100, 100, 100), np.float32))] * 20)
    solver = eikonal.vtkEikonalArrivalTime4D()
    solver.SetInputConnection(series.GetOutputPort())
    update(solver, SeedPoints=[0] * 3, StopAt="Time", StopTime=3)
    reads = series.reads
    spare(20)
    update(eikonal.vtkEikonalTestMap(), Dimensions=[300, 300, 200, 1])
    monkeypatch.delenv("EIKONAL_MEMORY_MB")
    solver.UpdateTimeStep(2)
    assert series.reads > reads + 10 and update(solver)["ArrivalTime"][0, 0, 0] == 2


def test_a_limit_that_is_no_number_is_an_error(cube, monkeypatch):
    monkeypatch.setenv("EIKONAL_MEMORY_MB", "4G")
    assert "EIKONAL_MEMORY_MB" in refusal(vtkEikonalArrivalTime(), cube, SeedPoints=[0] * 3)


def test_under_a_limit_on_the_address_space(cube):
    solver = vtkEikonalArrivalTime()
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (size_of_process("VmSize") + 200 * MB, limits[1]))
    try:
        assert "too little memory" in refusal(solver, cube, SeedPoints=[0] * 3)
        expect_it_works_again(solver)
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


NEAR_THE_LIMIT = """
import os, resource, numpy
from eikonal import vtkEikonalArrivalTime
from Testing.Support.images import image_of
from Testing.Support.updates import attempt
image = image_of(numpy.ones((100, 100, 100), numpy.float32))
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
for room in [*range(2, 60, 2), 8000]:
    if os.fork() == 0:
        resource.setrlimit(resource.RLIMIT_AS, (size + (room << 20),) * 2)
        errors = attempt(vtkEikonalArrivalTime(), image, SeedPoints=[0, 0, 0]).errors
        os._exit(0 if not errors else 1 if "too little memory" in errors[0] else 2)
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""


def test_the_first_solve_may_find_no_room_for_its_threads():
    done = subprocess.run([PLAIN_PYTHON, "-c", NEAR_THE_LIMIT], text=True, timeout=600,
                          capture_output=True)
    assert set(done.stdout.split()) == {"0", "1"}, (done.stdout, done.stderr)
