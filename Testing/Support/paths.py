"""Reads the output of a minimal path filter."""

from typing import List

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.updates import Result


def lines_of(result: Result) -> List[np.ndarray]:
    ends = vtk_to_numpy(result.output.GetLines().GetOffsetsArray())[1:-1]
    return np.split(vtk_to_numpy(result.output.GetPoints().GetData()), ends)


def values_of(result: Result, name: str) -> np.ndarray:
    output = result.output
    found = (data.GetArray(name)
             for data in (output.GetCellData(), output.GetPointData(), output.GetFieldData()))
    return vtk_to_numpy(next(array for array in found if array is not None))
