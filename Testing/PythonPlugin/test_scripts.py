"""Scripts on the Python plugin. Python/shared.txt names the tests that it shares with the other."""

import os
import re
import subprocess
from pathlib import Path

import eikonal
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from paraview import simple

from Testing.Support.data import HEAD, ROOT, require
from Testing.Support.proxies import PROXIES, definition_of, properties_of
from Testing.Support.scripts import PLAIN_PYTHON

PACKAGE = Path(eikonal.__file__).parent


def test_the_compiled_plugin_is_absent():
    assert simple.EikonalTestMap().GetClientSideObject().IsA("vtkPythonAlgorithm")
    assert "Eikonal.so" not in Path("/proc/self/maps").read_text()


def test_the_readmes_script_through_the_one_command(tmp_path):
    """Only the command's own Python is told where the package is."""
    head = nibabel.load(require(HEAD))
    script, = (block for block in re.findall(r"(?ms)^```python\n(.*?)^```$",
                                             (ROOT / "README.md").read_text("utf-8"))
               if "paraview" in block)
    (tmp_path / "script.py").write_text(script)
    (tmp_path / "eikonal").symlink_to(PACKAGE)
    (tmp_path / "work").mkdir()
    bare = {name: value for name, value in os.environ.items()
            if name not in ("PYTHONPATH", "PV_PLUGIN_PATH")}
    done = subprocess.run(
        [PLAIN_PYTHON, "-m", "eikonal", "env", "--chdir=work", "pvpython", "--disable-registry",
         "--no-mpi", "--", "../script.py"], cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")

    times, labels = (nibabel.load(tmp_path / "work" / name)
                     for name in ("times.nii.gz", "ventricles.nii.gz"))
    assert_array_equal([times.affine, labels.affine], [head.affine] * 2)
    seeds = nibabel.affines.apply_affine(np.linalg.inv(head.affine),
                                         [(-12, -10, 24), (12, -10, 24)])
    scan = np.asarray(head.dataobj)
    assert_array_equal(times.dataobj, eikonal.arrival_time(eikonal.speed(scan), seeds[0]).times)
    assert_array_equal(labels.dataobj, eikonal.segment(scan, seeds, seed_labels=[1, 2]).labels)


def test_a_script_may_load_the_plugin_by_the_compiled_ones_name():
    simple.LoadPlugin("Eikonal.so", ns={})
    with pytest.raises(RuntimeError, match="Other.so"):
        simple.LoadPlugin("Other.so")


def test_it_has_the_released_properties():
    released = set(re.findall(r"(?m)^property (\w+)\.(\w+) ",
                              (ROOT / "Testing/Release/1.0/names.txt").read_text()))
    ours = {(name, key) for name in PROXIES for key, _ in properties_of(definition_of(name))}
    assert len(released) > 100 and released <= ours
