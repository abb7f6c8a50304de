"""Images cut into blocks or turned into rectilinear grids, and what each filter needs to run."""

from typing import Any, List, Sequence

import eikonal
import numpy as np
from numpy.testing import assert_allclose
from scipy.io import netcdf_file
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import (vtkDataObject, vtkImageData, vtkMultiBlockDataSet,
                                           vtkRectilinearGrid)

SHAPE = (13, 11, 12)
RADII = np.linalg.norm(np.indices(SHAPE).T - (6, 5, 6), axis=-1).T
# A bright ball in noise serves as a scan, a speed and a level set.
BALL = (np.random.default_rng(0).uniform(1, 9, SHAPE) + 100 * (RADII < 4)).astype(np.float32)


def new(name: str) -> Any:
    return getattr(eikonal, "vtkEikonal" + name)()


def settings_for(name: str, image: vtkImageData) -> dict[str, Any]:
    """Properties with which a filter works on BALL, wherever the image puts it."""
    def world(*index: float) -> List[float]:
        point = [0.0] * 3
        image.TransformContinuousIndexToPhysicalPoint(
            np.add(index, image.GetExtent()[::2]).tolist(), point)
        return point

    seed = {"SeedPoints": world(6.25, 5.25, 6.25)}
    return {"ArrivalTime": {**seed, "ComputeLabels": True, "ComputeGradient": True},
            "ArrivalTime4D": seed,
            "Distance": {"IsoValue": 50},
            "MinimalPath": {**seed, "TargetPoints": world(1, 1, 1) + world(11, 9, 10)},
            "Segmentation": seed,
            "Speed": {}}[name]


def cut(image: vtkImageData, first: Sequence[int], last: Sequence[int],
        own_origin: bool = False) -> vtkImageData:
    """The points from `first` to `last`, counted from the image's first.

    With `own_origin`, the block's extent begins at 0, and its origin says where it lies.
    """
    start = np.array(image.GetExtent()[::2])
    block = vtkImageData()
    block.DeepCopy(image)
    block.Crop(np.stack([start + first, start + last], 1).ravel().tolist())
    if own_origin:
        block.SetOrigin(block.GetPoint(0))
        block.SetDimensions(block.GetDimensions())
    return block


def group(*blocks: Any) -> vtkMultiBlockDataSet:
    composite = vtkMultiBlockDataSet()
    for number, block in enumerate(blocks):
        composite.SetBlock(number, block)
    return composite


def leaves_of(composite: Any) -> List[Any]:
    leaves, at = [], composite.NewIterator()
    at.InitTraversal()
    while not at.IsDoneWithTraversal():
        leaves.append(at.GetCurrentDataObject())
        at.GoToNextItem()
    return leaves


def rectilinear(image: vtkImageData, dtype: Any = np.float64) -> vtkRectilinearGrid:
    """The same points and arrays. The image's direction must be the identity."""
    grid = vtkRectilinearGrid()
    grid.SetExtent(image.GetExtent())
    for axis, name in enumerate("XYZ"):
        first, last = image.GetExtent()[2 * axis:2 * axis + 2]
        along = image.GetOrigin()[axis] + image.GetSpacing()[axis] * np.arange(first, last + 1)
        getattr(grid, f"Set{name}Coordinates")(numpy_to_vtk(along.astype(dtype), deep=True))
    grid.GetPointData().ShallowCopy(image.GetPointData())
    grid.GetCellData().ShallowCopy(image.GetCellData())
    return grid


def write_netcdf(path: Any, speed: np.ndarray, x: Any, y: Any, z: Any) -> str:
    """The variable "speed" and its coordinates, all in float."""
    with netcdf_file(path, "w") as file:
        for name, coordinates in zip("zyx", (z, y, x)):
            file.createDimension(name, len(coordinates))
            file.createVariable(name, "f", [name])[:] = coordinates
        file.createVariable("speed", "f", ["z", "y", "x"])[:] = speed.T
    return str(path)


def assert_is_part_of(block: vtkImageData, whole: vtkImageData, names: Sequence[str]) -> None:
    """The block has the whole image's values at the same places in the world."""
    first = [0.0] * 3
    whole.TransformPhysicalPointToContinuousIndex(block.GetPoint(0), first)
    start = np.rint(first).astype(int) - whole.GetExtent()[::2]
    expected = cut(whole, start, start + block.GetDimensions() - 1)
    assert_allclose(block.GetBounds(), expected.GetBounds(), atol=1e-9)
    for name in names:
        kind = vtkDataObject.POINT if whole.GetPointData().HasArray(name) else vtkDataObject.CELL
        found, wanted = block.GetAttributes(kind), expected.GetAttributes(kind)
        assert_allclose(vtk_to_numpy(found.GetArray(name)), vtk_to_numpy(wanted.GetArray(name)),
                        rtol=1e-5, atol=1e-5, err_msg=name)
        assert found.GetScalars().GetName() == whole.GetAttributes(kind).GetScalars().GetName()


def added_names(output: vtkImageData, given: vtkImageData) -> List[str]:
    """The point and cell arrays that a filter made."""
    names = [attributes.GetArrayName(i)
             for kind in (vtkDataObject.POINT, vtkDataObject.CELL)
             for attributes in [output.GetAttributes(kind)]
             for i in range(attributes.GetNumberOfArrays())
             if not given.GetAttributes(kind).HasArray(attributes.GetArrayName(i))]
    assert names
    return names


def assert_same_shapes(found: Any, expected: Any) -> None:
    """Lines or surfaces."""
    assert found.GetNumberOfCells() == expected.GetNumberOfCells() > 0
    assert_allclose(*(vtk_to_numpy(data.GetPoints().GetData()) for data in (found, expected)),
                    atol=1e-4)
