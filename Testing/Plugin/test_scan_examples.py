"""The demo and the volume curve, on real scans."""

import re

import nibabel
import numpy as np
import pytest

from Testing.Support.data import HEAD, HEAD_VENTRICLE, require
from Testing.Support.nifti import assert_same_place
from Testing.Support.scripts import run_example


def test_the_demo_segments_the_ventricles(tmp_path):
    done = run_example("demo.py", "--output", tmp_path)
    assert done.returncode == 0, done.stderr
    assert len(re.findall(r"in \d+\.\d+ s", done.stdout)) == 2
    assert (tmp_path / "demo.png").stat().st_size > 20000
    head, mask = nibabel.load(HEAD), nibabel.load(tmp_path / "ventricles.nii.gz")
    assert_same_place(mask.affine, head.affine)
    labels = np.asarray(mask.dataobj)
    assert labels[HEAD_VENTRICLE] == 1
    for label in (1, 2):  # A lateral ventricle holds some millilitres of dark fluid.
        assert 3000 < (labels == label).sum() < 20000
        assert np.percentile(np.asarray(head.dataobj)[labels == label], 90) < 75


def test_the_volume_curve_follows_the_cardiologists_contours(tmp_path):
    folder = require("sunnybrook-cine")
    done = run_example("volume_curve.py", folder / "cine_4d.nii.gz", "--voxel", 46, 47, 5,
                       "--step", 18, "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    seconds, volumes = np.loadtxt(tmp_path / "volumes.csv", delimiter=",", skiprows=1).T
    assert seconds == pytest.approx(0.03895 * np.arange(20))
    assert 6 <= volumes.argmin() <= 8
    assert volumes[7] / volumes[18] == pytest.approx(144 / 194.5, 0.1)
    masks = nibabel.load(tmp_path / "mask.nii.gz").get_fdata()[:, :, 2:11] > 0
    for phase, step in (("ED", 18), ("ES", 7)):
        truth = nibabel.load(folder / f"{phase}_lv_mask.nii.gz").get_fdata()[:, :, 2:11] > 0
        dice = 2 * (masks[..., step] & truth).sum() / (masks[..., step].sum() + truth.sum())
        print(f"{phase}: Dice {dice:.3f}, {volumes[step]:.1f} ml")
        assert dice > 0.8
        assert volumes[step] == pytest.approx({"ED": 194.5, "ES": 144.0}[phase], rel=0.15)
    assert (tmp_path / "heartbeat.ogv").stat().st_size > 10000
