"""The examples of paths, fibres and periodic borders run, and print the right numbers."""

import re
import runpy
import sys

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader

from Testing.Support.data import ROOT


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs an example, checks that it drew something, and gives the numbers that it printed."""
    def run_example(name):
        monkeypatch.setattr(sys, "argv", [name, "--output", str(tmp_path / "new folder")])
        runpy.run_path(str(ROOT / "Plugin" / "Examples" / f"{name}.py"))
        picture = vtkPNGReader()
        picture.SetFileName(str(tmp_path / "new folder" / f"{name}.png"))
        picture.Update()
        assert vtk_to_numpy(picture.GetOutput().GetPointData().GetScalars()).std(axis=0).min() > 8
        return np.array(re.findall(r"\d+\.\d+", capsys.readouterr().out), float)
    yield run_example
    simple.Delete(simple.GetActiveView())


def test_centrelines_lie_within_half_a_voxel(run):
    (miss,) = run("vessel_centreline")
    assert miss < 0.5


def test_the_clear_route_is_longer_and_keeps_to_the_middle_of_the_door(run):
    clear_length, clear_gap, shortest_length, shortest_gap = run("clear_route")
    assert shortest_length < clear_length < 1.3 * shortest_length
    assert clear_gap > 0.8 and shortest_gap < 0.1


def test_rays_in_the_top_layer_arrive_at_the_exact_times(run):
    offsets, times = run("seismic_rays").reshape(-1, 2).T
    diving = 2 / 0.6 * np.arcsinh(0.6 * offsets / (2 * 1.6))
    np.testing.assert_allclose(times[:2], diving[:2], atol=3e-4)
    assert (np.diff(times) > 0).all() and times[-1] < 15 / 1.6


def test_fibres_speed_up_the_ventricle_by_less_than_their_ratio(run):
    without, with_fibres = run("ventricle")
    # The far side lies half way round the inner wall, and up to 32 mm higher.
    assert np.pi * 20 < 0.25 * without < np.hypot(np.pi * 33, 32)
    assert without / 3 < with_fibres < without / 1.5


def test_periodic_sides_open_shorter_ways_through_the_pores(run):
    closed, periodic = run("tortuosity")
    assert 1 < periodic < closed < 1.5
