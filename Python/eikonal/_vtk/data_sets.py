"""Any of VTK's data sets as seeds or as a surface, and the leaves of composite ones."""

from typing import Any, Iterator, Optional

import numpy as np
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkGenericCell
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersGeometry import vtkDataSetSurfaceFilter

from .. import _core
from .._data import Array, DataSet, Triangulation
from .conversions import add_arrays, attributes_of, values_of


def places_in(composite: Any) -> Iterator[Any]:
    """An iterator of VTK's, at each leaf in turn."""
    at = composite.NewIterator()
    at.InitTraversal()
    while not at.IsDoneWithTraversal():
        yield at
        at.GoToNextItem()


def leaves_of(data: Any) -> list[Any]:
    """Data that is not composite is its own leaf."""
    if not data.IsA("vtkCompositeDataSet"):
        return [data]
    return [at.GetCurrentDataObject() for at in places_in(data)]


def _listed(data: Any) -> Any:
    """An unstructured grid of the same points and cells, which has them as arrays."""
    if data.IsA("vtkUnstructuredGrid"):
        return data
    bare = data.NewInstance()
    bare.CopyStructure(data)
    bare.GetPointData().Initialize()  # VTK would leave out hidden cells.
    bare.GetCellData().Initialize()
    joining = vtkAppendFilter()
    joining.SetOutputPointsPrecision(joining.DOUBLE_PRECISION)
    joining.SetInputData(bare)
    joining.Update()
    return joining.GetOutput()


def _cells_of(data: Any, grid: Any) -> list[np.ndarray]:
    """Their types, offsets and corners."""
    if data.GetNumberOfCells() == 0:
        return [values_of(None)] * 3
    if data.IsA("vtkPolyData") and data.GetNumberOfCells() not in (
            data.GetNumberOfVerts(), data.GetNumberOfLines(), data.GetNumberOfPolys()):
        return _cells_one_by_one(data)
    has_new_name = "GetCellTypes(self) ->" in grid.GetCellTypes.__doc__  # Since VTK 9.6.
    return [values_of(grid.GetCellTypes() if has_new_name else grid.GetCellTypesArray()),
            values_of(grid.GetCells().GetOffsetsArray()),
            values_of(grid.GetCells().GetConnectivityArray())]


def _cells_one_by_one(data: Any) -> list[np.ndarray]:
    """The filter that appends can give cells of mixed kinds one another's corners."""
    types, offsets, ids = [], [0], vtkIdList()
    corners: list[int] = []
    for number in range(data.GetNumberOfCells()):
        types.append(data.GetCellType(number))
        data.GetCellPoints(number, ids)
        corners += map(ids.GetId, range(ids.GetNumberOfIds()))
        offsets.append(len(corners))
    return [np.array(numbers, np.int64)[:, None] for numbers in (types, offsets, corners)]


def _boundary_of(data: Any, types: np.ndarray) -> Optional[DataSet]:
    """The faces carry a flag along, since VTK's original cell ids are wrong for nonlinear cells."""
    if data.IsA("vtkPolyData"):
        return None
    cell, flags = vtkGenericCell(), np.zeros(types.shape, np.uint8)
    for kind in np.unique(types):
        cell.SetCellType(int(kind))
        flags[types == kind] = cell.GetCellDimension() == 3
    flagged = data.NewInstance()
    flagged.ShallowCopy(data)
    add_arrays([Array(_core.SOLID_FLAGS, flags)], flagged.GetCellData())
    boundary = vtkDataSetSurfaceFilter()
    boundary.DelegationOff()  # In ParaView 5.11, vtkGeometryFilter can crash on a piece.
    boundary.SetInputData(flagged)
    boundary.Update()
    return data_set_of(boundary.GetOutput())


def data_set_of(data: Any) -> DataSet:
    cell, ids, scratch = vtkGenericCell(), vtkIdList(), vtkPoints()

    def triangulate(number: int) -> Triangulation:
        data.GetCell(number, cell)
        if cell.GetNumberOfPoints() <= cell.GetCellDimension():
            return Triangulation()
        ids.Reset()
        has_failed = cell.Triangulate(0, ids, scratch) == 0
        return Triangulation(cell.GetCellDimension(),
                             [ids.GetId(i) for i in range(ids.GetNumberOfIds())], has_failed)

    grid = _listed(data)
    points = (data if data.IsA("vtkPointSet") else grid).GetPoints()
    types, offsets, corners = _cells_of(data, grid)
    return DataSet(values_of(None if points is None else points.GetData()), types, offsets, corners,
                   attributes_of(data.GetPointData()), attributes_of(data.GetCellData()),
                   triangulate, lambda: _boundary_of(data, types))


def data_sets_of(data: Any) -> list[DataSet]:
    return [data_set_of(leaf) for leaf in leaves_of(data) if leaf.IsA("vtkDataSet")]
