"""Scans as the reader gives them, and as others do, compared at equal world points."""

import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, List, Tuple

import eikonal
import nibabel
import numpy as np
from numpy.testing import assert_allclose
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Support.nifti import affine_of
from Testing.Support.updates import attempt, configure, refusal

#: From LPS to RAS, and back.
FLIP = np.diag([-1.0, -1, 1, 1])


@dataclass
class Scan:
    """`values` is indexed [i, j, k, step, component], and `affine` leads to RAS."""

    values: np.ndarray
    affine: np.ndarray
    times: List[float] = field(default_factory=list)
    warnings: List[str] = field(default_factory=list)
    image: Any = None

    def __post_init__(self) -> None:
        self.values = self.values.reshape((*self.values.shape, 1, 1, 1, 1)[:5])


class Refused(Exception):
    pass


def values_of(image: Any) -> np.ndarray:
    """Indexed [i, j, k, component]."""
    flat = vtk_to_numpy(image.GetPointData().GetArray("Image"))
    return flat.reshape((*image.GetDimensions(), -1), order="F")


def read_scan(path: Path, **properties: Any) -> Scan:
    """All steps, by EikonalScanReader."""
    reader = configure(eikonal.vtkEikonalScanReader(), FileName=str(path), **properties)
    reader.UpdateInformation()
    times = list(reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()) or [])
    steps, warnings = [], []
    for time in times or [0]:
        reader.GetOutputInformation(0).Set(Pipeline.UPDATE_TIME_STEP(), time)
        result = attempt(reader)
        if result.errors:
            raise Refused(result.errors[0].split('". ', 1)[1])
        steps.append(values_of(result.output))
        warnings += result.warnings
    return Scan(np.stack(steps, 3), affine_of(result.output), times, warnings, result.output)


def read_refusal(path: Path, **properties: Any) -> str:
    """The cause, from an error that names the file."""
    message = refusal(eikonal.vtkEikonalScanReader(), FileName=str(path), **properties)
    assert message.startswith(f'Cannot read "{path}". '), message
    return message.split('". ', 1)[1]


def by_nibabel(path: Path) -> Scan:
    image: Any = nibabel.load(path)
    return Scan(np.asanyarray(image.dataobj), image.affine)


def by_dcm2niix(path: Path) -> Scan:
    with tempfile.TemporaryDirectory() as folder:
        # Without -p n, it gives Philips's own scale of values in place of DICOM's.
        subprocess.run(["dcm2niix", "-p", "n", "-o", folder, path], capture_output=True)
        converted, = Path(folder).glob("*.nii")
        scan = by_nibabel(converted)
        return Scan(np.array(scan.values), scan.affine)


def differences(found: Scan, expected: Scan) -> Tuple[float, float]:
    """The furthest that a voxel lies from its twin, in voxels, and the most that values differ.

    The axes of the two may be in any order and direction.
    """
    shape = np.array(expected.values.shape[:3])
    to_found = (np.linalg.inv(found.affine) @ expected.affine)[:3]
    corners = np.c_[np.indices((2, 2, 2)).reshape(3, -1).T * (shape - 1), np.ones(8)].T
    whole = np.rint(to_found) * [*(shape > 1), 1]
    distance = np.linalg.norm((to_found - whole) @ corners, axis=0).max()
    indices = (whole @ corners).astype(int)
    if (indices.min(1).any() or tuple(indices.max(1) + 1) != found.values.shape[:3]
            or found.values.size != expected.values.size):
        return np.inf, np.inf
    axes = np.ix_(*map(np.arange, shape))
    picked = found.values[tuple(sum(int(step) * axis for step, axis in zip(row, axes) if step)
                                + int(row[3]) for row in whole)]
    difference = np.abs(picked.reshape(expected.values.shape).astype(float) - expected.values)
    both_nan = np.isnan(picked.reshape(difference.shape)) & np.isnan(expected.values)
    return distance, np.where(both_nan, 0, difference).max()


def assert_same_scan(found: Scan, expected: Scan, tolerance: float = 0) -> None:
    distance, difference = differences(found, expected)
    assert distance < 0.01, (found.affine, expected.affine, found.values.shape)
    assert difference <= tolerance
    if expected.times:
        assert_allclose(found.times, expected.times, atol=1e-6)
