"""The writers' gzip streams: one member that other readers open, the same on any thread count."""

import ctypes
import gzip
import resource
import signal
import subprocess
import zlib

import eikonal
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from vtkmodules.vtkIOImage import vtkNIFTIImageReader

from Testing.Support.images import array_of, image_of
from Testing.Support.nifti import read
from Testing.Support.series import series_of
from Testing.Support.updates import refusal, update

# Over 9 MB in floats, which is several batches of blocks on one thread and on two.
SHAPE = (131, 127, 139)
NIFTI_HEADER_BYTES = 352


def sample(kind):
    """Between them they need each kind of block: stored, with fixed codes and with its own."""
    random = np.random.default_rng(0)
    radius = np.linalg.norm(np.indices(SHAPE, np.float32) - 60, axis=0)
    return {"times": lambda: radius * random.uniform(1, 1.01, SHAPE).astype(np.float32),
            "noise": lambda: random.integers(-2**31, 2**31, SHAPE, np.int32),
            "scan": lambda: random.poisson(radius).astype(np.int16),
            "mask": lambda: (radius < 40).astype(np.int32),
            "zeros": lambda: np.zeros(SHAPE, np.uint8),
            "tiny": lambda: np.arange(8, dtype=np.uint8).reshape(2, 2, 2)}[kind]()


def write(path, values, **properties):
    is_nrrd = path.suffix == ".nrrd"
    writer = eikonal.vtkEikonalScanWriter() if is_nrrd else eikonal.vtkEikonalNIfTIWriter()
    update(writer, image_of(values), FileName=str(path), **properties)
    return path.read_bytes()


def only_member(stream):
    """zlib checks the checksum and the length."""
    inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
    plain = inflater.decompress(stream)
    assert inflater.eof and not inflater.unused_data
    return plain


def by_gzread(path, count):
    """As ITK and nifticlib read."""
    library = ctypes.CDLL("libz.so.1")
    library.gzopen.restype = ctypes.c_void_p
    file = ctypes.c_void_p(library.gzopen(bytes(path), b"rb"))
    plain = ctypes.create_string_buffer(count + 1)
    assert library.gzread(file, plain, count + 1) == count and library.gzclose(file) == 0
    return plain.raw[:count]


@pytest.mark.parametrize("kind", ["times", "noise", "scan", "mask", "zeros", "tiny"])
def test_every_reader_opens_a_nifti_file(kind, tmp_path):
    values, path = sample(kind), tmp_path / "a.nii.gz"
    packed, plain = write(path, values), write(tmp_path / "a.nii", values)
    assert plain[NIFTI_HEADER_BYTES:] == values.tobytes("F")
    assert only_member(packed) == plain and by_gzread(path, len(plain)) == plain
    subprocess.run(["gzip", "--test", path], check=True)
    assert_array_equal(nibabel.load(path).dataobj, values)
    assert_array_equal(read(path)["Image"], values)
    by_vtk = update(vtkNIFTIImageReader(), FileName=str(path)).output
    assert_array_equal(array_of(by_vtk, "NIFTI"), values)
    assert len(packed) <= 1.1 * len(gzip.compress(plain, 1))


@pytest.mark.parametrize("name", ["a.nii.gz", "a.nrrd"])
def test_the_bytes_do_not_depend_on_the_threads(name, tmp_path):
    values = sample("times")
    assert len({write(tmp_path / name, values, NumberOfThreads=threads)
                for threads in (1, 2, 3, 0)}) == 1


@pytest.mark.parametrize("edge", [2**15, 2**18, 2**21, 2**22])
@pytest.mark.parametrize("beyond", [-1, 0, 1])
def test_a_nrrd_stream_that_ends_at_the_edge_of_a_block_or_batch(edge, beyond, tmp_path):
    values = np.random.default_rng(edge).poisson(3, edge + beyond).astype(np.uint8)
    stream = write(tmp_path / "a.nrrd", values, NumberOfThreads=2).partition(b"\n\n")[2]
    assert only_member(stream) == values.tobytes()


def test_blocks_join_at_whichever_bit_they_end(tmp_path):
    """Stretches of all lengths, from one value to noise, give blocks with all sorts of codes."""
    random = np.random.default_rng(1)
    values = np.concatenate([
        random.integers(0, random.choice([1, 2, 5, 40, 256]), random.integers(1, 60000), np.uint8)
        for _ in range(500)])
    assert only_member(write(tmp_path / "a.nrrd", values).partition(b"\n\n")[2]) == values.tobytes()


def test_the_steps_of_a_series_share_one_member(tmp_path):
    values = np.stack([sample("scan") + step for step in range(3)], -1)
    series, writer = series_of(values), eikonal.vtkEikonalNIfTIWriter()
    writer.SetInputConnection(series.GetOutputPort())
    update(writer, FileName=str(tmp_path / "a.nii.gz"))
    plain = only_member((tmp_path / "a.nii.gz").read_bytes())
    assert plain[NIFTI_HEADER_BYTES:] == values.tobytes("F")


@pytest.mark.parametrize("threads", [1, 2])
def test_a_disk_that_fills_at_any_stage_leaves_the_earlier_file(threads, tmp_path):
    values, path = sample("times"), tmp_path / "a.nii.gz"
    earlier, image = write(path, values), image_of(values)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    try:
        for room in (5, 1000, len(earlier) // 2, len(earlier) - 100, len(earlier) - 1):
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
            assert "has room" in refusal(eikonal.vtkEikonalNIfTIWriter(), image,
                                         FileName=str(path), NumberOfThreads=threads)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler or signal.SIG_DFL)
    assert list(tmp_path.iterdir()) == [path] and path.read_bytes() == earlier


def test_an_abort_after_some_blocks_are_written_leaves_the_earlier_file(tmp_path):
    path = tmp_path / "a.nii.gz"
    path.write_text("earlier")
    series = series_of(np.stack([sample("times")] * 3, -1))
    writer = eikonal.vtkEikonalNIfTIWriter()
    writer.SetInputConnection(series.GetOutputPort())

    def abort_once_written(*_):
        if any(draft.stat().st_size > 10**6 for draft in tmp_path.glob(".*.part")):
            writer.SetAbortExecute(1)

    writer.AddObserver("ProgressEvent", abort_once_written)
    update(writer, FileName=str(path), NumberOfThreads=2)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "earlier"
