"""The readers and writers, through ParaView's proxies."""

import nibabel
import numpy as np
import pytest
from eikonal import vtkEikonalNIfTIReader, vtkEikonalScanReader
from numpy.testing import assert_array_equal
from paraview import simple

from Testing.Parallel.pieces import CONTROLLER, RANK, assert_is_piece_of, attempt_piece, block
from Testing.Support import dicom
from Testing.Support.nifti import LEFT_HANDED, OBLIQUE, assert_same_place, save
from Testing.Support.scans import Scan, assert_same_scan
from Testing.Support.text_headers import read_written_metaimage, read_written_nrrd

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


@pytest.fixture
def dicom_series(shared_path):
    if RANK == 0:
        for step in range(3):
            dicom.save_series(shared_path / "dicom", SERIES[..., step], OBLIQUE, f"{step}-",
                              TriggerTime=1000 * step)
    CONTROLLER.Barrier()
    return shared_path / "dicom"


def test_each_rank_reads_its_piece_of_dicom(dicom_series):
    serial = attempt_piece(vtkEikonalScanReader(), time=2, piece=(0, 1), FileName=str(dicom_series))
    assert_array_equal(serial["Image"], SERIES[..., 2])
    result = attempt_piece(vtkEikonalScanReader(), time=2, FileName=str(dicom_series))
    assert result.output.GetExtent() == block(serial.output.GetExtent())
    assert_is_piece_of(result, serial)

    CONTROLLER.Barrier()
    if RANK == 0:
        (dicom_series / "1-4").unlink()
    CONTROLLER.Barrier()
    result = attempt_piece(vtkEikonalScanReader(), FileName=str(dicom_series))
    assert len(result.errors) == (RANK == 0) and result.output.GetNumberOfPoints() == 0


@pytest.mark.parametrize("name", ["a.nrrd", "a.mha"])
def test_a_scan_is_written_whole_and_read_in_pieces(name, dicom_series):
    path = dicom_series.with_name(name)
    simple.SaveData(str(path), simple.EikonalScanReader(FileName=str(dicom_series)))
    CONTROLLER.Barrier()
    written, _ = (read_written_nrrd if name == "a.nrrd" else read_written_metaimage)(path)
    assert_same_scan(written, Scan(SERIES, OBLIQUE, [0, 1, 2]))
    serial = attempt_piece(vtkEikonalScanReader(), time=1, piece=(0, 1), FileName=str(path))
    assert_is_piece_of(attempt_piece(vtkEikonalScanReader(), time=1, FileName=str(path)), serial)
