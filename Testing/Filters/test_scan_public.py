"""Real scans, held to another file of the same or to another reader."""

import gzip
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support.data import require
from Testing.Support.scans import assert_same_scan, by_dcm2niix, by_nibabel, read_scan


@pytest.mark.parametrize("name, reference", [
    *((name, "n_plain.nii.gz")
      for name in ("plain.nrrd", "endian_Big.nrrd", "m_msb_T.mha", "d_plain", "d_signed12")),
    ("mosaic", "mosaic_reference.nii.gz")])
def test_hard_files(name, reference):
    scan = read_scan(require(f"hard-files/{name}"))
    assert_same_scan(scan, by_nibabel(require(f"hard-files/{reference}")))
    assert not scan.warnings


@pytest.mark.parametrize("name", ["ED_image_oblique.nrrd", "dicom-ED"])
def test_the_heart_lies_where_its_cropped_nifti_does(name):
    expected = nibabel.load(require("sunnybrook-cine/ED_image.nii.gz"))
    scan = read_scan(require(f"sunnybrook-cine/{name}"))
    indices = np.indices(expected.shape).reshape(3, -1)
    found = nibabel.affines.apply_affine(np.linalg.inv(scan.affine) @ expected.affine, indices.T)
    assert_allclose(found, found.round(), atol=0.01)
    assert_array_equal(scan.values[(*found.round().astype(int).T, 0, 0)],
                       expected.get_fdata()[tuple(indices)])


def test_the_oblique_head():
    scan = read_scan(require("itk-oblique-head/HeadMRVolumeWithDirection.nhdr"))
    assert_allclose(scan.affine @ [1, 0, 2, 1], [-3.4641, 2, 8, 1])
    assert scan.values.sum() == 3058332  # As VTK's NRRD reader gives.


@pytest.mark.parametrize("name", ["philips_mprage.dcm.gz", "siemens_dwi_1000.dcm.gz"])
def test_nibabels_enhanced_file_and_mosaic(name, tmp_path):
    packed = Path(nibabel.__file__).parent / "nicom/tests/data" / name
    (tmp_path / "a.dcm").write_bytes(gzip.decompress(packed.read_bytes()))
    assert_same_scan(read_scan(tmp_path), by_dcm2niix(tmp_path))


@pytest.mark.parametrize("name, twin", [
    *((f"MR_small_{kind}.dcm", "MR_small.dcm")
      for kind in ("RLE", "bigendian", "implicit", "jp2klossless", "jpeg_ls_lossless", "padded")),
    ("rtdose_expb.dcm", "rtdose.dcm"), ("rtdose_rle.dcm", "rtdose.dcm"),
    ("liver_expb_1frame.dcm", "liver_1frame.dcm")])
def test_pydicoms_encodings_of_one_image(name, twin):
    folder = Path(pydicom.__file__).parent / "data/test_files"
    dataset = pydicom.dcmread(folder / twin)
    assert_allclose(read_scan(folder / name).values.squeeze(),
                    dataset.pixel_array.T * float(dataset.get("DoseGridScaling", 1)))
