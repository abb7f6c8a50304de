"""Core's results as VTK's data."""

from typing import Any, Optional, Sequence

import numpy as np
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendPolyData, vtkFlyingEdges2D, vtkFlyingEdges3D

from .._data import SCALARS, Additions, Array, Contour, Image, Outputs, PolyData
from .conversions import add_arrays, add_fields, arrays_in, set_outline, to_vtk, values_of
from .data_sets import places_in


def flying_edges(image: Image, level: float, with_normals: bool) -> Contour:
    data = vtkImageData()
    set_outline(data, image)
    data.GetPointData().SetScalars(to_vtk(image.point_data.arrays[0], borrows=True))
    is_flat = data.GetDimensions()[2] == 1
    contour = vtkFlyingEdges2D() if is_flat else vtkFlyingEdges3D()
    if not is_flat:
        contour.SetComputeNormals(with_normals)
    contour.SetInputData(data)
    contour.SetValue(0, level)
    contour.ComputeScalarsOff()
    contour.Update()
    found = contour.GetOutput()
    cells = found.GetLines() if is_flat else found.GetPolys()
    points = found.GetPoints().GetData() if found.GetNumberOfPoints() else None
    return Contour(*map(values_of, (points, cells.GetConnectivityArray(),
                                    found.GetPointData().GetNormals())))


def fill_image(output: Any, image: Any, added: Optional[Additions]) -> None:
    if added is None:
        return
    output.ShallowCopy(image)
    arrays = [array._replace(roles=1 << SCALARS) for array in added.arrays[:1]] + added.arrays[1:]
    add_arrays(arrays, output.GetCellData() if added.on_cells else output.GetPointData())
    add_fields(added.fields, output)


def fill_blocks(output: Any, composite: Any, images: Sequence[Any],
                results: Sequence[Outputs]) -> None:
    """An image has its additions, or is empty if it has no result. Any other leaf is passed on."""
    additions = {number: added for made in results for number, added in made.additions.items()}
    output.CopyStructure(composite)
    for number, at in enumerate(places_in(composite)):
        image, leaf = images[number], at.GetCurrentDataObject()
        block = (leaf if image is None else image).NewInstance()
        if image is None:
            block.ShallowCopy(leaf)
        else:
            fill_image(block, image, additions.get(number))
        output.SetDataSet(at, block)
    output.GetFieldData().ShallowCopy(composite.GetFieldData())
    if additions and results[0].grid_count == 1:
        add_fields(additions[results[0].first_block].fields, output)


def poly_data_of(given: PolyData, passed: Sequence[Any]) -> Any:
    """`passed` has the data whose fields it takes."""
    data, points, cells = vtkPolyData(), vtkPoints(), vtkCellArray()
    points.SetData(to_vtk(Array("Points", given.points)))
    cells.SetData(to_vtk(Array("Offsets", given.offsets)),
                  to_vtk(Array("Connectivity", given.corners)))
    data.SetPoints(points)
    (data.SetVerts, data.SetLines, data.SetPolys)[given.dimension](cells)
    add_arrays(given.point_arrays, data.GetPointData())
    add_arrays(given.cell_arrays, data.GetCellData())
    for other in passed:
        data.GetFieldData().PassData(other.GetFieldData())
    add_fields(given.fields, data)
    return data


def fill_poly_data(output: Any, parts: Sequence[Any]) -> None:
    """Those of several grids follow one another, and so do their field arrays."""
    if len(parts) == 1:
        output.ShallowCopy(parts[0])
        return
    joining = vtkAppendPolyData()
    for part in parts:
        joining.AddInputData(part)
    joining.Update()
    output.ShallowCopy(joining.GetOutput())
    fields = output.GetFieldData()
    fields.Initialize()
    for array in (array for part in parts for array in arrays_in(part.GetFieldData())):
        longer = fields.GetAbstractArray(array.GetName())
        if longer is None:
            longer = array.NewInstance()
            longer.SetName(array.GetName())
            longer.SetNumberOfComponents(array.GetNumberOfComponents())
            fields.AddArray(longer)
        longer.InsertTuples(longer.GetNumberOfTuples(), array.GetNumberOfTuples(), 0, array)


def fill_table(output: Any, results: Sequence[Outputs]) -> None:
    for parts in zip(*(made.table for made in results if made.table)):
        output.AddColumn(to_vtk(Array(parts[0].name, np.concatenate([p.values for p in parts]))))
