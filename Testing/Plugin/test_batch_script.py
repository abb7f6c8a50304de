"""segment.py from the command line."""

import csv
import os
import resource

import nibabel
import numpy as np
import pytest
from nibabel.processing import resample_from_to
from numpy.testing import assert_allclose
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOImage import vtkPNGReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

from Command.eikonal_segment.overlay import LABEL_COLOURS
from Testing.Support.data import require
from Testing.Support.images import field_of
from Testing.Support.nifti import LEFT_HANDED, assert_same_place, save
from Testing.Support.scripts import run_example
from Testing.Support.updates import update

SHAPE, CENTRES, RADIUS = (60, 40, 16), [(15, 14, 8), (44, 26, 8)], 8
WORLD = nibabel.affines.apply_affine(LEFT_HANDED, np.moveaxis(np.indices(SHAPE), 0, -1))
BALLS = [np.linalg.norm(WORLD - WORLD[centre], axis=-1) < RADIUS for centre in CENTRES]


def dice(a, b):
    return 2 * (a & b).sum() / (a.sum() + b.sum())


@pytest.fixture
def scan(tmp_path):
    values = 100 * BALLS[0] + 200 * BALLS[1] + np.random.default_rng(0).normal(0, 5, SHAPE)
    return save(tmp_path / "ma tête.nii.gz", values.astype(np.float32), LEFT_HANDED)


def test_two_objects_with_no_display(scan, tmp_path):
    (tmp_path / "seeds.csv").write_text("l;p;s\n{};{};{}".format(*WORLD[CENTRES[1]] * [-1, -1, 1]))
    folder = tmp_path / "new" / "results"
    done = run_example("segment.py", scan, "--seed-voxel", *CENTRES[0], "--label", 2, "--seed-file",
                       tmp_path / "seeds.csv", "--background", *WORLD[30, 5, 2], "-o", folder,
                       env={**os.environ, "DISPLAY": ""})
    assert (done.returncode, done.stderr) == (0, "")
    assert "label 2, at voxel (44, 26, 8)" in done.stdout

    mask = nibabel.load(folder / "mask.nii.gz")
    assert_same_place(mask.affine, LEFT_HANDED)
    rows = list(csv.DictReader((folder / "volumes.csv").read_text().splitlines()))
    for label, (ball, row) in enumerate(zip(BALLS, rows, strict=True), 1):
        assert dice(mask.get_fdata() == label, ball) > 0.9
        assert float(row["Millilitres"]) == pytest.approx(4 / 3 * np.pi * RADIUS**3 / 1e3, rel=0.15)

    surface = update(vtkXMLPolyDataReader(), FileName=str(folder / "surface.vtp")).output
    assert field_of(surface, "SPACE") == "RAS"
    points = vtk_to_numpy(surface.GetPoints().GetData())
    radii = np.min([np.linalg.norm(points - WORLD[centre], axis=1) for centre in CENTRES], axis=0)
    assert_allclose(radii, RADIUS, atol=2.5)
    picture = update(vtkPNGReader(), FileName=str(folder / "overlay.png"))["PNGImage"]
    assert (picture == LABEL_COLOURS[0]).all(axis=-1).sum() > 500


def test_the_heart_from_dicom_overlays_its_nifti_contours(tmp_path):
    truth = nibabel.load(require("sunnybrook-cine/ED_lv_mask.nii.gz"))
    seed = nibabel.affines.apply_affine(truth.affine, (46, 47, 5))
    done = run_example("segment.py", require("sunnybrook-cine/dicom-ED"), "--seed", *seed,
                       "--space", "RAS", "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    found = resample_from_to(nibabel.load(tmp_path / "mask.nii.gz"), truth, order=0).get_fdata()
    assert dice(found[:, :, 2:11] > 0, truth.get_fdata()[:, :, 2:11] > 0) > 0.8


@pytest.mark.parametrize("slices, volume", [(slice(None), 6), (slice(8, 9), 2)])
def test_volumes_on_a_sheared_scan(slices, volume, tmp_path):
    # A voxel has a base of 1 by 2 mm and a height of 3 mm, however far it leans.
    affine = np.array([[-1, 1.5, 0, 0], [0, 2, 4, 0], [0, 0, 3, 0], [0, 0, 0, 1]])
    scan = save(tmp_path / "a.nii", 100 * BALLS[0][..., slices].astype(np.int16), affine)
    done = run_example("segment.py", scan, "--seed-voxel", *CENTRES[0], "--millilitres", 0.6,
                       "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    [row] = csv.DictReader((tmp_path / "volumes.csv").read_text().splitlines())
    assert nibabel.load(tmp_path / "mask.nii.gz").get_fdata().sum() == 100
    assert_allclose([float(row["Volume"]), float(row["Millilitres"])], [100 * volume, 0.6], 1e-6)


def fill_the_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))


@pytest.mark.parametrize("options, before, cause", [
    (["--seed-voxel", 60, 0, 0], None, "outside the scan"),
    (["--seed-voxel", *CENTRES[0], "--millilitres", -1], None, "volume"),
    (["--seed-voxel", *CENTRES[0]], fill_the_disk, "Cannot write"),
])
def test_a_failure_leaves_earlier_results_alone(options, before, cause, scan, tmp_path):
    folder = tmp_path / "results"
    folder.mkdir()
    (folder / "mask.nii.gz").write_text("earlier")
    done = run_example("segment.py", scan, *options, "-o", folder, preexec_fn=before,
                       restore_signals=False)
    assert done.returncode == 1 and cause in done.stderr and "Traceback" not in done.stderr
    assert [path.read_text() for path in folder.iterdir()] == ["earlier"]


def test_help():
    done = run_example("segment.py", "--help")
    assert done.returncode == 0 and "--seed-voxel I J K" in done.stdout
