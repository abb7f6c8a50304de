"""For each format, the command knows its world and its unit, and passes the reader's words on."""

import csv
import gzip
import re

import nibabel
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

from Command.eikonal_segment.formats import read_scan
from Command.eikonal_segment.main import segment_scan
from Command.eikonal_segment.messages import Failure
from Command.eikonal_segment.options import parse_arguments
from Command.eikonal_segment.scan import voxels_of
from Command.eikonal_segment.seeds import Seed, voxel_of
from Testing.Support.nifti import OBLIQUE, save

VALUES = np.pad(np.full((6, 5, 4), 900, np.int16), 4)
VOXEL = [6, 7, 5]
RAS = (OBLIQUE @ [*VOXEL, 1])[:3]
*STEPS, ORIGIN = OBLIQUE[:3].T * [-1, -1, 1]  # In LPS.
SPACING = np.linalg.norm(STEPS, axis=1)
PATIENT = {"PatientName": "Quixote^Alonso", "PatientID": "ID7654321"}


def nrrd(folder, space="LPS", signs=1, more=""):
    *steps, origin = ("({},{},{})".format(*vector * signs) for vector in (*STEPS, ORIGIN))
    header = (f"NRRD0004\ntype: short\ndimension: 3\nsizes: 14 13 12\nspace: {space}\n{more}"
              f"space directions: {' '.join(steps)}\nspace origin: {origin}\n"
              "encoding: raw\nendian: little\n\n")
    (folder / "a.nrrd").write_bytes(header.encode() + VALUES.astype("<i2").tobytes("F"))
    return folder / "a.nrrd"


def metaimage(folder, more=""):
    rows = {"TransformMatrix": (STEPS / SPACING[:, None]).ravel(), "Offset": ORIGIN,
            "ElementSpacing": SPACING}
    header = ("NDims = 3\nDimSize = 14 13 12\nElementType = MET_SHORT\n"
              + "".join(f"{key} = {' '.join(map(str, row))}\n" for key, row in rows.items())
              + f"{more}ElementDataFile = LOCAL\n")
    (folder / "a.mha").write_bytes(header.encode() + VALUES.astype("<i2").tobytes("F"))
    return folder / "a.mha"


def dicom(folder, number=1, description="T1 axial", values=VALUES):
    (folder / "dicom").mkdir(exist_ok=True)
    for k in range(values.shape[2]):
        dataset = pydicom.Dataset()
        dataset.update(PATIENT)
        dataset.SOPClassUID, dataset.SOPInstanceUID = pydicom.uid.CTImageStorage, f"1.{number}.{k}"
        dataset.SeriesInstanceUID, dataset.SeriesNumber = f"1.{number}", number
        dataset.SeriesDescription = description
        dataset.ImagePositionPatient = (ORIGIN + k * STEPS[2]).round(6).tolist()
        dataset.ImageOrientationPatient = (STEPS / SPACING[:, None])[:2].ravel().round(8).tolist()
        dataset.PixelSpacing = SPACING[[1, 0]].round(6).tolist()
        dataset.Columns, dataset.Rows = values.shape[:2]
        dataset.SamplesPerPixel, dataset.PhotometricInterpretation = 1, "MONOCHROME2"
        dataset.BitsAllocated, dataset.BitsStored, dataset.HighBit = 16, 16, 15
        dataset.PixelRepresentation = 0
        dataset.PixelData = values[..., k].astype("<u2").tobytes("F")
        dataset.file_meta = pydicom.dataset.FileMetaDataset()
        dataset.is_little_endian = dataset.is_implicit_VR = True
        dataset.save_as(folder / "dicom" / f"IM{number}-{k}", write_like_original=False)
    return folder / "dicom"


def vti(source, without=()):
    image = read_scan(source).image
    for name in without:
        image.GetFieldData().RemoveArray(name)
    writer = vtkXMLImageDataWriter()
    writer.SetInputData(image)
    writer.SetFileName(str(source.with_name("a.vti")))
    writer.SetDataModeToBinary()
    writer.Write()
    return source.with_name("a.vti")


def segment(scan, folder, *options):
    words = [scan, "-o", folder, "--seed-voxel", *VOXEL, *options]
    segment_scan(parse_arguments("", list(map(str, words))))


@pytest.mark.parametrize("write, world", [
    (lambda folder: save(folder / "a.nii", VALUES), [1, 1, 1]),
    (nrrd, [-1, -1, 1]),
    (lambda folder: nrrd(folder, "right-anterior-superior", [-1, -1, 1]), [1, 1, 1]),
    (lambda folder: nrrd(folder, "LAS", [1, -1, 1]), [-1, 1, 1]),
    (metaimage, [-1, -1, 1]),
    (dicom, [-1, -1, 1]),
    (lambda folder: dicom(folder) / "IM1-3", [-1, -1, 1]),
    (lambda folder: vti(nrrd(folder)), [1, 1, 1]),
])
def test_a_world_point_is_in_the_frame_of_the_file(write, world, tmp_path, capfd):
    path = write(tmp_path)
    scan = read_scan(path)
    for space, signs in {"world": world, "RAS": 1, "LPS": [-1, -1, 1]}.items():
        assert_allclose(voxel_of(Seed(RAS * signs, space, 1, ""), scan), VOXEL, atol=1e-3)
    segment(path, tmp_path / "out")
    mask = nibabel.load(tmp_path / "out/mask.nii.gz")
    assert_allclose(mask.affine, OBLIQUE, atol=1e-4)
    assert_array_equal(mask.get_fdata(), VALUES > 0)
    assert not capfd.readouterr().err


def test_a_scan_without_an_orientation_is_taken_as_lps_with_a_warning(tmp_path, capfd):
    (tmp_path / "a.nrrd").write_bytes(b"NRRD0001\ntype: uchar\ndimension: 2\nsizes: 4 5\n"
                                      b"spacings: 2 3\nencoding: raw\n\n" + bytes(20))
    scan = read_scan(tmp_path / "a.nrrd")
    assert_allclose(voxel_of(Seed([6, 9], "world", 1, ""), scan), [3, 3, 0])
    assert capfd.readouterr().err.count("no orientation") == 1


@pytest.mark.parametrize("write, millimetres, in_nifti", [
    (lambda folder: save(folder / "a.nii", VALUES, xyzt_units=3), 1e-3, "micron"),
    (lambda folder: nrrd(folder, more='space units: "um" "um" "um"\n'), 1e-3, "micron"),
    (lambda folder: metaimage(folder, "DistanceUnits = cm\n"), 10, "unknown"),
    (lambda folder: vti(metaimage(folder, "DistanceUnits = cm\n")), 10, "unknown"),
    (lambda folder: vti(save(folder / "a.nii", VALUES, xyzt_units=1),
                        without=["MillimetresPerUnit", "FileSpace"]), 1e3, "meter"),
    (dicom, 1, "mm"),
])
def test_the_unit_reaches_markups_volumes_and_mask(write, millimetres, in_nifti, tmp_path, capfd):
    path = write(tmp_path)
    markup = Seed(RAS * millimetres, "RAS", 1, "", unit=1)
    assert_allclose(voxel_of(markup, read_scan(path)), VOXEL, atol=1e-3)
    segment(path, tmp_path)
    [row] = csv.DictReader((tmp_path / "volumes.csv").read_text().splitlines())
    assert_allclose([float(row["Volume"]), float(row["Millilitres"])],
                    120 * SPACING.prod() * np.array([1, millimetres**3 / 1000]), rtol=1e-5)
    mask = nibabel.load(tmp_path / "mask.nii.gz")
    assert_allclose(mask.affine, OBLIQUE, atol=1e-4)
    assert mask.header.get_xyzt_units()[0] == in_nifti
    assert ("no code for the unit" in capfd.readouterr().err) == (in_nifti == "unknown")


def test_the_segmentation_for_slicer_has_the_place_and_the_names(tmp_path, capfd):
    values = VALUES.copy()
    values[:2, :2, :2] = 400
    (tmp_path / "seeds.csv").write_text("i,j,k,label\n0,0,0,печень", "cp1251")
    scan = save(tmp_path / "a.nii", values)
    segment(scan, tmp_path, "--seed-file", tmp_path / "seeds.csv", "--encoding", "cp1251",
            "--name", 1, "left lobe", "--seg-nrrd")
    header, data = (tmp_path / "mask.seg.nrrd").read_bytes().split(b"\n\n", 1)
    fields = dict(re.findall(r"(?m)^([\w ]+):[= ](.*)$", header.decode()))
    assert {fields[f"Segment{n}_LabelValue"]: fields[f"Segment{n}_Name"] for n in (0, 1)} == {
        "1": "left lobe", "2": "печень"}
    assert fields["space"] == "left-posterior-superior"
    place = re.findall(r"[^ (,)]+", fields["space directions"] + fields["space origin"])
    assert_allclose(np.array(place, float).reshape(4, 3), [*STEPS, ORIGIN], atol=1e-4)
    assert (fields["type"], fields["endian"]) == ("int", "little")
    labels = np.frombuffer(gzip.decompress(data), "<i4").reshape(values.shape, order="F")
    assert_array_equal(labels, nibabel.load(tmp_path / "mask.nii.gz").get_fdata())

    assert not capfd.readouterr().err
    segment(scan, tmp_path)
    assert "mask.seg.nrrd\" is not from this run" in capfd.readouterr().err


def test_no_output_names_the_patient(tmp_path, capfd):
    dicom(tmp_path, 2, "scout", VALUES[..., :2])
    segment(dicom(tmp_path), tmp_path / "out", "--seg-nrrd")
    outputs = ["".join(capfd.readouterr()).encode(), *(
        gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
        for file in (tmp_path / "out").iterdir())]
    assert len(outputs) == 6
    assert not [word for word in (b"Quixote", b"Alonso", b"7654321") if word in b"".join(outputs)]
    # The surface's strings are encoded, so its arrays' names must tell.
    field_data = (tmp_path / "out/surface.vtp").read_text().split("<Piece")[0]
    assert set(re.findall(r'Name="(\w+)"', field_data)) == {"SPACE", "LengthUnit"}


def test_series_picks_among_several(tmp_path, capfd):
    dicom(tmp_path)
    folder = dicom(tmp_path, 7, "T2 flair", VALUES[..., :6] // 2)
    assert voxels_of(read_scan(folder).image).max() == 900
    assert "T2 flair" in capfd.readouterr().err
    for series in ("7", "T2 flair"):
        assert voxels_of(read_scan(folder, series=series).image).max() == 450
    assert not capfd.readouterr().err
    with pytest.raises(Failure, match="T1 axial.*T2 flair"):
        read_scan(folder, series="PET")
    with pytest.raises(Failure, match="Leave --series out"):
        read_scan(nrrd(tmp_path), series="7")


def test_step_picks_among_several(tmp_path, capfd):
    path = save(tmp_path / "a.nii", np.stack([VALUES, 2 * VALUES], axis=-1))
    assert voxels_of(read_scan(path, step=1).image).max() == 1800
    assert voxels_of(read_scan(path).image).max() == 900
    assert capfd.readouterr().err.count("Choose with --step") == 1
    for step in (-1, 2):
        with pytest.raises(Failure, match="from 0 to 1"):
            read_scan(path, step)


def test_a_scan_that_cannot_be_read_is_refused_for_that(tmp_path):
    folder, cut = dicom(tmp_path), nrrd(tmp_path)
    (folder / "IM1-5").unlink()
    cut.write_bytes(cut.read_bytes()[:-9])
    (tmp_path / "notes.txt").write_text("No scan")
    for path in (folder, cut, tmp_path / "notes.txt"):
        with pytest.raises(Failure, match=f'Cannot read "{path}"'):
            read_scan(path, step=1)
