"""Eikonal as others get it: installed and then moved, from the Debian package, and from a clone.

Every copy is in a path with spaces, and is used from outside the checkout.
"""

import re
import shutil
from pathlib import Path

import nibabel
import numpy as np
import pytest

from Testing.Support import nifti
from Testing.Support.data import ROOT
from Testing.Support.installed import BUILD, CMAKE, install_and_move, run
from Testing.Support.scripts import PLAIN_PYTHON

# Each solves for a front of speed 2 that goes 10 voxels, and names the libraries that did it.
ENDING = """
assert times.GetPointData().GetArray("ArrivalTime").GetValue(10) == 5
print(*{line.split(None, 5)[5] for line in open("/proc/self/maps") if "Eikonal" in line}, sep="")
"""
WITH_PROXIES = """
from paraview.simple import *
{load}
speed = Calculator(Input=Wavelet(), Function="2")
times = servermanager.Fetch(EikonalArrivalTime(Input=speed, SeedPoints=[-10, -10, -10]))
""" + ENDING
WITH_VTK = """
import eikonal, numpy
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
speed = vtkImageData()
speed.SetDimensions(11, 11, 1)
speed.GetPointData().SetScalars(numpy_to_vtk(numpy.full(121, 2.0)))
solver = eikonal.vtkEikonalArrivalTime()
solver.SetInputData(speed)
solver.SetSeedPoints([0, 0, 0])
solver.Update()
times = solver.GetOutput()
""" + ENDING


def expect_only(copy, libraries):
    files = list(filter(None, libraries.splitlines()))
    assert files and all(Path(file).is_relative_to(copy) for file in files), files


def proxy_script(folder, load='LoadPlugin("Eikonal.so", ns=globals())'):
    script = folder / "my script.py"
    script.write_text(WITH_PROXIES.replace("{load}", load))
    return script


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return install_and_move(tmp_path_factory.mktemp("installed"))


def test_paraview_finds_the_installed_plugin(prefix, tmp_path):
    expect_only(prefix, run("pvpython", "--disable-registry", proxy_script(tmp_path),
                            PV_PLUGIN_PATH=prefix / "lib/Eikonal"))


def test_a_script_loads_the_installed_plugin_by_its_path(prefix, tmp_path):
    load = f"LoadPlugin('{prefix}/lib/Eikonal/Eikonal.so', ns=globals())"
    expect_only(prefix, run("pvpython", "--disable-registry", proxy_script(tmp_path, load)))


def test_plain_python_imports_the_installed_package(prefix):
    expect_only(prefix, run(PLAIN_PYTHON, "-c", WITH_VTK,
                            PYTHONPATH=prefix / "lib/python3/dist-packages"))


def expect_a_segmentation(folder, *command, **variables):
    cube = np.pad(np.full((6, 6, 6), 100, np.int16), 5)
    scan = nifti.save(folder / "my scan.nii", cube, np.diag([2, 2, 2, 1]))
    printed = run(*command, scan, "--seed", 16, 16, 16, "-o", folder, DISPLAY="", **variables)
    assert "Label 1: 216 voxels, 1.728 ml" in printed
    assert np.array_equal(nibabel.load(folder / "mask.nii.gz").get_fdata(), cube > 0)


def test_the_command_needs_no_setting_also_through_a_link(prefix, tmp_path):
    (tmp_path / "eikonal-segment").symlink_to(prefix / "bin/eikonal-segment")
    expect_a_segmentation(tmp_path, tmp_path / "eikonal-segment")
    assert run(prefix / "bin/eikonal-segment", "--help").startswith("usage: eikonal-segment")
    assert run(prefix / "bin/eikonal-segment", "--version").startswith("Eikonal ")


def test_the_installed_example_runs_the_command(prefix, tmp_path):
    expect_a_segmentation(tmp_path, "pvpython", "--", prefix / "share/eikonal/examples/segment.py",
                          PYTHONPATH=prefix / "lib/python3/dist-packages")


def test_the_manual_and_the_examples_are_installed(prefix):
    for ours, theirs in (("docs", "doc/eikonal/docs"), ("Plugin/Examples", "eikonal/examples")):
        for file in (ROOT / ours).glob("*.*"):
            assert (prefix / "share" / theirs / file.name).is_file()


def test_installed_headers_include_only_installed_headers(prefix):
    headers = prefix / "include/Eikonal"
    included = {name for file in headers.rglob("*.h")
                for name in re.findall(r'#include "(Core/.*|.*Eikonal.*)"', file.read_text())}
    assert included and not [name for name in included if not (headers / name).exists()]


def test_core_installs_the_manuals_headers_and_only_what_they_include(prefix):
    headers = prefix / "include/Eikonal"
    installed = {str(file.relative_to(headers)): file for file in headers.glob("Core/**/*.h")}
    naming = [ROOT / "docs/install.md", *installed.values()]
    named = {name for file in naming for name in re.findall(r"Core/[\w/]+\.h", file.read_text())}
    assert "Core/Solve.h" in named and named == set(installed)


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="needs Debian's dpkg-dev")
@pytest.mark.skipif(shutil.which("pvpython") not in ("/usr/bin/pvpython", "/bin/pvpython"),
                    reason="needs Debian's ParaView")
def test_the_debian_package_needs_no_setting(tmp_path):
    run(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    package, = tmp_path.glob("paraview-eikonal_*.deb")
    depends = re.findall(r"(?:^|, )([\w.+-]+)", run("dpkg-deb", "--field", package, "Depends"))
    needed = {"paraview", "python3-paraview", "libhwy1", "libtbb12"}
    assert needed <= {name.removesuffix("t64") for name in depends}

    # ParaView looks for plugins beside its own program, so a copy stands in the scratch root.
    root = tmp_path / "scratch root"
    run("dpkg-deb", "--extract", package, root)
    pvpython = shutil.copy(shutil.which("pvpython"), root / "usr/bin")
    expect_only(root, run(pvpython, "--disable-registry", proxy_script(tmp_path, load="")))
    expect_only(root, run(PLAIN_PYTHON, "-c", WITH_VTK,
                          PYTHONPATH=root / "usr/lib/python3/dist-packages"))
    expect_a_segmentation(tmp_path, root / "usr/bin/eikonal-segment")


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_clone_of_the_last_commit_builds_and_runs(tmp_path):
    """ccache already holds the objects, so this costs seconds."""
    clone = tmp_path / "my clone"
    run("git", "clone", "--quiet", ROOT.as_uri(), clone)
    if not re.search(r"\nCMAKE_UNITY_BUILD:\w+=ON", (BUILD / "CMakeCache.txt").read_text()):
        run("cmake", "-S", clone, "--preset", "develop")
    expect_only(clone, run(clone / "run", "python", proxy_script(tmp_path), DISPLAY=""))
    assert run("git", "-C", clone, "status", "--porcelain") == ""
