"""A picture of a mask over its scan, in three slices. It is drawn without a display."""

from typing import Dict, List, Sequence, Tuple, Union

import numpy as np
import vtkmodules.vtkRenderingFreeType  # noqa: F401 (It provides the text renderer.)
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkRenderingCore import vtkTextProperty, vtkTextRenderer

from .scan import Scan, voxels_of
from .seeds import BACKGROUND

PANEL = 480  #: The pixels along a slice's longer side.
MARGIN = 24
DASH = 6  #: The pixels in each dash of a box's outline.
LABEL_COLOURS = np.array([(255, 140, 40), (60, 200, 255), (120, 230, 90), (255, 90, 200),
                          (255, 230, 60), (170, 130, 255)])
SEED_COLOUR, BACKGROUND_COLOUR = (255, 255, 255), (255, 40, 40)
#: The grid's axes that run left to right and bottom to top, once it is turned towards RAS.
AXIAL, CORONAL, SAGITTAL = (0, 1), (0, 2), (1, 2)
SIDES = ("LR", "PA", "IS")

Click = Tuple[np.ndarray, int]  #: A voxel and its label.
Boxes = Dict[int, np.ndarray]  #: For each label, two opposite corners in voxel units.


def nearest_axes(affine: np.ndarray) -> List[Tuple[int, bool]]:
    """For each of R, A and S: the grid's nearest axis, and whether that is reversed."""
    closeness = np.abs(affine[:3, :3]) / np.linalg.norm(affine[:3, :3], axis=0)
    axes = [(0, False)] * 3
    for _ in range(3):
        world, axis = np.unravel_index(closeness.argmax(), (3, 3))
        axes[world] = (int(axis), bool(affine[world, axis] < 0))
        closeness[world, :] = closeness[:, axis] = -1
    return axes


def grey_of(scan: Scan) -> Tuple[np.ndarray, np.ndarray]:
    """The values, and those that are drawn black and white."""
    values = voxels_of(scan.image)
    grey = values[..., 0] if values.shape[3] == 1 else np.linalg.norm(values[..., :3], axis=3)
    sample = grey.ravel("K")[::grey.size // 100_000 * 2 + 1].astype(float)
    finite = sample[np.isfinite(sample)]
    window = np.percentile(finite, [0.5, 99.8]) if finite.size else np.array([0, 1])
    return grey, window


def write_letter(picture: np.ndarray, letter: str, x: int, y: int) -> None:
    style = vtkTextProperty()
    style.SetFontSize(15)
    drawn = vtkImageData()
    size = [0, 0]
    vtkTextRenderer.GetInstance().RenderString(style, letter, drawn, size, 72)
    ink = voxels_of(drawn)[:size[0], :size[1], 0, 3:]
    left, bottom = x - size[0] // 2, y - size[1] // 2
    picture[left:left + size[0], bottom:bottom + size[1]] = 0.7 * ink


def outline_of(labels: np.ndarray) -> np.ndarray:
    padded = np.pad(labels, 1)
    neighbours = (padded[2:, 1:-1], padded[:-2, 1:-1], padded[1:-1, 2:], padded[1:-1, :-2])
    return np.any([labels != other for other in neighbours], axis=0)


def colour_of(labels: Union[int, np.ndarray]) -> np.ndarray:
    return LABEL_COLOURS[(labels - 1) % len(LABEL_COLOURS)]


def draw_slice(grey: np.ndarray, labels: np.ndarray, spacing: np.ndarray,
               clicks: Sequence[Click], boxes: Boxes) -> np.ndarray:
    """`grey` runs from 0 to 1. The result is indexed [x, y, colour]."""
    lengths = spacing * grey.shape
    pixels = np.maximum(np.rint(PANEL * lengths / lengths.max()), 1).astype(int)
    x, y = ((np.arange(n) + 0.5) * size / n - 0.5 for n, size in zip(pixels, grey.shape))
    for axis, places in enumerate((x, y)):
        steps = np.arange(grey.shape[axis])
        grey = np.apply_along_axis(lambda line: np.interp(places, steps, line), axis, grey)
    labels = labels[np.ix_(np.rint(x).astype(int), np.rint(y).astype(int))].astype(int)

    opacity = np.where(labels == BACKGROUND, 0, np.where(outline_of(labels), 1, 0.25))[..., None]
    picture = (1 - opacity) * 255 * grey[..., None] + opacity * colour_of(labels)

    for label, corners in boxes.items():
        first, last = np.sort(np.rint(corners), axis=0)
        inside = np.outer(*((np.rint(places) >= first[axis]) & (np.rint(places) <= last[axis])
                            for axis, places in enumerate((x, y))))
        dashes = np.indices(inside.shape).sum(axis=0) // DASH % 2 == 0
        picture[inside & outline_of(inside) & dashes] = colour_of(label)

    for voxel, label in clicks:
        away = np.hypot(np.arange(len(x))[:, None] - np.abs(x - voxel[0]).argmin(),
                        np.arange(len(y)) - np.abs(y - voxel[1]).argmin())
        picture[away < 4] = 0
        picture[away < 2.9] = BACKGROUND_COLOUR if label == BACKGROUND else SEED_COLOUR
    return picture


def framed(picture: np.ndarray, sides: Sequence[str]) -> np.ndarray:
    """Centres a slice in a square, with a letter for the side of the body at each edge."""
    size = PANEL + 2 * MARGIN
    panel = np.zeros((size, size, 3))
    (width, height), middle = picture.shape[:2], size // 2
    left, bottom = (size - width) // 2, (size - height) // 2
    panel[left:left + width, bottom:bottom + height] = picture
    write_letter(panel, sides[0][0], left - MARGIN // 2, middle)
    write_letter(panel, sides[0][1], left + width + MARGIN // 2, middle)
    write_letter(panel, sides[1][0], middle, bottom - MARGIN // 2)
    write_letter(panel, sides[1][1], middle, bottom + height + MARGIN // 2)
    return panel


def overlay_of(scan: Scan, mask: np.ndarray, clicks: Sequence[Click], boxes: Boxes) -> vtkImageData:
    """The slices of the scan's own grid that pass through the first seed, or else the first box."""
    axes = nearest_axes(scan.affine)
    order, flips = [axis for axis, _ in axes], np.array([flip for _, flip in axes])
    grey, (black, white) = grey_of(scan)
    grey, mask = (np.flip(v.transpose(order), tuple(np.flatnonzero(flips))) for v in (grey, mask))
    spacing = np.linalg.norm(scan.affine[:3, :3], axis=0)[order]
    last = np.array(grey.shape) - 1

    def turned(voxels: np.ndarray) -> np.ndarray:
        return np.where(flips, last - voxels[..., order], voxels[..., order])

    clicks = [(turned(voxel), label) for voxel, label in clicks]
    boxes = {label: turned(corners) for label, corners in boxes.items()}
    centres = [voxel for voxel, label in clicks if label != BACKGROUND]
    centre = np.rint([*centres, *(box.mean(axis=0) for box in boxes.values())][0]).astype(int)

    panels = []
    planes = [p for p in (AXIAL, CORONAL, SAGITTAL) if last[list(p)].all()] or [AXIAL]
    for plane in planes:
        across = 3 - sum(plane)
        values = (grey.take(centre[across], across) - black) / (white - black or 1)
        in_slice = [(voxel[list(plane)], label) for voxel, label in clicks
                    if np.rint(voxel[across]) == centre[across]]
        cut = {label: corners[:, list(plane)] for label, corners in boxes.items()
               if np.prod(np.rint(corners[:, across]) - centre[across]) <= 0}
        picture = draw_slice(np.clip(np.nan_to_num(values), 0, 1),
                             mask.take(centre[across], across), spacing[list(plane)], in_slice, cut)
        panels.append(framed(picture, [SIDES[axis] for axis in plane]))

    pixels = np.concatenate(panels).astype(np.uint8)
    image = vtkImageData()
    image.SetDimensions(*pixels.shape[:2], 1)
    image.GetPointData().SetScalars(numpy_to_vtk(pixels.reshape((-1, 3), order="F"), deep=True))
    return image
