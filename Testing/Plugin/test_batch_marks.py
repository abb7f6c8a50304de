"""Boxes and brushes in the batch command."""

import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose
from vtkmodules.vtkIOImage import vtkPNGReader

from Command.eikonal_segment.main import segment_scan
from Command.eikonal_segment.messages import Failure
from Command.eikonal_segment.options import parse_arguments
from Command.eikonal_segment.overlay import LABEL_COLOURS, MARGIN, PANEL
from Command.eikonal_segment.scan import voxels_of
from Testing.Support.nifti import LEFT_HANDED, save
from Testing.Support.phantoms import ball, dice, scan_of

LEFT, RIGHT = ball((10, 14, 14), 7), ball((29, 14, 14), 6)


def batch(folder, line, affine=LEFT_HANDED):
    scan = save(folder / "scan.nii", scan_of(LEFT | RIGHT), affine)
    segment_scan(parse_arguments("", [str(scan), "-o", str(folder / "out"), *line.split()]))
    return np.asarray(nibabel.load(folder / "out/mask.nii.gz").dataobj)


def test_batch_boxes_belong_to_the_label_before_them(tmp_path):
    world = nibabel.affines.apply_affine(LEFT_HANDED, [(36, 7, 21), (22, 21, 7)]) * [-1, -1, 1]
    mask = batch(tmp_path, f"--label 5 --box {' '.join(map(str, world.ravel()))} --space LPS "
                 "--name 5 cyst --label 2 --seed-voxel 10 14 14")
    assert dice(mask == 2, LEFT) > 0.9 and dice(mask == 5, RIGHT) > 0.9


def test_a_batch_box_alone_is_enough_and_is_drawn(tmp_path):
    assert dice(batch(tmp_path, "--box-voxel 2 6 6 18 22 22", np.eye(4)) == 1, LEFT) > 0.95
    reader = vtkPNGReader()
    reader.SetFileName(str(tmp_path / "out/overlay.png"))
    reader.Update()
    axial = voxels_of(reader.GetOutput())[MARGIN:MARGIN + PANEL, :, 0]
    columns = np.flatnonzero((axial == LABEL_COLOURS[0]).all(axis=-1).any(axis=1))
    assert_allclose(columns[[0, -1]], np.array([2, 19]) * PANEL / 40, atol=1)


def test_a_batch_radius_holds_for_the_points_after_it(tmp_path):
    mask = batch(tmp_path, "--seed-voxel 10 14 14 --radius 3.2 --seed-voxel 10 21 14 "
                 "--radius 2.2 --background-voxel 10 8 14", np.eye(4))
    assert mask[ball((10, 21, 14), 3.2)].all() and not mask[ball((10, 8, 14), 2.2)].any()


@pytest.mark.parametrize("line, words", [
    ("--box-voxel 50 0 0 60 9 9", "outside the scan"),
    ("--box-voxel 0 0 0 nan 9 9", "not finite"),
    ("--label 0 --box-voxel 0 0 0 9 9 9", "--label is 0"),
    ("--box 0 0 0 9 9 9 --box 0 0 0 5 5 5", "two boxes"),
    ("--seed 0 0 0 --radius 2", "--radius 2 applies to no point"),
    ("--radius -1 --seed 0 0 0", "--radius is -1"),
    ("--radius nan --seed 0 0 0", "--radius is nan"),
])
def test_bad_batch_marks_are_refused(tmp_path, line, words, capsys):
    with pytest.raises((Failure, SystemExit)) as failure:
        batch(tmp_path, line)
    assert words in str(failure.value) + capsys.readouterr().err
    assert not (tmp_path / "out").exists()
