"""A scan and its place in the world."""

from dataclasses import dataclass
from typing import Optional

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

#: The signs that take x, y and z from each anatomical frame to RAS, which NIfTI uses, and back.
SIGNS = {"RAS": (1, 1, 1), "LPS": (-1, -1, 1), "LAS": (-1, 1, 1)}


@dataclass
class Scan:
    """`image` always lies in RAS, so that whatever is made from it overlays it as NIfTI."""

    image: vtkImageData
    frame: str = "RAS"  #: The frame in which the scan's own file gives positions.
    unit: float = 1.0  #: The world's unit of length, in millimetres.

    @property
    def shape(self) -> np.ndarray:
        return np.array(self.image.GetDimensions())

    @property
    def affine(self) -> np.ndarray:
        """From voxel indices, which count from 0, to RAS."""
        matrix = self.image.GetIndexToPhysicalMatrix()
        affine = np.array([[matrix.GetElement(r, c) for c in range(4)] for r in range(4)])
        affine[:3, 3] += affine[:3, :3] @ self.image.GetExtent()[::2]
        return affine

    @property
    def is_sheared(self) -> bool:
        steps = self.affine[:3, :3]
        direction = steps / np.linalg.norm(steps, axis=0)
        return not np.allclose(direction.T @ direction, np.eye(3), atol=1e-3)

    def to_world(self, voxel: np.ndarray) -> np.ndarray:
        return (self.affine @ [*voxel, 1])[:3]

    def to_voxel(self, point: np.ndarray) -> np.ndarray:
        return np.linalg.solve(self.affine, [*point, 1])[:3]


def voxels_of(image: vtkImageData, name: Optional[str] = None) -> np.ndarray:
    """A point array, by default the active scalars, indexed [i, j, k, component]."""
    values = vtk_to_numpy(image.GetPointData().GetScalars(name))
    return values.reshape((*image.GetDimensions(), -1), order="F")
