"""Images to and from numpy. Arrays are indexed [i, j, k], as voxels are."""

from typing import Any, Optional, Sequence

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData


def add_array(attributes: Any, name: str, values: Any, components: int = 1) -> None:
    """Adds values to point or cell data. A vector's components are the last axis."""
    flat = np.asarray(values).reshape((-1, components), order="F")
    array = numpy_to_vtk(np.ascontiguousarray(flat), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def image_of(values: Any, name: str = "Speed", spacing: Sequence[float] = (1, 1, 1),
             origin: Sequence[float] = (0, 0, 0), direction: Optional[Any] = None,
             start: Sequence[int] = (0, 0, 0), cells: bool = False, **others: Any) -> vtkImageData:
    """An image whose active scalars are `values`, with more arrays by name."""
    shape = np.shape(values)
    image = vtkImageData()
    last = [size - (not cells) for size in shape] + [0] * (3 - len(shape))
    image.SetExtent(*(end for a, n in zip(start, last) for end in (a, a + n)))
    image.SetSpacing(*(*spacing, 1, 1)[:3])
    image.SetOrigin(*origin)
    if direction is not None:
        image.SetDirectionMatrix(*np.ravel(direction))
    attributes = image.GetCellData() if cells else image.GetPointData()
    for key, array in {name: values, **others}.items():
        add_array(attributes, key, array)
    attributes.SetActiveScalars(name)
    return image


def array_of(image: vtkImageData, name: str = "ArrivalTime") -> np.ndarray:
    """A point or cell array, without the axes of one voxel."""
    array, shape = image.GetPointData().GetArray(name), image.GetDimensions()
    if array is None:
        array, shape = image.GetCellData().GetArray(name), [max(n - 1, 1) for n in shape]
    if array is None:
        raise KeyError(f"The image has no array {name}")
    return vtk_to_numpy(array).reshape((*shape, -1), order="F").squeeze()


def field_of(data: Any, name: str) -> Any:
    """The single value of an array of the field data."""
    return data.GetFieldData().GetAbstractArray(name).GetValue(0)


def points_of(points: Any, **arrays: Any) -> vtkPolyData:
    """A point cloud with point arrays by name."""
    cloud = vtkPolyData()
    cloud.SetPoints(vtkPoints())
    cloud.GetPoints().SetData(numpy_to_vtk(np.array(points, float).reshape(-1, 3), deep=True))
    for name, values in arrays.items():
        add_array(cloud.GetPointData(), name, values)
    return cloud
