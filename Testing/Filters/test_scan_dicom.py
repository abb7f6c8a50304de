"""DICOM as scanners and archives write it."""

import shutil
import subprocess

import eikonal
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from pydicom import uid

from Testing.Support import dicom
from Testing.Support.images import field_of
from Testing.Support.nifti import LEFT_HANDED, OBLIQUE
from Testing.Support.scans import Scan, assert_same_scan, by_dcm2niix, read_refusal, read_scan

VALUES = np.random.default_rng(0).integers(-999, 999, (20, 18, 6), np.int16)
SCAN = Scan(VALUES, OBLIQUE)


def read_quietly(path, **properties):
    scan = read_scan(path, **properties)
    assert not scan.warnings
    return scan


def series_names(path):
    reader = eikonal.vtkEikonalScanReader()
    reader.SetFileName(str(path))
    reader.UpdateInformation()
    names = reader.GetSeriesNames()
    return [names.GetValue(n) for n in range(names.GetNumberOfValues())]


def test_a_folder_or_any_of_its_files_among_strays_and_copies(tmp_path):
    files = dicom.save_series(tmp_path / "disc" / "a é", VALUES, OBLIQUE)
    shutil.copy(files[2], files[2].with_name("IM2 (copy)"))
    for name in ("notes.txt", ".DS_Store", "._IM0", "viewer.exe", "VERSION"):
        files[0].with_name(name).write_text("No image" * 30)
    for name, kind in {"IM99": "1.2.840.10008.5.1.4.1.1.88.11", "XX_1": "1.3.46.670589.9"}.items():
        dicom.save(files[0].with_name(name),
                   dicom.dataset_of(SOPClassUID=kind, SOPInstanceUID="1.9"))
    dicom.save(files[0].with_name("scout"), dicom.image_of(
        VALUES[..., 0], **dicom.plane_of(np.eye(4), 0), ImageType=["A", "B", "LOCALIZER"]))
    (tmp_path / "DICOMDIR").write_text("Only its place matters")
    for path in (tmp_path, tmp_path / "DICOMDIR", files[0].parent, files[0], files[2]):
        scan = read_quietly(path)
        assert_same_scan(scan, SCAN)
        assert_allclose(scan.affine, OBLIQUE, atol=1e-5)
    assert (field_of(scan.image, "LengthUnit"), field_of(scan.image, "FileSpace")) == ("mm", "LPS")


@pytest.mark.parametrize("syntax, bare", [
    *((syntax, bare) for bare in (False, True) for syntax in (
        uid.ImplicitVRLittleEndian, uid.ExplicitVRLittleEndian, uid.ExplicitVRBigEndian)),
    (uid.DeflatedExplicitVRLittleEndian, False)])
def test_each_plain_syntax_with_and_without_a_preamble(syntax, bare, tmp_path):
    dicom.save_series(tmp_path, VALUES, OBLIQUE, syntax=syntax, bare=bare)
    assert_same_scan(read_quietly(tmp_path), SCAN)


@pytest.mark.parametrize("codec", ["--jpeg", "--jpegls", "--j2k", "--rle"])
def test_compressed_slices_and_frames(codec, tmp_path):
    values = np.tile(VALUES, (3, 3, 1))
    files = dicom.save_series(tmp_path / "slices", values, OBLIQUE)
    frames = dicom.save(tmp_path / "frames", dicom.enhanced_of(
        values, OBLIQUE, [{"k": k} for k in range(6)]))
    for path in [*files, frames]:
        subprocess.run(["gdcmconv", codec, path, path], check=True)
        assert b"1.2.840.10008.1.2.1\0" not in path.read_bytes()
    for path in (files[0].parent, frames):
        assert_same_scan(read_quietly(path), Scan(values, OBLIQUE))
    for path in (files[3], frames):
        path.write_bytes(path.read_bytes()[:-40])
        assert "cut short" in read_refusal(path)


@pytest.mark.parametrize("high_bit, other_bits", [(11, 0), (11, 0xF000), (11, 0x5000), (15, 0xF)])
def test_twelve_signed_bits_whatever_the_others_hold(high_bit, other_bits, tmp_path):
    stored = (VALUES.view(np.uint16) & 0xFFF) << (high_bit - 11) | other_bits
    dicom.save_series(tmp_path, stored.astype(np.uint16), OBLIQUE, BitsStored=12, HighBit=high_bit,
                      PixelRepresentation=1)
    assert_same_scan(read_quietly(tmp_path), SCAN)


@pytest.mark.parametrize("stored, bits, slope, intercept, result", [
    ("u2", 16, 1, 0, "u2"), ("u1", 8, 1, 0, "u1"), ("i4", 32, 1, 0, "i4"), ("u4", 32, 2, 1, "f8"),
    ("u2", 12, 1, -1024, "i2"), ("u2", 16, 1, -1024, "f4"), ("i2", 16, 1, -1024, "f4"),
    ("u1", 8, 0.5, 0, "f4")])
def test_the_type_holds_the_whole_range(stored, bits, slope, intercept, result, tmp_path):
    low = -2**(bits - 1) if stored[0] == "i" else 0
    values = np.linspace(low, low + 2**bits - 1, 24).astype(stored).reshape(4, 3, 2)
    dicom.save_series(tmp_path, values, OBLIQUE, BitsStored=bits, HighBit=bits - 1,
                      RescaleSlope=slope, RescaleIntercept=intercept)
    scan = read_quietly(tmp_path)
    assert_same_scan(scan, Scan(values.astype(float) * slope + intercept, OBLIQUE))
    assert scan.values.dtype == result


def test_each_slice_has_its_own_rescale(tmp_path):
    dicom.save_series(tmp_path, VALUES, OBLIQUE, RescaleSlope=lambda k: 1 + k / 4,
                      RescaleIntercept=lambda k: -k)
    k = np.arange(6)
    assert_same_scan(read_quietly(tmp_path), Scan(VALUES * (1 + k / 4) - k, OBLIQUE))


def test_decimal_commas(tmp_path):
    for path in dicom.save_series(tmp_path, VALUES, OBLIQUE, RescaleSlope="0.125"):
        path.write_bytes(path.read_bytes().replace(b"0.125", b"0,125"))
    assert_same_scan(read_quietly(tmp_path), Scan(VALUES / 8, OBLIQUE))


def test_float_pixels(tmp_path):
    values = VALUES.astype(np.float32) / 7
    dicom.save_series(tmp_path, values, OBLIQUE, PixelData=None, BitsStored=None, HighBit=None,
                      SOPClassUID="1.2.840.10008.5.1.4.1.1.30",
                      FloatPixelData=lambda k: values[..., k].tobytes("F"))
    assert_same_scan(read_quietly(tmp_path), Scan(values, OBLIQUE))


def test_a_tilted_gantry_gives_a_shear(tmp_path):
    tilted = OBLIQUE.copy()
    tilted[:, 2] += 0.8 * tilted[:, 1]
    dicom.save_series(tmp_path, VALUES, tilted)
    scan = read_scan(tmp_path)
    assert_same_scan(scan, Scan(VALUES, tilted))
    assert len(scan.warnings) == 1 and "sheared" in scan.warnings[0]


@pytest.mark.parametrize("clock, times", [
    (lambda step: {"TriggerTime": 40 * step + 5}, [0.005, 0.045, 0.085]),
    (lambda step: {"FrameReferenceTime": 1000 * step**2}, [0, 1, 4]),
    # Past midnight, and gated with a jitter that is no order.
    (lambda step: {"AcquisitionDate": ["20200131", "20200201", "20200201"][step],
                   "AcquisitionTime": ["235959.5", "000001", "0001"][step],
                   "TriggerTime": [300, 290, 310][step]}, [0, 1.5, 60.5]),
    (lambda step: {"TriggerTime": 40 * step, "CardiacNumberOfImages": 3,
                   "AcquisitionTime": f"12000{(step + 1) % 3}"}, [0, 0.04, 0.08]),
    (lambda step: {"InstanceNumber": 9 + step}, [0, 1, 2])])
def test_time_series(clock, times, tmp_path):
    for step in range(3):
        dicom.save_series(tmp_path, VALUES + step, OBLIQUE, "cab"[step], **clock(step))
    scan = read_scan(tmp_path)
    assert_same_scan(scan, Scan(VALUES[..., None] + np.arange(3), OBLIQUE, times))
    assert len(scan.warnings) == ("InstanceNumber" in clock(0))
    (tmp_path / "a3").unlink()
    assert "lacks a slice" in read_refusal(tmp_path)


@pytest.mark.parametrize("syntax", [uid.ImplicitVRLittleEndian, uid.ExplicitVRLittleEndian])
def test_enhanced_frames_in_any_order_with_their_own_rescale_and_time(syntax, tmp_path):
    order = np.random.default_rng(1).permutation([(k, step) for k in range(6) for step in (0, 1)])
    frames = [{"k": k, "FrameContentSequence": [{"TemporalPositionIndex": step + 1}],
               "CardiacSynchronizationSequence": [{"NominalCardiacTriggerDelayTime": 50.0 * step}],
               "PixelValueTransformationSequence": [
                   {"RescaleSlope": 1 + step, "RescaleIntercept": k}]}
              for k, step in order.tolist()]
    path = dicom.save(tmp_path / "a", dicom.enhanced_of(
        VALUES[..., order[:, 0]], LEFT_HANDED, frames), syntax)
    expected = VALUES[..., None] * [1, 2] + np.arange(6)[:, None]
    assert_same_scan(read_quietly(path), Scan(expected, LEFT_HANDED, [0, 0.05]))


def test_a_named_multi_frame_file_is_read_alone_and_its_folder_whole(tmp_path):
    for step in (0, 1):
        dicom.save(tmp_path / f"{step}.dcm", dicom.enhanced_of(VALUES + step, OBLIQUE, [
            {"k": k, "FrameContentSequence": [{"FrameAcquisitionDateTime": f"2020010112000{step}"}]}
            for k in range(6)]))
    assert_same_scan(read_quietly(tmp_path), Scan(VALUES[..., None] + [0, 1], OBLIQUE, [0, 1]))
    alone = read_scan(tmp_path / "1.dcm")
    assert_same_scan(alone, Scan(VALUES + 1, OBLIQUE))
    assert "More of its images" in alone.warnings[0]


def test_a_dose_and_a_film(tmp_path):
    plane = dicom.plane_of(OBLIQUE, 5)
    dose = dicom.image_of(VALUES[..., ::-1], **plane, DoseGridScaling=0.25,
                          SOPClassUID="1.2.840.10008.5.1.4.1.1.481.2",
                          GridFrameOffsetVector=[-3 * k for k in range(6)])
    assert_same_scan(read_quietly(dicom.save(tmp_path / "a" / "dose", dose)),
                     Scan(VALUES / 4, OBLIQUE))
    film = dicom.image_of(VALUES, FrameTime=20, SequenceOfUltrasoundRegions=[{
        "PhysicalUnitsXDirection": 3, "PhysicalUnitsYDirection": 3, "PhysicalDeltaX": 0.02,
        "PhysicalDeltaY": 0.03}])
    scan = read_scan(dicom.save(tmp_path / "b" / "film", film))
    assert_same_scan(scan, Scan(VALUES[:, :, None], np.diag([-0.2, -0.3, 1, 1]),
                                list(0.02 * np.arange(6))))
    assert len(scan.warnings) == 1 and "no orientation" in scan.warnings[0]


@pytest.mark.parametrize("affine", [OBLIQUE, OBLIQUE * [1, 1, -1, 1]], ids=["rising", "falling"])
def test_siemens_mosaics(affine, tmp_path):
    values = np.stack([VALUES[:18], VALUES[2:]], -1)
    for step in (0, 1):
        dicom.save(tmp_path / f"{step}.IMA", dicom.mosaic_of(
            values[..., step], affine, AcquisitionTime=f"12000{3 * step}", InstanceNumber=step + 1))
    for path in (tmp_path, tmp_path / "1.IMA"):
        assert_same_scan(read_quietly(path), Scan(values, affine, [0, 3]))
    assert_same_scan(read_scan(tmp_path), by_dcm2niix(tmp_path))

    stripped = dicom.mosaic_of(VALUES, affine)
    stripped.remove_private_tags()
    assert "CSA header" in read_refusal(dicom.save(tmp_path / "2.IMA", stripped))


@pytest.mark.parametrize("kind", ["pixels", "planes", "palette"])
def test_colour(kind, tmp_path):
    index = VALUES[..., 0].astype(np.uint8)
    palette = np.random.default_rng(2).integers(0, 256, (256, 3), np.uint8)
    rgb = palette[index]
    attributes = {"SamplesPerPixel": 3, "PhotometricInterpretation": "RGB",
                  "PlanarConfiguration": int(kind == "planes"),
                  "PixelData": (rgb if kind == "planes" else np.moveaxis(rgb, 2, 0)).tobytes("F")}
    dataset = dicom.image_of(index, **dicom.plane_of(OBLIQUE, 0),
                             SOPClassUID=uid.SecondaryCaptureImageStorage,
                             **({} if kind == "palette" else attributes))
    if kind == "palette":
        dataset.PhotometricInterpretation = "PALETTE COLOR"
        for n in range(3):
            dataset.add_new(0x00281101 + n, "US", [256, 0, 16])
            dataset.add_new(0x00281201 + n, "OW", (palette[:, n].astype("<u2") * 257).tobytes())
    assert_array_equal(read_quietly(dicom.save(tmp_path / "a", dataset)).values.squeeze(), rgb)


def test_several_series_are_listed_and_chosen(tmp_path):
    dicom.save_series(tmp_path, VALUES, OBLIQUE, SeriesNumber=10, SeriesDescription="T1\\axial")
    small = dicom.save_series(tmp_path, VALUES[..., :3], LEFT_HANDED, "b", SeriesInstanceUID="1.4",
                              SeriesNumber=2, SeriesDescription="Голова",
                              SpecificCharacterSet="ISO_IR 144")
    assert series_names(tmp_path) == series_names(small[0]) == ["2: Голова", "10: T1\\axial"]
    largest = read_scan(tmp_path)
    assert_same_scan(largest, SCAN)
    assert len(largest.warnings) == 1 and '"2: Голова"' in largest.warnings[0]
    for choice in ("Auto", "2: Голова", "Голова", "2"):
        path = small[1] if choice == "Auto" else tmp_path
        assert_same_scan(read_quietly(path, Series=choice), Scan(VALUES[..., :3], LEFT_HANDED))
    assert '"2: Голова", "10: T1\\axial"' in read_refusal(tmp_path, Series="T2")


@pytest.mark.parametrize("difference", [
    {"EchoNumbers": 2}, {"EchoTime": 9}, {"AcquisitionNumber": 2},
    {"ImageType": ["ORIGINAL", "PRIMARY", "P"]}, {"PixelSpacing": [2, 2]},
    {"ImageOrientationPatient": [1, 0, 0, 0, 1, 0]}, {"ImagePositionPatient": None}])
def test_what_does_not_stack_is_listed_apart_with_a_warning(difference, tmp_path):
    files = dicom.save_series(tmp_path, VALUES, OBLIQUE, InstanceNumber=lambda k: k)
    dicom.save_series(tmp_path, VALUES[..., :1 if "ImagePositionPatient" in difference else 3],
                      OBLIQUE, "b", InstanceNumber=9, **difference)
    assert series_names(tmp_path) == ["1: CT (1)", "1: CT (2)"]
    for path in (tmp_path, files[0]):
        scan = read_scan(path)
        assert_same_scan(scan, SCAN)
        assert '"1: CT (2)"' in scan.warnings[0]
    assert "several" in read_refusal(tmp_path, Series="CT")


@pytest.mark.parametrize("missing", [1, 2, 4])
def test_a_missing_slice_is_named(missing, tmp_path):
    files = dicom.save_series(tmp_path, VALUES, OBLIQUE)
    files.pop(missing).unlink()
    assert (f'a gap of 6 mm between "{files[missing - 1].name}" and "{files[missing].name}", where '
            "others are 3 mm apart") in read_refusal(tmp_path)


def test_uneven_and_shifted_slices(tmp_path):
    def place(change):
        dicom.save_series(tmp_path, VALUES, OBLIQUE, ImagePositionPatient=lambda k: dicom.plane_of(
            OBLIQUE + np.outer(OBLIQUE @ change(k), [0, 0, 0, 1]), k)["ImagePositionPatient"])

    place(lambda k: [0, 0, 0.02 * (k == 3), 0])
    assert not read_scan(tmp_path).warnings
    place(lambda k: [0, 0, 0.1 * (k == 5), 0])
    assert "a gap of 3.3 mm" in read_scan(tmp_path).warnings[0]
    place(lambda k: [0, 0, max(k - 3, 0), 0])
    assert "a gap of 6 mm" in read_refusal(tmp_path)
    place(lambda k: [0.5 * (k % 2), 0, 0, 0])
    assert "not in line" in read_refusal(tmp_path)


@pytest.mark.parametrize("changes, cause", [
    ({"RescaleSlope": [1, 2]}, "RescaleSlope"), ({"PixelSpacing": 1}, "PixelSpacing"),
    ({"ImageOrientationPatient": [1, 0, 0, 1, 0, 0]}, "span no plane"),
    ({"PixelData": b"\0\0"}, "shorter than its header"), ({"BitsAllocated": 24}, "rare kind")])
def test_a_damaged_last_slice_is_named(changes, cause, tmp_path):
    last = dicom.save_series(tmp_path, VALUES, OBLIQUE)[-1]
    dicom.save(last, dicom.image_of(VALUES[..., 5], **{**dicom.plane_of(OBLIQUE, 5), **changes}))
    message = read_refusal(tmp_path)
    assert cause in message and last.name in message


@pytest.mark.parametrize("varying", [
    {"SeriesDescription": lambda k: f"Part {k // 4}"}, {"SeriesNumber": lambda k: 1 + k // 4},
    {"ImageType": lambda k: ["ORIGINAL", "PRIMARY", "AB"[k // 4]]}, {"EchoNumbers": lambda k: k},
    {"SOPInstanceUID": "1.5"}])
def test_slices_that_make_a_grid_stay_together(varying, tmp_path):
    for step in (0, 1):
        files = dicom.save_series(tmp_path, VALUES + step, OBLIQUE, "ab"[step],
                                  TriggerTime=1000 * step, **varying)
    assert_same_scan(read_quietly(files[5]), Scan(VALUES[..., None] + [0, 1], OBLIQUE, [0, 1]))


@pytest.mark.parametrize("attributes, doubt", [
    (lambda step: {"SeriesInstanceUID": lambda k: f"1.3.{k}"}, "More of its images"),
    (lambda step: {"SpacingBetweenSlices": 1.5, "SliceThickness": 1.5}, "a gap of 3 mm"),
    (lambda step: {"AcquisitionTime": ["235959", "000001"][step], "InstanceNumber": step}, "order"),
    (lambda step: {"TemporalPositionIdentifier": lambda k: 1 + step + (k == 2)}, "lacks a slice")])
def test_what_may_be_incomplete_or_out_of_order_is_warned_of(attributes, doubt, tmp_path):
    for step in (0, 1):
        files = dicom.save_series(tmp_path, VALUES, OBLIQUE, "ab"[step], **attributes(step))
    assert doubt in "".join(read_scan(files[0]).warnings)


@pytest.mark.parametrize("prefix", ["IM", "I.00", "1.2.840.7."])
def test_an_empty_last_slice_is_named_whatever_the_names(prefix, tmp_path):
    last = dicom.save_series(tmp_path, VALUES, OBLIQUE, prefix)[-1]
    last.write_bytes(b"")
    assert last.name in read_scan(tmp_path).warnings[0]


def test_a_lone_slice_is_as_thick_as_its_header_says(tmp_path):
    dicom.save_series(tmp_path, VALUES[..., :1], OBLIQUE, SpacingBetweenSlices=5)
    assert_allclose(read_quietly(tmp_path).affine, OBLIQUE, atol=1e-5)


def test_frames_in_nuclear_medicine_are_slices_only_if_numbered_so(tmp_path):
    plane = dicom.plane_of(OBLIQUE, 0)
    attributes = {"Modality": "NM", "PixelSpacing": plane.pop("PixelSpacing"),
                  "DetectorInformationSequence": [plane]}
    slices = dicom.image_of(VALUES, **attributes, SliceVector=[1, 2, 3, 4, 5, 6],
                            SpacingBetweenSlices=-3)
    assert_same_scan(read_quietly(dicom.save(tmp_path / "a", slices)),
                     Scan(VALUES, OBLIQUE * [1, 1, -1, 1]))
    views = read_scan(dicom.save(tmp_path / "a", dicom.image_of(VALUES, **attributes)))
    assert_same_scan(views, Scan(VALUES[:, :, None], OBLIQUE))
    assert "no times" in views.warnings[0]
    unspaced = dicom.image_of(VALUES, **{**dicom.plane_of(OBLIQUE, 0), "SliceThickness": None})
    assert "how far apart" in read_scan(dicom.save(tmp_path / "a", unspaced)).warnings[0]
