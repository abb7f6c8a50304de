"""A scan lies in the same place whatever its format, or is refused."""

import gzip
import shutil
import zlib

import nibabel
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

from Plugin.Examples.batch.formats import read_scan
from Plugin.Examples.batch.messages import Failure
from Plugin.Examples.batch.scan import voxels_of
from Testing.Support.data import require
from Testing.Support.nifti import OBLIQUE, read, save

VALUES = np.random.default_rng(0).integers(-999, 999, (6, 5, 4), np.int16)
*STEPS, ORIGIN = OBLIQUE[:3].T * [-1, -1, 1]  # In LPS.


def nrrd_header(space, signs, *lines):
    *steps, origin = ("({},{},{})".format(*vector * signs) for vector in (*STEPS, ORIGIN))
    return "\n".join(["NRRD0004", "# A comment: here", "type: short", "dimension: 3",
                      "sizes: 6 5 4",
                      f"space: {space}", f"space directions: {' '.join(steps)}", "sizes:=a note",
                      f"space origin: {origin}", *lines, "", ""]).encode()


def metaimage_header(*lines):
    spacing = np.linalg.norm(STEPS, axis=1)
    rows = {"TransformMatrix": (STEPS / spacing[:, None]).ravel(), "Offset": ORIGIN,
            "ElementSpacing": spacing}
    return "\r\n".join(["NDims = 3", "DimSize = 6 5 4", "ElementType = MET_SHORT",
                        *(f"{key} = {' '.join(map(str, row))}" for key, row in rows.items()),
                        *lines, ""]).encode()


LITTLE, BIG = (VALUES.astype(order + "i2").tobytes("F") for order in "<>")
FILES = {
    "raw.nrrd": nrrd_header("left-posterior-superior", 1, "encoding: raw", "endian: big") + BIG,
    "gzip.NRRD": nrrd_header("RAS", [-1, -1, 1], "encoding: gzip") + gzip.compress(LITTLE),
    "text.nrrd": nrrd_header("LAS", [1, -1, 1], "encoding: ascii")
    + " ".join(map(str, VALUES.ravel("F"))).encode(),
    "detached.nhdr": nrrd_header("LPS", 1, "encoding: raw", "byte skip: 3", "data file: é 1.raw"),
    "raw.mha": metaimage_header("ElementByteOrderMSB = True", "ElementDataFile = LOCAL") + BIG,
    "zlib.mha": metaimage_header("CompressedData = True", "ElementDataFile = LOCAL")
    + zlib.compress(LITTLE),
    "detached.mhd": metaimage_header("HeaderSize = -1", "ElementDataFile = é 1.raw"),
}


def assert_is_the_scan(scan):
    assert_array_equal(voxels_of(scan.image)[..., 0], VALUES)
    assert_allclose(scan.affine, OBLIQUE, atol=1e-4)


@pytest.mark.parametrize("name", FILES)
def test_nrrd_and_metaimage(name, tmp_path, capfd):
    (tmp_path / name).write_bytes(FILES[name])
    (tmp_path / "é 1.raw").write_bytes(b"pad" + LITTLE)
    assert_is_the_scan(read_scan(tmp_path / name, None))
    assert not capfd.readouterr().err
    for length in (0, 30, 120, len(FILES[name]) - 9):
        (tmp_path / name).write_bytes(FILES[name][:length])
        with pytest.raises(Failure, match=name):
            read_scan(tmp_path / name, None)


def test_a_header_without_an_orientation_is_warned_of(tmp_path, capfd):
    (tmp_path / "a.nrrd").write_bytes(
        b"NRRD0001\ntype: int16\nsizes: 24 5\nspacings: 2 3\nencoding: raw\n\n" + LITTLE)
    assert_allclose(read_scan(tmp_path / "a.nrrd", None).affine, np.diag([-2, -3, 1, 1]))
    assert "no orientation" in capfd.readouterr().err


def test_vti(tmp_path):
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(read(save(tmp_path / "a.nii", VALUES)).output)
    writer.SetFileName(str(tmp_path / "a.vti"))
    writer.SetDataModeToBinary()
    writer.Write()
    assert_is_the_scan(read_scan(tmp_path / "a.vti", None))


@pytest.fixture
def series(tmp_path):
    """The scan as DICOM, under names that do not sort in slice order, beside another file."""
    spacing = np.linalg.norm(STEPS, axis=1)
    (tmp_path / "README.txt").write_text("Not DICOM")
    for k, name in enumerate(["IM9", "IM10", "a.dcm", "IM1"]):
        dataset = pydicom.Dataset()
        dataset.SOPClassUID, dataset.SOPInstanceUID = pydicom.uid.CTImageStorage, f"1.2.{k}"
        dataset.SeriesInstanceUID = "1.3"
        dataset.ImagePositionPatient = (ORIGIN + k * STEPS[2]).round(6).tolist()
        dataset.ImageOrientationPatient = (STEPS / spacing[:, None])[:2].ravel().round(8).tolist()
        dataset.PixelSpacing = spacing[[1, 0]].round(6).tolist()
        dataset.Columns, dataset.Rows = VALUES.shape[:2]
        dataset.SamplesPerPixel, dataset.PhotometricInterpretation = 1, "MONOCHROME2"
        dataset.BitsAllocated, dataset.BitsStored, dataset.PixelRepresentation = 16, 16, 0
        dataset.RescaleSlope, dataset.RescaleIntercept = 0.5, -1024 - k
        dataset.PixelData = (2 * (VALUES[..., k] + 1024 + k)).astype("<u2").tobytes("F")
        dataset.file_meta = pydicom.dataset.FileMetaDataset()
        dataset.is_little_endian = dataset.is_implicit_VR = True
        dataset.save_as(tmp_path / name, write_like_original=False)
    return tmp_path


def test_dicom(series):
    shutil.copy(series / "IM9", series / "IM9 (copy)")
    assert_is_the_scan(read_scan(series, None))


@pytest.mark.parametrize("changes, cause", [
    ({"SeriesInstanceUID": "1.4"}, "2 series"),
    ({"ImagePositionPatient": ORIGIN.round(6).tolist()}, "one position"),
    ({"ImagePositionPatient": (ORIGIN + 5 * STEPS[2]).round(6).tolist()}, "uneven"),
    ({"ImagePositionPatient": None}, "no place"),
    ({"ImageOrientationPatient": [1, 0, 0, 0, 1, 0]}, "differ"),
    ({"PixelData": b"\0\0"}, "cannot be decoded"),
])
def test_dicom_that_is_no_stack_is_refused(series, changes, cause):
    dataset = pydicom.dcmread(series / "IM10")
    dataset.update(changes)
    dataset.save_as(series / "IM10")
    with pytest.raises(Failure, match=cause):
        read_scan(series, None)


def test_a_last_dicom_slice_cut_anywhere_is_never_dropped_silently(series, capfd):
    whole = (series / "IM1").read_bytes()
    for length in range(0, len(whole), 7):
        (series / "IM1").write_bytes(whole[:length])
        try:
            read_scan(series, None)
        except Failure:
            continue
        assert "IM1" in capfd.readouterr().err, length


@pytest.mark.parametrize("name", ["ED_image_oblique.nrrd", "dicom-ED"])
def test_the_real_heart_lies_where_its_nifti_does(name):
    expected = nibabel.load(require("sunnybrook-cine/ED_image.nii.gz"))
    scan = read_scan(require(f"sunnybrook-cine/{name}"), None)
    indices = np.indices(expected.shape).reshape(3, -1)
    found = nibabel.affines.apply_affine(np.linalg.inv(scan.affine) @ expected.affine, indices.T)
    assert_allclose(found, found.round(), atol=0.01)
    assert_array_equal(voxels_of(scan.image)[(*found.round().astype(int).T, 0)],
                       expected.get_fdata()[tuple(indices)])


def test_the_real_oblique_head():
    scan = read_scan(require("itk-oblique-head/HeadMRVolumeWithDirection.nhdr"), None)
    assert_allclose(scan.to_world([1, 0, 2]), [-3.4641, 2, 8])
    assert voxels_of(scan.image).sum() == 3058332  # As VTK's NRRD reader gives.
