"""A bad scan gets a clear error with 2 GB of memory to spare, and the process lives on."""

import bz2
import contextlib
import gzip
import os
import resource
import zlib
from pathlib import Path

import eikonal
import numpy as np
import pytest
from pydicom import uid
from pydicom.encaps import encapsulate

from Testing.Support import dicom, nifti
from Testing.Support.nifti import OBLIQUE
from Testing.Support.scans import FLIP, Refused, Scan, assert_same_scan, read_refusal, read_scan
from Testing.Support.text_headers import metaimage_header, nrrd_header, nrrd_placement
from Testing.Support.updates import attempt, refusal

VALUES = np.random.default_rng(0).integers(-999, 999, (6, 5, 4), np.int16)
BYTES = VALUES.tobytes("F")
PLACED = nrrd_placement(OBLIQUE)


def children():
    """Those that have ended and were not waited for, too."""
    found = set()
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):
            if f"PPid:\t{os.getpid()}\n" in status.read_text():
                found.add(status.parent.name)
    return found


@pytest.fixture(autouse=True)
def cap(monkeypatch):
    """Both the system's limit, and Eikonal's own, which stands for that of a control group."""
    monkeypatch.setenv("EIKONAL_MEMORY_MB", "2000")
    mapped = int(Path("/proc/self/statm").read_text().split()[0]) * os.sysconf("SC_PAGESIZE")
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (mapped + 2 * 10**9, limits[1]))
    before = children()
    yield
    resource.setrlimit(resource.RLIMIT_AS, limits)
    assert children() == before


def endless(start, bits):
    """A deflate stream of 10 MB that expands to 10 GB. `bits` picks its header, as in zlib."""
    packer = zlib.compressobj(wbits=bits)
    first = packer.compress(start) + packer.flush(zlib.Z_FULL_FLUSH)
    return first + 1000 * (packer.compress(bytes(10**7)) + packer.flush(zlib.Z_FULL_FLUSH))


def cause_of(path, content):
    path.write_bytes(content)
    return read_refusal(path)


@pytest.mark.parametrize("name",
                         ["a.nii", "a.nii.gz", "a.nrrd", "a.nhdr", "a.mha", "a.mhd", "a.dcm"])
def test_what_is_no_scan(name, tmp_path):
    assert "No such file" in read_refusal(tmp_path / name)
    assert "empty" in cause_of(tmp_path / name, b"")
    assert "its ending" in cause_of(tmp_path / name, b"<html>Not found</html>" * 9000)
    (tmp_path / name).unlink()
    os.mkfifo(tmp_path / name)
    assert "device" in read_refusal(tmp_path / name)
    assert "no DICOM image" in read_refusal(tmp_path)


def test_no_name_and_an_archive(tmp_path):
    assert "FileName" in refusal(eikonal.vtkEikonalScanReader())
    assert "Unpack it" in cause_of(tmp_path / "a.dcm.gz", gzip.compress(BYTES))


@pytest.mark.parametrize("size", [3000, 2**31 - 1])
@pytest.mark.parametrize("encoding", ["raw", "gzip", "bzip2", "text", "mha", "zlib"])
def test_a_header_that_claims_more_than_the_file_holds(encoding, size, tmp_path):
    sizes = f"{size} {size} {size}"
    if encoding in ("mha", "zlib"):
        path = tmp_path / "a.mha"
        header = metaimage_header(VALUES, OBLIQUE, DimSize=sizes, CompressedData=encoding == "zlib")
    else:
        path = tmp_path / "a.nrrd"
        header = nrrd_header(VALUES, **PLACED, sizes=sizes, encoding=encoding)
    cause = cause_of(path, header + (bz2 if encoding == "bzip2" else gzip).compress(BYTES))
    assert "cut short" in cause or (encoding in ("bzip2", "text") and "memory" in cause)


@pytest.mark.parametrize("claim",
                         [{"Rows": 65535, "Columns": 65535}, {"NumberOfFrames": 2**31 - 1}])
@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.DeflatedExplicitVRLittleEndian,
                                    uid.RLELossless])
def test_dicom_that_claims_more_than_it_holds(syntax, claim, tmp_path):
    dataset = dicom.image_of(VALUES[..., 0], **claim)
    if syntax == uid.RLELossless:
        dataset.PixelData = encapsulate([BYTES])
        dataset["PixelData"].is_undefined_length = True
    cause = read_refusal(dicom.save(tmp_path / "a.dcm", dataset, syntax))
    assert "shorter than its header says" in cause or "more than the memory holds" in cause


def test_a_dicom_attribute_that_claims_four_gigabytes(tmp_path):
    path = dicom.save(tmp_path / "a.dcm", dicom.image_of(VALUES), uid.ImplicitVRLittleEndian)
    whole = path.read_bytes()
    name = whole.index(b"Doe^Jane")
    assert "damaged" in cause_of(path, whole[:name - 4] + b"\xf0\xff\xff\xf0" + whole[name:])


def test_a_huge_count_of_steps(tmp_path):
    noise = np.random.default_rng(0).integers(0, 256, (1, 1, 1, 100000), np.uint8)
    claims = nifti.save(tmp_path / "claims.nii.gz", noise, version=2,
                        dim=[4, 1, 1, 1, 10**8, 1, 1, 1])
    assert "shorter than its header says" in read_refusal(claims)
    assert "shorter than its header says" in refusal(eikonal.vtkEikonalNIfTIReader(),
                                                     FileName=str(claims))
    steps = np.zeros((1, 1, 1, 10**7), np.uint8)
    packed = gzip.compress(steps.tobytes())
    assert "10000000 time steps" in read_refusal(
        nifti.save(tmp_path / "a.nii.gz", steps, version=2))
    assert "10000000 time steps" in cause_of(
        tmp_path / "a.nrrd", nrrd_header(steps, encoding="gzip") + packed)
    assert "10000000 time steps" in cause_of(
        tmp_path / "a.mha", metaimage_header(steps, np.eye(5), CompressedData=True) + packed)


def test_a_huge_count_of_data_files(tmp_path):
    sizes = "6 5 2000000000"
    assert "damaged" in cause_of(tmp_path / "a.nhdr", nrrd_header(
        VALUES, sizes=sizes, data_file="s%d.raw 1 2000000000 1"))
    assert "damaged" in cause_of(tmp_path / "a.mhd", metaimage_header(
        VALUES, OBLIQUE, "s%d.raw", DimSize=sizes))


def test_a_stream_that_expands_without_end(tmp_path):
    plain = nifti.save(tmp_path / "a.nii", VALUES).read_bytes()
    deflated = dicom.save(tmp_path / "a.dcm", dicom.image_of(VALUES),
                          uid.DeflatedExplicitVRLittleEndian).read_bytes()
    start = 144 + int.from_bytes(deflated[140:144], "little")
    attributes = zlib.decompress(deflated[start:], -15)
    for name, content in {
            "a.nii.gz": endless(plain, 31),
            "a.nrrd": nrrd_header(VALUES, encoding="gzip") + endless(BYTES, 31),
            "a.mha": metaimage_header(VALUES, OBLIQUE, CompressedData=True) + endless(BYTES, 15),
            "a.dcm": deflated[:start] + endless(attributes, -15)}.items():
        assert "expands to far more" in cause_of(tmp_path / name, content), name
    claims_all = nrrd_header(VALUES, encoding="gzip", sizes="2000 2000 1000")
    assert "memory" in cause_of(tmp_path / "a.nrrd", claims_all + endless(BYTES, 31))
    at_the_end = nrrd_header(VALUES, encoding="gzip", byte_skip=-1)
    assert "damaged" in cause_of(tmp_path / "a.nrrd", at_the_end + endless(BYTES, 31))


def test_a_data_file_without_end(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "device" in cause_of(tmp_path / "a.mhd", metaimage_header(VALUES, OBLIQUE, "pipe"))
    assert "device" in cause_of(tmp_path / "a.nhdr", nrrd_header(VALUES, data_file="/dev/zero"))


@pytest.mark.parametrize("bare", [False, True])
def test_a_last_slice_cut_anywhere_is_never_dropped_without_a_word(bare, tmp_path):
    last = dicom.save_series(tmp_path, VALUES, OBLIQUE, bare=bare)[-1]
    whole = last.read_bytes()
    for length in range(0, len(whole), 11):
        last.write_bytes(whole[:length])
        result = attempt(eikonal.vtkEikonalScanReader(), FileName=str(tmp_path))
        assert f'"{last.name}"' in "".join(result.errors + result.warnings), length


@pytest.mark.parametrize("name", ["a.nrrd", "a.mha", "a.dcm"])
def test_a_corrupted_header_gives_a_refusal_or_a_sound_image(name, tmp_path):
    path = tmp_path / name
    if name == "a.dcm":
        dicom.save(path, dicom.enhanced_of(VALUES, OBLIQUE, [{"k": k} for k in range(4)]))
    else:
        path.write_bytes((nrrd_header(VALUES, **PLACED) if name == "a.nrrd"
                          else metaimage_header(VALUES, FLIP @ OBLIQUE)) + BYTES)
    whole = np.fromfile(path, np.uint8)
    random = np.random.default_rng(0)
    refused = 0
    for _ in range(150):
        damaged = whole.copy()
        damaged[random.integers(0, len(whole) - len(BYTES), 2)] = random.choice(
            [0, 255, *b"-9% \n", random.integers(256)], 2)
        damaged.tofile(path)
        try:
            assert np.isfinite(read_scan(path).affine).all()
        except Refused:
            refused += 1
    assert 20 < refused < 150
    whole.tofile(path)
    assert_same_scan(read_scan(path), Scan(VALUES, OBLIQUE))


def test_an_aborted_read_leaves_nothing_and_the_next_works(tmp_path):
    dicom.save_series(tmp_path, VALUES, OBLIQUE)
    reader = eikonal.vtkEikonalScanReader()
    observer = reader.AddObserver("ProgressEvent", lambda *_: reader.SetAbortExecute(1))
    result = attempt(reader, FileName=str(tmp_path))
    assert not result.errors and result.output.GetNumberOfPoints() == 0
    reader.RemoveObserver(observer)
    reader.SetAbortExecute(0)
    reader.Modified()
    assert np.array_equal(attempt(reader)["Image"], VALUES)
