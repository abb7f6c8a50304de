"""Seeds and boxes as people give them, and the voxels that they mean."""

from dataclasses import dataclass
from typing import Optional, Sequence, Tuple

import numpy as np

from .messages import Failure
from .scan import SIGNS, Scan

BACKGROUND = 0


@dataclass
class Seed:
    position: Sequence[float]  #: Two numbers will do on a flat scan.
    space: str  #: "voxel", "world" for the frame of the scan's file, or a key of SIGNS.
    label: int
    source: str  #: Where it was given, for messages.
    unit: Optional[float] = None  #: Its unit of length in millimetres, if its file names one.
    name: str = ""  #: Its object's name, if it has one. `labels.number_names` then sets `label`.
    radius: float = 0  #: In the scan's unit of length.


Box = Tuple[Seed, Seed]  #: Opposite corners.


def frame_of(seed: Seed, scan: Scan) -> str:
    return scan.frame if seed.space == "world" else seed.space


def place_in_grid(seed: Seed, scan: Scan, frame: str) -> np.ndarray:
    position = np.array([*seed.position, 0][:3], float)
    if seed.space != "voxel":
        scale = 1 if seed.unit is None else seed.unit / scan.unit
        position = scan.to_voxel(position * SIGNS[frame] * scale)
    return np.where(scan.shape > 1, position, 0)


def voxel_of(seed: Seed, scan: Scan) -> np.ndarray:
    """The seed's place in voxel units. Raises Failure if it is outside the scan."""
    def is_inside(voxel: np.ndarray) -> bool:
        return bool(np.all((voxel >= -0.5) & (voxel <= scan.shape - 0.5)))

    if len(seed.position) < 3 and scan.shape[2] > 1:
        raise Failure(f"{seed.source} has two coordinates, and the scan is 3D. Give three.")
    frame = frame_of(seed, scan)
    voxel = place_in_grid(seed, scan, frame)
    if is_inside(voxel):
        return np.clip(voxel, 0, scan.shape - 1)

    other = "LPS" if frame == "RAS" else "RAS"
    if seed.space == "voxel":
        advice = "Indices count from 0."
    elif seed.unit is None and is_inside(place_in_grid(seed, scan, other)):
        advice = f"It was taken as {frame}. As {other} it is inside: see --space."
    else:
        advice = f"It was taken as a world point in {frame}. Check that it belongs to this scan."
    raise Failure(f"{seed.source} lies outside the scan, at voxel {describe(voxel)} of "
                  f"{' x '.join(map(str, scan.shape))}. {advice}")


def corners_of(box: Box, scan: Scan) -> np.ndarray:
    """The lowest and highest corner of the part in the scan, in voxel units, or else Failure."""
    if not np.isfinite([corner.position for corner in box]).all():
        raise Failure(f"{box[0].source} has a corner that is not finite. Give six numbers.")
    corners = np.sort([place_in_grid(corner, scan, frame_of(corner, scan)) for corner in box], 0)
    if np.any((corners[1] < -0.5) | (corners[0] > scan.shape - 0.5)):
        raise Failure(f"{box[0].source} lies outside the scan, from voxel {describe(corners[0])} "
                      f"to {describe(corners[1])} of {' x '.join(map(str, scan.shape))}. Check "
                      "that it belongs to this scan, and see --space.")
    return np.clip(corners, 0, scan.shape - 1)


def describe(voxel: np.ndarray) -> str:
    return "(" + ", ".join(f"{round(index, 1) + 0:g}" for index in voxel) + ")"
