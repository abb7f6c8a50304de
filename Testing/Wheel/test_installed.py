"""The wheel, in a virtual environment that has PyVista. .ci/wheel runs these."""

import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import eikonal
import numpy as np
import pytest
import pyvista

from Testing.Support.data import ROOT


def test_it_needs_only_numpy():
    needed = [need for need in metadata.requires("paraview-eikonal") if "extra" not in need]
    assert [re.match(r"\w+", need)[0] for need in needed] == ["numpy"]
    assert metadata.version("paraview-eikonal") == eikonal.__version__


def test_it_uses_the_libraries_that_it_carries():
    eikonal.arrival_time(np.ones(3), [0])
    loaded = {line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines()}
    ours = [path for path in loaded if re.search(r"lib(hwy|tbb)[-.]", path)]
    assert len(ours) == 2 and all(path.startswith(sys.prefix) for path in ours), ours


def test_the_command_names_the_plugin():
    said = subprocess.check_output([Path(sys.prefix, "bin/eikonal-paraview")], text=True)
    folder = re.search("PV_PLUGIN_PATH=(.*)", said)[1]
    assert Path(folder, "EikonalPython.py").is_file()


def test_pyvista_gives_and_takes_the_data():
    image = pyvista.ImageData(dimensions=(21, 21, 21), spacing=(1, 2, 1), origin=(5, 0, 0))
    image["Speed"] = np.full(image.n_points, 2.0)
    solver, fronts = eikonal.vtkEikonalArrivalTime(), eikonal.vtkEikonalFronts()
    solver.SetInputData(image)
    solver.SetSeedData(pyvista.PolyData([(15.0, 20.0, 10.0)]))
    solver.SetAccuracyToHigh()
    fronts.SetInputConnection(solver.GetOutputPort())
    fronts.SetTimes([4])
    fronts.Update()
    distances = np.linalg.norm(image.points - (15, 20, 10), axis=1)
    assert pyvista.wrap(solver.GetOutput())["ArrivalTime"] == pytest.approx(distances / 2, abs=1e-4)
    assert pyvista.wrap(fronts.GetOutput()).area == pytest.approx(4 * np.pi * 8**2, rel=0.02)


def test_the_manuals_examples(tmp_path, monkeypatch):
    """Here with those for PyVista, which ParaView's Python cannot run."""
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"(?ms)^```py(?:thon)?\n(.*?)^```$", (ROOT / "docs/python.md").read_text())
    assert any("pyvista" in block for block in blocks)
    namespace = {}
    for block in blocks:
        exec(block, namespace)
