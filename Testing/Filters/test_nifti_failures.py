"""A bad NIfTI file is refused with its cause, and a failed write loses nothing."""

import gzip
import resource
import signal
from pathlib import Path

import eikonal
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from Testing.Support.images import image_of
from Testing.Support.nifti import OBLIQUE, affine_of, save
from Testing.Support.updates import attempt, refusal, update

NOISE = np.random.default_rng(0).integers(0, 999, (12, 10, 8, 2), np.int16)


def read_refusal(path):
    message = refusal(eikonal.vtkEikonalNIfTIReader(), FileName=str(path))
    assert str(path) in message
    return message


def test_what_is_no_nifti_image(tmp_path):
    (tmp_path / "empty.nii").touch()
    (tmp_path / "page.nii.gz").write_text("<html>Not found</html>" * 40)
    samples = Path(nibabel.__file__).parent / "tests" / "data"
    assert "No such file" in read_refusal(tmp_path / "missing.nii")
    assert "folder" in read_refusal(tmp_path)
    assert "empty" in read_refusal(tmp_path / "empty.nii")
    assert "NIfTI header" in read_refusal(tmp_path / "page.nii.gz")
    assert "CIFTI" in read_refusal(samples / "row_major.dconn.nii")
    assert "pair" in read_refusal(samples / "nifti1.hdr")
    assert "FileName" in refusal(eikonal.vtkEikonalNIfTIReader())


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
@pytest.mark.parametrize("fields, cause", [
    ({"dim": [3, 30000, 30000, 30000, 1, 1, 1, 1]}, "30000 x 30000 x 30000"),
    ({"dim": [7] + [2**31 - 1] * 4 + [1] * 3, "version": 2}, "cut short"),
    ({"dim": [4, 12, 10, 8, 3, 1, 1, 1]}, "cut short"),
    ({"dim": [3, 12, -10, 8, 1, 1, 1, 1]}, "-10 voxels"),
    ({"dim": [9, 12, 10, 8, 1, 1, 1, 1]}, "9 dimensions"),
    ({"srow_x": [np.nan] * 4}, "sform"),
])
def test_a_header_that_claims_the_impossible(name, fields, cause, tmp_path):
    assert cause in read_refusal(save(tmp_path / name, NOISE, **fields))


def test_more_than_the_memory_holds(tmp_path):
    path = save(tmp_path / "a.nii", NOISE, dim=[3, 16000, 16000, 16000, 1, 1, 1, 1])
    try:
        with path.open("r+b") as file:
            file.truncate(2 * 16000**3 + 352)  # A hole, which takes no room on the disk.
    except OSError:
        pytest.skip("This file system has no sparse files of 8 TB")
    message = read_refusal(path)
    path.unlink()
    assert "memory" in message


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_a_file_cut_anywhere_is_refused_and_the_next_is_read(name, version, tmp_path):
    path = save(tmp_path / name, NOISE, version=version)
    whole = path.read_bytes()
    reader = eikonal.vtkEikonalNIfTIReader()
    lengths = np.random.default_rng(version).integers(4, len(whole), 40)
    for length in [*lengths, *range(len(whole) - 9, len(whole))]:
        (tmp_path / f"{length}{name}").write_bytes(whole[:length])
        assert "cut short" in refusal(reader, FileName=str(tmp_path / f"{length}{name}"))
    assert_array_equal(update(reader, FileName=str(path))["Image"], NOISE[..., 0])


@pytest.mark.parametrize("version", [1, 2])
def test_a_corrupted_header_gives_a_refusal_or_a_sound_image(version, tmp_path):
    path = save(tmp_path / "a.nii", NOISE, OBLIQUE, OBLIQUE, version)
    whole = np.fromfile(path, np.uint8)
    random = np.random.default_rng(version)
    refused = 0
    for _ in range(500):
        damaged = whole.copy()
        damaged[random.integers(0, (352, 544)[version - 1], 8)] = random.choice(
            [0, 127, 128, 255, *random.integers(0, 256, 4)], 8)
        damaged.tofile(path)
        result = attempt(eikonal.vtkEikonalNIfTIReader(), FileName=str(path))
        points = result.output.GetNumberOfPoints()
        refused += points == 0
        assert len(result.errors) == (points == 0)
        if points > 0:
            assert result.output.GetPointData().GetScalars().GetNumberOfTuples() == points
            assert np.isfinite(affine_of(result.output)).all()
    assert 50 < refused < 450


def test_a_corrupted_gzip_stream_never_gives_wrong_values(tmp_path):
    path = save(tmp_path / "a.nii.gz", NOISE)
    whole = np.fromfile(path, np.uint8)
    random = np.random.default_rng(3)
    for _ in range(200):
        damaged = whole.copy()
        damaged[random.integers(len(whole))] ^= 1 << random.integers(8)
        damaged.tofile(path)
        result = attempt(eikonal.vtkEikonalNIfTIReader(), FileName=str(path))
        assert result.errors or np.array_equal(result["Image"], NOISE[..., 0])


def test_the_content_decides_on_gzip_and_may_come_in_several_members(tmp_path):
    plain = save(tmp_path / "plain.nii", NOISE).read_bytes()
    (tmp_path / "unpacked.nii.gz").write_bytes(plain)
    (tmp_path / "packed.nii").write_bytes(gzip.compress(plain[:999]) + gzip.compress(plain[999:]))
    for name in ("unpacked.nii.gz", "packed.nii"):
        result = update(eikonal.vtkEikonalNIfTIReader(), FileName=str(tmp_path / name))
        assert_array_equal(result["Image"], NOISE[..., 0])


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
@pytest.mark.parametrize("voxels", [2000, 400000])
def test_a_full_disk_leaves_the_earlier_file_whole(name, voxels, tmp_path):
    (tmp_path / name).write_text("earlier")
    image = image_of(np.random.default_rng(0).random((voxels // 100, 100)))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (10000, limits[1]))
    try:
        message = refusal(eikonal.vtkEikonalNIfTIWriter(), image, FileName=str(tmp_path / name))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler or signal.SIG_DFL)
    assert "has room" in message
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_write_that_cannot_begin_says_why_and_the_next_works(tmp_path):
    writer = eikonal.vtkEikonalNIfTIWriter()
    (tmp_path / "folder.nii").mkdir()
    assert "FileName" in refusal(writer, image_of(np.ones(40000)))
    assert "folder exists" in refusal(writer, FileName=str(tmp_path / "missing" / "a.nii"))
    assert "a folder" in refusal(writer, FileName=str(tmp_path / "folder.nii"))
    assert ".nii.gz" in refusal(writer, FileName=str(tmp_path / "a.gz"))
    assert "NIfTI-2" in refusal(writer, FileName=str(tmp_path / "a.nii"), Version="NIfTI1")
    assert '"Speed"' in refusal(writer, ImageArray="Missing", Version="Auto")
    assert [path.name for path in tmp_path.iterdir()] == ["folder.nii"]
    writer.SetImageArray("Speed")
    assert writer.Write() == 1 and nibabel.load(tmp_path / "a.nii").get_fdata().sum() == 40000


def test_an_aborted_write_leaves_nothing(tmp_path):
    writer = eikonal.vtkEikonalNIfTIWriter()
    writer.AddObserver("ProgressEvent", lambda *_: writer.SetAbortExecute(1))
    update(writer, image_of(NOISE[..., 0]), FileName=str(tmp_path / "a.nii"))
    assert not list(tmp_path.iterdir())
