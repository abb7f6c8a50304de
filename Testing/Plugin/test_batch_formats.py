"""A scan lies in the same place whatever its format, or is refused."""

import gzip
import shutil
import zlib

import nibabel
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkIOImage import vtkMetaImageWriter
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

from Command.eikonal_segment.formats import read_scan
from Command.eikonal_segment.messages import Failure
from Command.eikonal_segment.scan import voxels_of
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


def test_a_metaimage_from_paraview_is_warned_of(tmp_path, capfd):
    writer = vtkMetaImageWriter()
    writer.SetInputData(read(save(tmp_path / "a.nii", VALUES)).output)
    writer.SetFileName(str(tmp_path / "a.mhd"))
    writer.Write()
    read_scan(tmp_path / "a.mhd", None)
    assert "no orientation" in capfd.readouterr().err


@pytest.mark.parametrize("lines", [
    ["AnatomicalOrientation = ???"],
    ["AnatomicalOrientation = RAI", "TransformMatrix = 1 0 0 0 1 0 0 0 1"],
])
def test_a_metaimage_with_an_orientation_is_not_warned_of(lines, tmp_path, capfd):
    (tmp_path / "a.mha").write_bytes(metaimage_header(*lines, "ElementDataFile = LOCAL") + LITTLE)
    read_scan(tmp_path / "a.mha", None)
    assert not capfd.readouterr().err


@pytest.mark.parametrize("placement", [
    b"spacings: 2 3 4\nunits: ",
    b"space: LPS\nspace directions: (2,0,0) (0,3,0) (0,0,4)\nspace units: ",
])
@pytest.mark.parametrize("units, millimetres", [
    *((f'"{name}" '.encode() * 3, size) for name, size in {
        "": 1, "mm": 1, "Millimeters": 1, "cm": 10, "centimetre": 10, "m": 1e3, "metres": 1e3,
        "um": 1e-3, "\u00b5m": 1e-3, "\u03bcm": 1e-3, "micron": 1e-3, "microns": 1e-3,
        "micrometer": 1e-3, "nm": 1e-6, "nanometres": 1e-6, "inches": 25.4}.items()),
    (b'"\xb5m" ' * 3, 1e-3), (b"cm cm cm", 10), (b'"cm"', 10), (b'"um" "um" "mm"', [1e-3, 1e-3, 1]),
    (b'"pixel" ' * 3, None), (b'"ms" ' * 3, None),
])
def test_nrrd_units(placement, units, millimetres, tmp_path, capfd):
    (tmp_path / "a.nrrd").write_bytes(b"NRRD0004\ntype: short\nsizes: 6 5 4\nencoding: raw\n"
                                      + placement + units + b"\n\n" + LITTLE)
    scan = read_scan(tmp_path / "a.nrrd", None)
    assert_allclose(np.diag(scan.affine)[:3] * scan.unit,
                    np.multiply([-2, -3, 4], millimetres or 1))
    assert capfd.readouterr().err.count("is not known") == (millimetres is None)


def test_metaimage_units(tmp_path):
    (tmp_path / "a.mha").write_bytes(
        metaimage_header("DistanceUnits = cm", "ElementDataFile = LOCAL") + LITTLE)
    assert read_scan(tmp_path / "a.mha", None).unit == 10


@pytest.mark.parametrize("code, millimetres", [(0, 1), (1, 1e3), (2, 1), (3, 1e-3)])
def test_vti_keeps_the_place_and_unit_of_its_nifti(code, millimetres, tmp_path, capfd):
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(read(save(tmp_path / "a.nii", VALUES, xyzt_units=code)).output)
    writer.SetFileName(str(tmp_path / "a.vti"))
    writer.SetDataModeToBinary()
    writer.Write()
    for name in ("a.nii", "a.vti"):
        scan = read_scan(tmp_path / name, None)
        assert_is_the_scan(scan)
        assert scan.unit == millimetres
    assert not capfd.readouterr().err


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


def rewrite(series, change):
    for name in ("IM9", "IM10", "a.dcm", "IM1"):
        dataset = pydicom.dcmread(series / name)
        change(dataset)
        # Since version 3, pydicom changes a byte order only if it is forced to.
        force = {} if pydicom.__version__ < "3" else {
            "force_encoding": True, "implicit_vr": dataset.is_implicit_VR,
            "little_endian": dataset.is_little_endian}
        pydicom.dcmwrite(series / name, dataset, **force)


def test_dicom_with_a_backslash_in_its_description(series):
    rewrite(series, lambda dataset: dataset.update({"SeriesDescription": "T1\\axial"}))
    assert_is_the_scan(read_scan(series, None))


@pytest.mark.parametrize("has_meta, is_implicit, order", [
    (True, True, "<"), (False, True, "<"), (False, False, "<"), (False, False, ">"),
])
def test_dicom_without_a_preamble(has_meta, is_implicit, order, series, capfd):
    def strip(dataset):
        dataset.preamble = None
        if not has_meta:
            dataset.file_meta = pydicom.dataset.FileMetaDataset()
        dataset.PixelData = np.frombuffer(dataset.PixelData, "<u2").astype(order + "u2").tobytes()
        dataset.is_implicit_VR, dataset.is_little_endian = is_implicit, order == "<"

    rewrite(series, strip)
    assert b"DICM" not in (series / "IM1").read_bytes()
    (series / "index").write_bytes(b"\x08\0 is how DICOM begins too")
    assert_is_the_scan(read_scan(series, None))
    assert capfd.readouterr().err.count("passed by") == 1


@pytest.mark.parametrize("changes, cause", [
    ({"SeriesDescription": "T1\\axial"}, r'"T1\\axial" \(1 files'),
    ({"RescaleSlope": [1, 2]}, "RescaleSlope"),
    ({"PixelSpacing": 1}, "PixelSpacing"),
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


@pytest.mark.parametrize("start", [0, 132])  # With its preamble, and without.
def test_a_last_dicom_slice_cut_anywhere_is_never_dropped_silently(start, series, capfd):
    whole = (series / "IM1").read_bytes()[start:]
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
