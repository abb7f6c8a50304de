"""Volumes from the scan's affine. The filter's own take the axes to be at right angles."""

from typing import Any, Dict

import numpy as np

from .scan import Scan


def voxel_millilitres(scan: Scan) -> float:
    return float(abs(np.linalg.det(scan.affine[:3, :3])) * scan.unit**3 / 1000)


def with_volumes(row: Dict[str, Any], scan: Scan) -> Dict[str, Any]:
    """A row of the filter's table. `Volume` is in the scan's units: an area on a flat scan."""
    steps = scan.affine[:3, :3][:, scan.shape > 1]
    voxel = float(np.sqrt(np.linalg.det(steps.T @ steps)))
    return {**row, "Volume": row["VoxelCount"] * voxel,
            "Millilitres": row["VoxelCount"] * voxel_millilitres(scan)}


def stop_volume(millilitres: float, scan: Scan) -> float:
    """The filter's StopVolume for as many voxels as hold these millilitres."""
    spacing = np.array(scan.image.GetSpacing())[scan.shape > 1]
    return millilitres / voxel_millilitres(scan) * float(abs(spacing.prod()))
