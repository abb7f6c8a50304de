#!/usr/bin/env python3
"""Holds the scan reader to SimpleITK, nibabel, dcm2niix and pydicom, on all the scans at hand.

These are the public data, and the test images of Debian's python3-pydicom and python3-nibabel.
It lists each file that is refused, or that no peer reads alike, and fails if there is such a one.
"""

import argparse
import gzip
import multiprocessing
import os
import shutil
import sys
import tempfile
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, Callable, Iterator

import nibabel
import numpy as np
import pydicom

from Testing.Benchmarks.pypi import optional_peer
from Testing.Support.data import DATA_DIR
from Testing.Support.scans import (FLIP, Refused, Scan, by_dcm2niix, by_nibabel, differences,
                                   read_scan)

ENDINGS = (".nii", ".nii.gz", ".nrrd", ".nhdr", ".mha", ".mhd")
PYDICOM = Path(pydicom.__file__).parent / "data"
NIBABEL = Path(nibabel.__file__).parent


def scans() -> Iterator[Path]:
    """Each series as its folder, and each other scan as its file."""
    for root in (DATA_DIR, PYDICOM, NIBABEL):
        files = sorted(filter(Path.is_file, root.rglob("*")))
        yield from (path for path in files if path.name.endswith(ENDINGS))
        dicom = [path for path in files if path.name.endswith((".dcm", ".dcm.gz"))]
        yield from sorted({path.parent for path in dicom}) if root == DATA_DIR else dicom
    # Images without an ending, of several studies.
    yield from (path for path in sorted((PYDICOM / "test_files/dicomdirtests").glob("[0-9]*/*/*")))


def by_itk(path: Path) -> Scan:
    itk: Any = optional_peer("SimpleITK")
    image = itk.ReadImage(itk.ImageSeriesReader.GetGDCMSeriesFileNames(str(path))
                          if path.is_dir() else str(path))
    count = image.GetDimension()
    matrix = np.reshape(image.GetDirection(), (count, count)) * image.GetSpacing()
    axes = min(count, 3)
    affine = np.eye(4)
    affine[:axes, :axes], affine[:axes, 3] = matrix[:axes, :axes], image.GetOrigin()[:axes]
    values = itk.GetArrayFromImage(image).reshape(*image.GetSize()[::-1], -1)
    values = np.moveaxis(values.T, 0, -1).reshape(*(*image.GetSize(), 1, 1)[:4], -1)
    return Scan(values, FLIP @ affine)


def by_pydicom(path: Path) -> Scan:
    """By the standard's formulas. ITK inverts MONOCHROME1, and does not scale a dose."""
    dataset = pydicom.dcmread(path, force=True)
    values = dataset.pixel_array.reshape(-1, dataset.Rows, dataset.Columns).T
    cosines = np.reshape(dataset.get("ImageOrientationPatient") or [1, 0, 0, 0, 1, 0], (2, 3))
    between = dataset.get("PixelSpacing") or dataset.get("ImagerPixelSpacing") or [1, 1]
    affine = np.eye(4)
    affine[:3, :2] = cosines.T * np.array(between, float)[::-1]
    affine[:3, 2] = np.cross(*cosines) * dataset.get("GridFrameOffsetVector", [0, 1])[1]
    affine[:3, 3] = dataset.get("ImagePositionPatient") or 0
    slope = dataset.get("DoseGridScaling", dataset.get("RescaleSlope", 1))
    return Scan(values * float(slope) + float(dataset.get("RescaleIntercept", 0)), FLIP @ affine)


PEERS: dict[str, Callable[[Path], Scan]] = {
    "SimpleITK": by_itk, "nibabel": by_nibabel, "dcm2niix": by_dcm2niix, "pydicom": by_pydicom}


def quietly(peer: str, path: Path, ours: Scan) -> tuple[float, float]:
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    warnings.simplefilter("ignore")
    return differences(ours, PEERS[peer](path))


def compare(peer: str, path: Path, ours: Scan) -> tuple[float, float]:
    """In a process of its own, since a peer may abort."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        try:
            return pool.submit(quietly, peer, path, Scan(ours.values, ours.affine)).result()
        except Exception:
            return np.nan, np.nan


def alone(path: Path, folder: Path) -> Path:
    """The test images of a package lie together, and many are variants of one."""
    if path.is_dir() or path.name.endswith(ENDINGS):
        return path
    copy = folder / path.name.removesuffix(".gz")
    with (gzip.open(path) if path.suffix == ".gz" else path.open("rb")) as source:
        with copy.open("wb") as target:
            shutil.copyfileobj(source, target)
    return copy


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    optional_peer("SimpleITK")
    agreed: Counter[str] = Counter()
    refused, unmatched, furthest = [], [], 0.0
    for original in scans():
        with tempfile.TemporaryDirectory() as folder:
            path = alone(original, Path(folder))
            try:
                ours = read_scan(path)
            except Refused as cause:
                refused.append(f"{original.name}: {cause}")
                continue
            rounding = 1e-6 * float(np.nanmax(np.abs(ours.values.astype(float))))  # Of a float.
            results = {}
            for peer in PEERS:
                distance, difference = results[peer] = compare(peer, path, ours)
                if distance < 0.01 and difference <= rounding:
                    agreed[peer] += 1
                    furthest = max(furthest, distance)
                    break
            else:
                unmatched.append(f"{original.name}: voxels and values apart: {results}")
    print(f"Agreed, with the first peer that does: {dict(agreed)}")
    print(f"The furthest voxel of those is {furthest:.2g} voxels from the peer's.")
    for title, lines in (("Refused", refused), ("Read, and no peer agrees", unmatched)):
        print(f"{title}: {len(lines)}", *lines, sep="\n  ")
    sys.exit(bool(unmatched))


if __name__ == "__main__":
    main()
