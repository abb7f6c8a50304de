#!/usr/bin/env python3
"""Times the scan reader beside SimpleITK on a DICOM series of 512 x 512 x 400.

Each slice has the 250 attributes of a real CT, pydicom's CT_small.dcm. The files are in the
system's cache. Every run has a new reader, which reads all headers to sort the slices.
"""

import argparse
import dataclasses
import os
import resource
import tempfile
from pathlib import Path
from typing import Any, Callable

import eikonal
import numpy as np
import pydicom

from Testing.Benchmarks.measure import Run, medians, resident_bytes, timed
from Testing.Benchmarks.pypi import optional_peer
from Testing.Support.scans import values_of

SIDE, SLICES = 512, 400


def write_series(folder: Path) -> None:
    dataset = pydicom.dcmread(Path(pydicom.__file__).parent / "data/test_files/CT_small.dcm")
    dataset.Rows = dataset.Columns = SIDE
    dataset.BitsStored, dataset.HighBit, dataset.PixelRepresentation = 12, 11, 0
    random = np.random.default_rng(0)
    for k in range(SLICES):
        dataset.SOPInstanceUID, dataset.InstanceNumber = pydicom.uid.generate_uid(), k + 1
        dataset.ImagePositionPatient = [-160, -180, k * 0.625]
        dataset.PixelData = random.integers(0, 4096, (SIDE, SIDE), np.uint16).tobytes()
        dataset.save_as(folder / f"{k}.dcm")


def opened(folder: Path, threads: int = 0) -> Any:
    reader = eikonal.vtkEikonalScanReader()
    reader.SetFileName(str(folder))
    reader.SetNumberOfThreads(threads)
    reader.UpdateInformation()
    return reader


def read(reader: Any, slices: int = SLICES) -> Any:
    reader.UpdateExtent([0, SIDE - 1, 0, SIDE - 1, 0, slices - 1])
    return reader.GetOutput()


def after_opening(folder: Path, slices: int) -> Run:
    reader = opened(folder)
    return timed(lambda: read(reader, slices))


def by_itk(itk: Any, folder: Path) -> Any:
    reader = itk.ImageSeriesReader()
    reader.SetFileNames(reader.GetGDCMSeriesFileNames(str(folder)))
    return reader.Execute()


def forgetting(runner: Callable[[], Run]) -> Callable[[], Run]:
    """Every run then finds the process as small as the first did."""
    return lambda: dataclasses.replace(runner(), result=None)


def report_memory(folder: Path) -> None:
    """A child begins with this process's private memory, which it shares."""
    shared = resident_bytes("RssAnon:")
    run = timed(lambda: read(opened(folder)))
    largest_child = 1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss - shared
    children = min(len(os.sched_getaffinity(0)), 8)
    image = values_of(run.result).nbytes
    print(f"Peak memory: {run.peak_bytes / 1e6:.0f} MB, and at most {largest_child / 1e6:.0f} MB "
          f"in each of {children} child processes. That is "
          f"{(run.peak_bytes + children * largest_child) / image:.2f} times the image's "
          f"{image / 1e6:.0f} MB.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=15)
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_series(folder)
        report_memory(folder)
        runners = {
            "Eikonal": lambda: timed(lambda: read(opened(folder))),
            "On one core": lambda: timed(lambda: read(opened(folder, 1))),
            "The headers": lambda: timed(lambda: opened(folder)),
            "Then all slices": lambda: after_opening(folder, SLICES),
            "Then a tenth": lambda: after_opening(folder, SLICES // 10),
            "Headers and a tenth": lambda: timed(lambda: read(opened(folder), SLICES // 10))}
        if itk := optional_peer("SimpleITK"):
            runners["SimpleITK"] = lambda: timed(lambda: by_itk(itk, folder))
            if not np.array_equal(itk.GetArrayFromImage(by_itk(itk, folder)).T,
                                  values_of(read(opened(folder)))[..., 0]):
                raise SystemExit("The two readers give different values.")
        runs = medians({label: forgetting(runner) for label, runner in runners.items()}, repeats)
    for label, run in runs.items():
        ratio = run.seconds / runs["Eikonal"].seconds
        print(f"{label:22} {run.seconds:6.3f} s  {ratio:5.2f} times")


if __name__ == "__main__":
    main()
