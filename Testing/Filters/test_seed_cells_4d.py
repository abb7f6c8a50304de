"""SeedFrom = Cells on a time series."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime4D
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support.images import image_of
from Testing.Support.meshes import mesh_of
from Testing.Support.series import Series, series_of, stacked
from Testing.Support.updates import attempt, configure, refusal

LINE = mesh_of([(0, 2.25, 0), (11, 2.25, 0)], [(0, 1)], "Lines")


@pytest.fixture
def solver():
    series, algorithm = series_of(np.ones((12, 9, 4))), vtkEikonalArrivalTime4D()
    algorithm.SetInputConnection(series.GetOutputPort())
    yield configure(algorithm, SeedFrom="Cells")


@pytest.mark.parametrize("steps, step", [([], 0), ([2], 2), ([3, 3], 3)])
def test_cells_lie_in_one_step(solver, steps, step):
    times = stacked(configure(solver, SeedData=LINE, SeedSteps=steps))
    assert_allclose(times[..., step], abs(np.indices((12, 9))[1] - 2.25), atol=1e-6)
    assert_allclose(times[5, 2], 0.25 + abs(np.arange(4) - step), atol=1e-6)


def test_cells_that_move(solver):
    moving = Series([image_of(np.ones((2, 2)), spacing=(5, 3), origin=(step, 1, 0))
                     for step in range(4)])
    x, y, step = np.indices((12, 9, 4))
    assert_array_equal(stacked(configure(solver, SeedConnection=moving.GetOutputPort())) == 0,
                       (x >= step) & (x <= step + 5) & (y >= 1) & (y <= 4))


def test_messages(solver):
    assert "one step for all cells" in refusal(solver, SeedData=LINE, SeedSteps=[0, 1])
    assert "SeedSteps holds 4" in refusal(solver, SeedSteps=[4])
    warnings = attempt(solver, SeedSteps=[], SeedFrom="Points").warnings
    assert len(warnings) == 1 and "set SeedFrom to Cells" in warnings[0]
