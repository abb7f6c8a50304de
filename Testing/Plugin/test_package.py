"""Beside the compiled plugin, the package has its classes, and the functions too."""

import importlib
import subprocess

import eikonal
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from vtkmodules.vtkCommonExecutionModel import vtkImageAlgorithm

from Testing.Support.blocks import BALL
from Testing.Support.images import image_of
from Testing.Support.paths import lines_of
from Testing.Support.scripts import PLAIN_PYTHON
from Testing.Support.updates import update

pytest.importorskip("eikonal._core", reason="The build had no pybind11")
IN_PYTHON = importlib.import_module("eikonal._vtk")
SPACING = np.array([1, 2, 0.5])
SEED, TARGET = np.array([6, 5.25, 6]), np.array([1, 1, 2])


def test_the_classes_are_the_compiled_ones():
    assert issubclass(eikonal.vtkEikonalArrivalTime, vtkImageAlgorithm)
    names = {}
    exec("from eikonal import *", names)
    assert {"vtkEikonalScanReader", "arrival_time"} < set(names)


def test_vtk_is_loaded_with_paraview_and_no_sooner():
    subprocess.run([PLAIN_PYTHON, "-c", """
import eikonal, sys
assert "vtkmodules" not in sys.modules
from paraview import simple
assert simple.EikonalTestMap().GetClientSideObject().GetNumberOfBarriers() == 5"""], check=True)


@pytest.mark.parametrize("name", [name for name in IN_PYTHON.__all__ if "Algorithm" not in name])
def test_a_python_class_has_the_methods_and_constants_of_the_compiled_one(name):
    compiled, ours = getattr(eikonal, name)(), getattr(IN_PYTHON, name)()
    members = [member for member in set(dir(compiled)) - set(dir(vtkImageAlgorithm))
               if member[0].isupper() and not isinstance(getattr(compiled, member), type)]
    assert len(members) > 5
    for member in members:
        value = getattr(compiled, member)
        if isinstance(value, int):
            assert getattr(ours, member) == value, member
        elif member.startswith("Get") and f"Set{member[3:]}" in members:
            assert getattr(ours, member)() == value(), member
        else:
            assert callable(getattr(ours, member)), member


def test_the_functions_give_the_filters_bits():
    """A NIfTI file's array has its first axis running fastest, as VTK's have."""
    image, scan = image_of(BALL, spacing=SPACING), np.asfortranarray(BALL)
    seeds = {"SeedPoints": (SEED * SPACING).tolist()}
    assert_array_equal(eikonal.arrival_time(scan, SEED, spacing=SPACING).times,
                       update(eikonal.vtkEikonalArrivalTime(), image, **seeds)["ArrivalTime"])
    assert_array_equal(eikonal.speed(scan, spacing=SPACING),
                       update(eikonal.vtkEikonalSpeed(), image)["Speed"])
    assert_array_equal(eikonal.distance(scan, 50, spacing=SPACING).distance,
                       update(eikonal.vtkEikonalDistance(), image, IsoValue=50)["Distance"])
    assert_array_equal(eikonal.segment(scan, SEED, spacing=SPACING).labels,
                       update(eikonal.vtkEikonalSegmentation(), image, **seeds)["Segmentation"])
    lines = update(eikonal.vtkEikonalMinimalPath(), image, **seeds,
                   TargetPoints=(TARGET * SPACING).tolist())
    path, = eikonal.minimal_paths(scan, SEED, TARGET, spacing=SPACING)
    assert_array_equal(path.points * SPACING, lines_of(lines)[0])
