"""VTK's arrays and images as Core's records, and back."""

from typing import Any, Iterable, Iterator, Optional, Sequence

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import (VTK_BIT, VTK_LONG_LONG, VTK_UNSIGNED_CHAR,
                                      VTK_UNSIGNED_LONG_LONG, vtkDataArray, vtkDoubleArray,
                                      vtkIdTypeArray, vtkStringArray)
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkImageData

from .. import _core
from .._data import NORMALS, SCALARS, Array, Attributes, Image

# NumPy's long is not as long on every system.
_TYPES = {np.dtype("i8"): VTK_LONG_LONG, np.dtype("u8"): VTK_UNSIGNED_LONG_LONG}


def text_of(name: Any) -> str:
    """VTK gives None for no name, and bytes for one that is not UTF-8."""
    return name.decode(errors="replace") if isinstance(name, bytes) else name or ""


def values_of(array: Any) -> np.ndarray:
    """A row for each tuple. It is a copy only if VTK's values do not lie in one block."""
    if array is None or array.GetNumberOfTuples() == 0:
        return np.empty((0, 1 if array is None else array.GetNumberOfComponents()))
    if not array.HasStandardMemoryLayout() or array.GetDataType() == VTK_BIT:
        kind = VTK_UNSIGNED_CHAR if array.GetDataType() == VTK_BIT else array.GetDataType()
        given, array = array, vtkDataArray.CreateDataArray(kind)
        array.DeepCopy(given)
    return np.asarray(vtk_to_numpy(array)).reshape(array.GetNumberOfTuples(), -1)


def arrays_in(data: Any) -> Iterator[Any]:
    return (data.GetAbstractArray(number) for number in range(data.GetNumberOfArrays()))


def attributes_of(data: Any) -> Attributes:
    arrays, ghosts, text_arrays = [], None, []
    in_roles = list(map(data.GetAbstractAttribute, range(vtkDataSetAttributes.NUM_ATTRIBUTES)))
    for array in arrays_in(data):
        name = text_of(array.GetName())
        if not array.IsA("vtkDataArray"):
            text_arrays.append(name)
        elif name == data.GhostArrayName() and array.GetDataType() == VTK_UNSIGNED_CHAR:
            ghosts = Array(name, values_of(array))
        else:
            roles = sum(1 << role for role, other in enumerate(in_roles) if other is array)
            arrays.append(Array(name, values_of(array), roles))
    return Attributes(arrays, ghosts, text_arrays)


def fields_of(data: Any) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for array in arrays_in(data.GetFieldData()):
        name = text_of(array.GetName())
        if array.IsA("vtkDataArray"):
            fields[name] = Array(name, values_of(array))
        elif array.IsA("vtkStringArray") and array.GetNumberOfValues() > 0:
            fields[name] = text_of(array.GetValue(0))
    return fields


def box_of(extent: Sequence[int]) -> Image:
    return Image((*extent[::2], 0), (*(last + 1 for last in extent[1::2]), 1))


def extent_of(image: Image) -> list[int]:
    return [end for axis in range(3) for end in (image.first[axis], image.last[axis] - 1)]


def outline_of(image: Any) -> Image:
    """Without the arrays."""
    matrix = image.GetDirectionMatrix()
    return box_of(image.GetExtent())._replace(
        origin=image.GetOrigin(), spacing=(*image.GetSpacing(), 1.0),
        direction=[matrix.GetElement(row, axis) for row in range(3) for axis in range(3)])


def image_of(image: Any) -> Image:
    return outline_of(image)._replace(
        point_data=attributes_of(image.GetPointData()),
        cell_data=attributes_of(image.GetCellData()), fields=fields_of(image))


def set_outline(image: Any, outline: Image) -> None:
    image.SetExtent(extent_of(outline))
    image.SetOrigin(outline.origin)
    image.SetSpacing(outline.spacing[:3])
    image.SetDirectionMatrix(outline.direction)


def as_image(data: Any) -> Optional[Any]:
    """An image as it is, a rectilinear grid as an image, and anything else as None."""
    if not data.IsA("vtkRectilinearGrid"):
        return data if data.IsA("vtkImageData") else None
    axes = (data.GetXCoordinates(), data.GetYCoordinates(), data.GetZCoordinates())
    image = vtkImageData()
    set_outline(image, _core.even_image(box_of(data.GetExtent()), list(map(values_of, axes))))
    image.GetPointData().ShallowCopy(data.GetPointData())
    image.GetCellData().ShallowCopy(data.GetCellData())
    image.GetFieldData().ShallowCopy(data.GetFieldData())
    return image


def to_vtk(array: Array, borrows: bool = False) -> Any:
    """VTK passes an array's memory on to others without a word, so it gets a copy of its own."""
    if array.in_vtk is not None:
        return array.in_vtk
    converted = numpy_to_vtk(array.values, not borrows, _TYPES.get(array.values.dtype))
    converted.SetName(array.name)
    return converted


def add_arrays(arrays: Iterable[Array], attributes: Any) -> None:
    for array in arrays:
        number = attributes.AddArray(to_vtk(array))
        for role in (SCALARS, NORMALS):
            if array.roles >> role & 1:
                attributes.SetActiveAttribute(number, role)


def add_fields(fields: dict[str, Any], data: Any) -> None:
    for name, value in fields.items():
        if isinstance(value, Array):
            array = to_vtk(value)
        else:
            array = {str: vtkStringArray, float: vtkDoubleArray, int: vtkIdTypeArray}[type(value)]()
            array.InsertNextValue(value)
        array.SetName(name)
        data.GetFieldData().AddArray(array)
