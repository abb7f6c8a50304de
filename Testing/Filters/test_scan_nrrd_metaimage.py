"""NRRD and MetaImage in all the forms that programs save."""

import bz2
import gzip
import zlib

import numpy as np
import pytest
from numpy.testing import assert_allclose
from vtkmodules.vtkIOImage import vtkMetaImageWriter

from Testing.Support.images import field_of
from Testing.Support.nifti import OBLIQUE, read, save
from Testing.Support.scans import FLIP, Scan, assert_same_scan, read_refusal, read_scan
from Testing.Support.text_headers import metaimage_header, nrrd_header, nrrd_placement, words

VALUES = np.random.default_rng(0).integers(-999, 999, (6, 5, 4), np.int16)
BIG = VALUES.astype(">i2")
BYTES = VALUES.tobytes("F")
SLICES = {f"s {k:02}.raw": VALUES[..., 3 - k].tobytes("F") for k in range(4)}
LPS = FLIP @ OBLIQUE


def nrrd(*lines, space="LPS", values=VALUES, **fields):
    return nrrd_header(values, *lines, **{**nrrd_placement(OBLIQUE, space), **fields})


FILES = {
    "raw.nrrd": nrrd("sizes:=a note") + BYTES,
    "big.nrrd": nrrd(values=BIG, endian="Big") + BIG.tobytes("F"),
    "no byte order.nrrd": nrrd(endian=None) + BYTES,
    "windows.nrrd": nrrd().replace(b"\n", b"\r\n") + BYTES,
    "gzip.NRRD": nrrd(space="RAS", encoding="gzip") + gzip.compress(BYTES),
    "bzip2.nrrd": nrrd(values=BIG, encoding="bzip2") + bz2.compress(BIG.tobytes("F")),
    "text.nrrd": nrrd(space="LAS", encoding="ascii") + words(VALUES.ravel("F")).encode(),
    "hex.nrrd": nrrd(encoding="hex") + BYTES.hex().encode(),
    "skips.nrrd": nrrd(line_skip=1, byte_skip=3) + b"line\npad" + BYTES,
    "gzip skip.nrrd": nrrd(encoding="gz", byte_skip=3) + gzip.compress(b"pad" + BYTES),
    "detached.nhdr": nrrd(line_skip=1, byte_skip=3, data_file="é 1.raw"),
    "end.nhdr": nrrd(byte_skip=-1, data_file="é 1.raw"),
    "gzip end.nhdr": nrrd(encoding="gzip", byte_skip=-1, data_file="./packed.gz"),
    "pattern.nhdr": nrrd(data_file="s%02d.raw 3 0 -1"),
    "list.nhdr": nrrd("data file: LIST", *reversed(SLICES))[:-1],
    "raw.mha": metaimage_header(VALUES, LPS) + BYTES,
    "big.mha": metaimage_header(BIG, LPS, BinaryDataByteOrderMSB="T") + BIG.tobytes("F"),
    "old names.mha": metaimage_header(BIG, LPS).replace(b"BinaryDataByte", b"ElementByte")
    .replace(b"Offset", b"Position").replace(b"TransformMatrix", b"Orientation") + BIG.tobytes("F"),
    "array.mha": metaimage_header(VALUES, LPS, ElementType="MET_SHORT_ARRAY") + BYTES,
    "zlib.mha": metaimage_header(VALUES, LPS, CompressedData=True) + zlib.compress(BYTES),
    "detached.mhd": metaimage_header(VALUES, LPS, "é 1.raw", HeaderSize=8),
    "end.MHD": metaimage_header(VALUES, LPS, "é 1.raw", HeaderSize=-1),
    "pattern.mhd": metaimage_header(VALUES, LPS, "s %02d.raw 3 0 -1"),
    "list.mhd": metaimage_header(VALUES, LPS, "\r\n".join(["LIST 2D", *reversed(SLICES)])),
}
DATA_FILES = {"é 1.raw": b"line\npad" + BYTES, "packed.gz": gzip.compress(b"pad" + BYTES), **SLICES,
              **{name.replace(" ", ""): data for name, data in SLICES.items()}}


def scan_of(path, content):
    path.write_bytes(content)
    return read_scan(path)


@pytest.mark.parametrize("name", FILES)
def test_each_form_is_the_same_scan_or_refused_when_cut(name, tmp_path):
    for data_name, data in DATA_FILES.items():
        (tmp_path / data_name).write_bytes(data)
    scan = scan_of(tmp_path / name, FILES[name])
    assert_same_scan(scan, Scan(VALUES, OBLIQUE))
    assert_allclose(scan.affine, OBLIQUE, atol=1e-9)
    assert not scan.warnings

    is_detached = name.lower().endswith(("nhdr", "mhd"))
    for length in (0, 3, 30, 120, *([] if is_detached else [len(FILES[name]) - 30])):
        (tmp_path / name).write_bytes(FILES[name][:length])
        assert read_refusal(tmp_path / name)
    if is_detached:
        (tmp_path / name).write_bytes(FILES[name])
        for data_name, data in DATA_FILES.items():
            (tmp_path / data_name).write_bytes(data[:-20])
        assert "cut short" in read_refusal(tmp_path / name)
        for data_name in DATA_FILES:
            (tmp_path / data_name).unlink()
        message = read_refusal(tmp_path / name)  # Teem leaves out letters that are not ASCII.
        assert any(data_name.lstrip("é") in message for data_name in DATA_FILES)


@pytest.mark.parametrize("space", ["LPS", "RAS", "LAS"])
def test_the_files_own_space_is_told(space, tmp_path):
    scan = scan_of(tmp_path / "a.nrrd", nrrd(space=space) + BYTES)
    assert field_of(scan.image, "FileSpace") == space


@pytest.mark.parametrize("fields, origin", [
    ({"centers": "node node node", "spacings": "1 1.5 2"}, [10, -20, 30]),
    ({"centers": "cell cell cell", "spacings": "1 1.5 2"}, [10.5, -19.25, 31]),
    ({"centers": "node node node", "axis_maxs": "15 -14 36"}, [10, -20, 30])])
def test_axis_mins_are_the_origin(fields, origin, tmp_path):
    header = nrrd_header(VALUES, axis_mins="10 -20 30", **fields)
    scan = scan_of(tmp_path / "a.nrrd", header + BYTES)
    expected = np.diag([1, 1.5, 2, 1])
    expected[:3, 3] = origin
    assert_allclose(scan.affine, FLIP @ expected)
    assert len(scan.warnings) == 1 and "no orientation" in scan.warnings[0]


@pytest.mark.parametrize("name", ["kinds.nrrd", "spacings.nrrd", "a.mha"])
def test_a_flat_colour_image(name, tmp_path):
    rgb = np.random.default_rng(0).integers(0, 256, (3, 24, 20), np.uint8)
    header = {"kinds.nrrd": nrrd_header(rgb, kinds="RGB-color domain domain"),
              "spacings.nrrd": nrrd_header(rgb, spacings="nan 1 1"),
              "a.mha": metaimage_header(rgb, np.eye(3), ElementNumberOfChannels=3)}[name]
    assert_same_scan(scan_of(tmp_path / name, header + rgb.tobytes("F")),
                     Scan(np.moveaxis(rgb, 0, 2)[:, :, None, None], FLIP))


SERIES = np.random.default_rng(1).random((6, 5, 4, 3, 2), np.float32)


@pytest.mark.parametrize("order, fields, keys, times", [
    ("cijkt", {"kinds": "vector domain domain domain time", "spacings": "nan nan nan nan 0.5"}, [],
     [0, 0.5, 1]),
    ("ijktc", {"kinds": "space space space list 2-vector"}, [], [0, 1, 2]),
    ("tijkc", {"kinds": "list domain domain domain covariant-vector"},
     ["axis 0 index values:=1 2.5 7"], [1, 2.5, 7]),
    ("tcijk", {"kinds": "list vector domain domain domain"},
     ["MultiVolume.FrameLabels:=0.0,20.5,41"], [0, 20.5, 41]),
    ("ijkct", {"kinds": "domain domain domain complex time", "axis_mins": "nan nan nan nan 4",
               "centers": "??? ??? ??? ??? node"}, [], [4, 5, 6])])
def test_nrrd_vectors_and_time_on_any_axes(order, fields, keys, times, tmp_path):
    stored = SERIES.transpose(["ijktc".index(letter) for letter in order])
    placement = nrrd_placement(OBLIQUE, "LPS", order.index("i"), 2 - order.index("i"))
    header = nrrd_header(stored, *keys, **placement, **fields)
    assert_same_scan(scan_of(tmp_path / "a.nrrd", header + stored.tobytes("F")),
                     Scan(SERIES, OBLIQUE, times))


def test_layers_and_a_space_without_directions_are_warned_of(tmp_path):
    layers = np.stack([VALUES, VALUES + 1])
    header = nrrd_header(layers, **nrrd_placement(OBLIQUE, before=1),
                         kinds="list domain domain domain")
    scan = scan_of(tmp_path / "a.seg.nrrd", header + layers.tobytes("F"))
    assert_same_scan(scan, Scan(np.moveaxis(layers, 0, 3)[:, :, :, None], OBLIQUE))
    assert "components" in scan.warnings[0]
    header = nrrd_header(VALUES, space="RAS", spacings="2 3 4", space_origin="(5,6,7)")
    scan = scan_of(tmp_path / "a.nrrd", header + BYTES)
    assert_allclose(scan.affine[:3], [[2, 0, 0, 5], [0, 3, 0, 6], [0, 0, 4, 7]])
    assert "taken as RAS" in scan.warnings[0]
    (tmp_path / "a.nrrd").write_bytes(nrrd(space_units="mm mm mm") + BYTES)
    assert "space units" in read_refusal(tmp_path / "a.nrrd")


def test_four_axes_as_itk_writes_them(tmp_path):
    stored = np.moveaxis(SERIES, 4, 0)
    affine = np.diag([1, 1, 1, 0.5, 1])
    affine[:3, [0, 1, 2, 4]], affine[3, 4] = LPS[:3], 2
    *steps, origin = (f"({words(column).replace(' ', ',')})" for column in affine[:4].T)
    for name, header in {
            "a.mha": metaimage_header(stored, affine, ElementNumberOfChannels=2),
            "a.nrrd": nrrd_header(stored, space_dimension=4, space_origin=origin,
                                  space_directions=" ".join(["none", *steps]))}.items():
        assert_same_scan(scan_of(tmp_path / name, header + stored.tobytes("F")),
                         Scan(SERIES, OBLIQUE, [2, 2.5, 3]))


def test_a_metaimage_without_an_orientation_is_warned_of(tmp_path):
    writer = vtkMetaImageWriter()
    writer.SetInputData(read(save(tmp_path / "a.nii", VALUES)).output)
    writer.SetFileName(str(tmp_path / "a.mhd"))
    writer.Write()
    assert "If ParaView saved it" in read_scan(tmp_path / "a.mhd").warnings[0]
    for affine, fields, warnings in [(LPS, {"TransformMatrix": None}, 1),
                                     (LPS, {"AnatomicalOrientation": "???"}, 0),
                                     (np.eye(4), {"AnatomicalOrientation": "RAI"}, 0)]:
        scan = scan_of(tmp_path / "a.mha", metaimage_header(VALUES, affine, **fields) + BYTES)
        assert len(scan.warnings) == warnings


@pytest.mark.parametrize("spelled, symbol, millimetres", [
    ("", "unknown", 1), ("mm", "mm", 1), ("Millimeters", "mm", 1), ("centimetre", "cm", 10),
    ("metres", "m", 1e3), ("\u00b5m", "um", 1e-3), ("\u03bcm", "um", 1e-3), ("\udcb5m", "um", 1e-3),
    ("microns", "um", 1e-3), ("nm", "nm", 1e-6), ("inches", "in", 25.4), ("pixel", None, 1),
    ("ms", None, 1), ("\udcff", None, 1)])
def test_units(spelled, symbol, millimetres, tmp_path):
    units = f'"{spelled}" ' * 3
    for content in (nrrd(space_units=units), nrrd_header(VALUES, spacings="2 3 4", units=units)):
        scan = scan_of(tmp_path / "a.nrrd", content + BYTES)
        assert field_of(scan.image, "LengthUnit") == (symbol or "unknown")
        assert field_of(scan.image, "MillimetresPerUnit") == millimetres
        assert sum("is not known" in warning for warning in scan.warnings) == (symbol is None)


def test_mixed_units_become_the_first_and_metaimage_has_one(tmp_path):
    scan = scan_of(tmp_path / "a.nrrd", nrrd(space_units='"um" "um" "mm"') + BYTES)
    assert_allclose(scan.affine, np.diag([1, 1, 1000, 1]) @ OBLIQUE)
    scan = scan_of(tmp_path / "a.mha", metaimage_header(VALUES, LPS, DistanceUnits="cm") + BYTES)
    assert field_of(scan.image, "LengthUnit") == "cm"
