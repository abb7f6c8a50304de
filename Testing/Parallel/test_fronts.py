"""The fronts of a split image are the serial ones, whole on rank 0."""

import numpy as np
import pytest
from eikonal import vtkEikonalFronts
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Parallel.pieces import RANK, SPLITS, Source, assert_same_arrays, attempt_piece
from Testing.Support.images import image_of
from Testing.Support.updates import update

RADII = np.linalg.norm(np.indices((13, 11, 12)).T - (6, 5, 6), axis=-1).T


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("split", SPLITS)
def test_any_split(split, cells):
    reached = (np.indices(RADII.shape)[0] < 9).astype(np.uint8)
    image = image_of(RADII, "ArrivalTime", start=(-3, 0, 2), direction=np.diag([-1, 1, 1]),
                     cells=cells, Reached=reached)
    serial = update(vtkEikonalFronts(), image).output
    result = attempt_piece(vtkEikonalFronts(), Source(image, split))
    assert not result.errors + result.warnings and serial.GetNumberOfCells() > 0
    assert result.output.GetNumberOfCells() == (serial.GetNumberOfCells() if RANK == 0 else 0)
    if RANK == 0:
        assert np.array_equal(*(vtk_to_numpy(fronts.GetPoints().GetData())
                                for fronts in (result.output, serial)))
        assert_same_arrays(result.output.GetPointData(), serial.GetPointData())
