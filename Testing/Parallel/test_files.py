"""The NIfTI reader and writer, through ParaView's proxies."""

import nibabel
import numpy as np
import pytest
from eikonal import vtkEikonalNIfTIReader
from numpy.testing import assert_array_equal
from paraview import simple

from Testing.Parallel.pieces import CONTROLLER, RANK, assert_is_piece_of, attempt_piece, block
from Testing.Support.nifti import LEFT_HANDED, assert_same_place, save

SERIES = np.random.default_rng(0).integers(1, 999, (9, 8, 10, 3), np.int16)


def saved(path, values, lost_bytes=0):
    if RANK == 0:
        save(path, values, LEFT_HANDED)
        path.write_bytes(path.read_bytes()[:-lost_bytes or None])
    CONTROLLER.Barrier()
    return str(path)


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_the_reader_gives_each_rank_its_piece(name, shared_path):
    path = saved(shared_path / name, SERIES)
    serial = attempt_piece(vtkEikonalNIfTIReader(), time=2, piece=(0, 1), FileName=path)
    result = attempt_piece(vtkEikonalNIfTIReader(), time=2, FileName=path)
    assert result.output.GetExtent() == block(serial.output.GetExtent())
    assert_is_piece_of(result, serial)


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_a_file_that_lacks_its_end_fails_on_all_ranks(name, shared_path):
    path = saved(shared_path / name, SERIES[..., 0], lost_bytes=40)
    result = attempt_piece(vtkEikonalNIfTIReader(), FileName=path)
    assert len(result.errors) == (RANK == 0) and result.output.GetNumberOfPoints() == 0


@pytest.mark.parametrize("values", [SERIES, SERIES[..., 0]], ids=["series", "image"])
def test_the_writer_writes_one_whole_file(values, shared_path):
    scan = simple.OpenDataFile(saved(shared_path / "in.nii", values))
    simple.SaveData(str(shared_path / "out.nii.gz"), scan)
    CONTROLLER.Barrier()
    kept = nibabel.load(shared_path / "out.nii.gz")
    assert_array_equal(kept.dataobj, values)
    assert_same_place(kept.affine, LEFT_HANDED)
    assert sorted(path.name for path in shared_path.iterdir()) == ["in.nii", "out.nii.gz"]
