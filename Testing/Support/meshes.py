"""Meshes from numpy, and distances from them by brute force."""

from typing import Any, Sequence

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersSources import vtkCubeSource

from Testing.Support.images import points_of
from Testing.Support.updates import configure


def mesh_of(points: Any, cells: Any, kind: str = "Polys", **arrays: Any) -> vtkPolyData:
    """`kind` is Polys, Strips or Lines. The arrays are point arrays."""
    mesh, connections = points_of(points, **arrays), vtkCellArray()
    for cell in cells:
        connections.InsertNextCell(len(cell), [int(corner) for corner in cell])
    getattr(mesh, f"Set{kind}")(connections)
    return mesh


def output_of(algorithm: Any, data: Any = None, **properties: Any) -> Any:
    configure(algorithm, data, **properties).Update()
    return algorithm.GetOutputDataObject(0)


def square_of(centre: Any, u: Any, v: Any) -> vtkPolyData:
    """One quad, which reaches from its centre by `u` and `v` each way."""
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) @ np.array([u, v]) + centre
    return mesh_of(corners, [range(4)])


def box_of(low: Sequence[float], high: Sequence[float]) -> vtkPolyData:
    """As ParaView's Box: six quads, each with points of its own."""
    return output_of(vtkCubeSource(), Bounds=np.ravel([low, high], "F"), OutputPointsPrecision=1)


def box_distance(places: np.ndarray, low: Any, high: Any) -> np.ndarray:
    """Negative inside."""
    beyond = np.maximum(np.subtract(low, places), np.subtract(places, high))
    return np.linalg.norm(np.maximum(beyond, 0), axis=-1) + np.minimum(beyond.max(axis=-1), 0)


def centres_of(image: vtkImageData, cells: bool = False) -> np.ndarray:
    """The world point of each voxel, shaped as `array_of` shapes a vector."""
    steps = np.subtract(image.GetDimensions(), 1)
    shape = np.maximum(steps, 1) if cells else steps + 1
    indices = np.moveaxis(np.indices(shape), 0, -1) + image.GetExtent()[::2]
    direction = np.reshape([image.GetDirectionMatrix().GetElement(i // 3, i % 3)
                            for i in range(9)], (3, 3))
    offsets = (indices + 0.5 * cells * (steps > 0)) * image.GetSpacing()
    return (offsets @ direction.T + image.GetOrigin()).squeeze()


def triangles_of(mesh: vtkPolyData) -> np.ndarray:
    """The corners of a mesh of triangles, indexed [triangle, corner, axis]."""
    corners = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    return vtk_to_numpy(mesh.GetPoints().GetData())[corners].astype(float)


def segment_distance(places: np.ndarray, a: Any, b: Any) -> np.ndarray:
    way, offsets = np.subtract(b, a), places - a
    share = np.clip(offsets @ way / max(way @ way, 1e-300), 0, 1)
    return np.linalg.norm(offsets - share[..., None] * way, axis=-1)


def mesh_distance(places: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """Unsigned."""
    least = np.full(places.shape[:-1], np.inf)
    for a, b, c in triangles:
        normal = np.cross(b - a, c - a)
        is_over = np.ones(least.shape, bool)
        for start, end in ((a, b), (b, c), (c, a)):
            least = np.minimum(least, segment_distance(places, start, end))
            is_over &= (places - start) @ np.cross(normal, end - start) > 0
        height = abs((places - a) @ normal) / max(float(np.linalg.norm(normal)), 1e-300)
        least = np.where(is_over, np.minimum(least, height), least)
    return least


def is_enclosed(places: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """By the solid angle of triangles that are all wound one way."""
    angle = np.zeros(places.shape[:-1])
    for triangle in triangles:
        a, b, c = (corner - places for corner in triangle)
        la, lb, lc = (np.linalg.norm(way, axis=-1) for way in (a, b, c))
        below = la * lb * lc + (a * b).sum(-1) * lc + (b * c).sum(-1) * la + (c * a).sum(-1) * lb
        angle += 2 * np.arctan2((a * np.cross(b, c)).sum(-1), below)
    return abs(angle) > 2 * np.pi


def wavy_ring(around: int, across: int) -> tuple[np.ndarray, np.ndarray]:
    """The points and triangles of a bent ring with lumps, in the cube from -1 to 1."""
    u, v = np.indices((around, across)).reshape(2, -1)
    turn, angle = 2 * np.pi * u / around, 2 * np.pi * v / across
    tube = ring_thickness(turn, angle)
    radius = 0.62 + tube * np.cos(angle)
    points = np.stack([radius * np.cos(turn), radius * np.sin(turn),
                       tube * np.sin(angle) + 0.25 * np.sin(2 * turn)], axis=-1)
    a, b, c, d = ((u + i) % around * across + (v + j) % across
                  for i, j in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return points, np.concatenate([np.stack([a, b, c], -1), np.stack([a, c, d], -1)])


def ring_thickness(turn: np.ndarray, angle: np.ndarray) -> np.ndarray:
    return 0.22 * (1 + 0.25 * np.sin(5 * turn) * np.cos(3 * angle))


def ring_level(places: np.ndarray) -> np.ndarray:
    """Negative inside the smooth surface that `wavy_ring` samples."""
    x, y, z = np.moveaxis(places, -1, 0)
    turn = np.arctan2(y, x)
    outward, upward = np.hypot(x, y) - 0.62, z - 0.25 * np.sin(2 * turn)
    return np.hypot(outward, upward) - ring_thickness(turn, np.arctan2(upward, outward))
