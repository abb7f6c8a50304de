"""Made-up scans of balls, and the outputs of a segmentation as numpy arrays."""

from typing import Any, Sequence

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.images import array_of


def ball(centre: Sequence[float], radius: float,
         shape: Sequence[int] = (40, 28, 28)) -> np.ndarray:
    return np.linalg.norm(np.indices(shape).T - centre, axis=-1).T < radius


def scan_of(truth: np.ndarray) -> np.ndarray:
    noise = np.random.default_rng(0).normal(50, 8, truth.shape)
    return np.round(100 * truth + noise).astype(np.float32)


def dice(a: np.ndarray, b: np.ndarray) -> float:
    return float(2 * (a & b).sum() / (a.sum() + b.sum()))


#: A ball that moves and pulses. By the last step it has left its first centre behind.
BEAT = np.stack([ball((11 + 1.5 * step, 14, 14), 7 + np.sin(step)) for step in range(8)], -1)


def column(segmenter: Any, name: str) -> np.ndarray:
    return vtk_to_numpy(segmenter.GetTableOutput().GetColumnByName(name))


def outputs_of(segmenter: Any) -> dict[str, np.ndarray]:
    """Copies of what the three outputs hold."""
    surface = segmenter.GetSurfaceOutput()
    return {"points": vtk_to_numpy(surface.GetPoints().GetData()).copy(),
            "triangles": vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).copy(),
            **{name: array_of(segmenter.GetOutput(), name).copy()
               for name in ("Segmentation", "ArrivalTime")},
            **{name: column(segmenter, name).copy()
               for name in ("Label", "VoxelCount", "Volume", "MeanIntensity")}}
