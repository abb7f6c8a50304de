"""A rectilinear grid with even steps gives the answer of the same image."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalSpeed
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkImagingCore import vtkImageShiftScale

from Testing.Support.blocks import (BALL, added_names, assert_is_part_of, assert_same_shapes, group,
                                    new, rectilinear, settings_for)
from Testing.Support.images import image_of
from Testing.Support.series import Series, stacked
from Testing.Support.updates import configure, refusal, update


def grid_along(axis, coordinates):
    shape = [2, 2, 2]
    shape[axis] = len(coordinates)
    grid = rectilinear(image_of(np.ones(shape)))
    getattr(grid, f"Set{'XYZ'[axis]}Coordinates")(numpy_to_vtk(np.array(coordinates), deep=True))
    return grid


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("spacing", [(1, 2, 0.5), (0.5, -1, -2)])
@pytest.mark.parametrize("name", "ArrivalTime Distance MinimalPath Segmentation Speed".split())
def test_rising_and_falling_steps(name, spacing, cells):
    image = image_of(BALL, "Image", spacing, origin=(7, -3, 2), start=(-2, 0, 5), cells=cells)
    found, expected = (update(new(name), data, **settings_for(name, image)).output
                       for data in (rectilinear(image), image))
    if name == "MinimalPath":
        assert_same_shapes(found, expected)
    else:
        assert (found.GetExtent(), found.GetSpacing()) == (image.GetExtent(), spacing)
        assert_is_part_of(found, expected, added_names(expected, image))


def test_a_flat_grid_keeps_its_plane_and_its_arrays():
    grid = rectilinear(image_of(np.ones((4, 1, 3)), origin=(0, 8, 0), start=(0, 2, 0)))
    result = update(vtkEikonalArrivalTime(), grid, SeedPoints=[0, 0, 0])
    assert result.output.GetBounds() == (0, 3, 10, 10, 0, 2)
    assert_array_equal(result["ArrivalTime"][:, 0], range(4))
    assert result.output.GetPointData().GetArray("Speed") is grid.GetPointData().GetArray("Speed")


@pytest.mark.parametrize("widened", [False, True])
@pytest.mark.parametrize("first, step, count", [(0, 0.1, 3600), (359.9, -1 / 120, 999),
                                                (120, 1 / 3600, 500), (5e6, 30.3, 200)])
def test_steps_that_differ_by_the_rounding_of_a_float_are_even(first, step, count, widened):
    rounded = np.float32(first + step * np.arange(count))
    assert len(set(np.diff(rounded))) > 1
    grid = grid_along(0, rounded.astype(float) if widened else rounded)
    times = update(vtkEikonalArrivalTime(), grid, SeedPoints=[float(rounded[0]), 0, 0],
                   Precision="Double")["ArrivalTime"]
    assert times[-1, 0, 0] == pytest.approx(abs(step) * (count - 1), rel=1e-4)


@pytest.mark.parametrize("axis, coordinates", [
    (0, [0.0, 1, 3]), (1, [0, 1, 2.01, 3]), (2, [5e6, 5e6 + 1, 5e6 + 3]), (0, [0.0, 2, 1, 3]),
    (1, [0, np.nan, 2]), (2, np.cumsum(1 + 1e-4 * np.arange(100)))])
def test_uneven_steps_are_refused(axis, coordinates):
    solver, grid = vtkEikonalArrivalTime(), grid_along(axis, coordinates)
    for data in (grid, group(grid)):
        message = refusal(solver, data, SeedPoints=[0, 0, 0])
        assert f"uneven steps along {'xyz'[axis]}" in message and "Resample To Image" in message
    assert update(solver, grid_along(0, [0.0, 2, 4]))["ArrivalTime"][2, 0, 0] == 4


def test_too_few_coordinates_are_refused():
    grid = grid_along(1, [0.0, 1, 2])
    grid.GetYCoordinates().SetNumberOfTuples(2)
    assert "2 y coordinates for 3 points" in refusal(vtkEikonalSpeed(), grid)


def test_a_series_in_4d():
    images = [image_of(BALL * factor, spacing=(1, -1, 2)) for factor in (1, 2, 3)]
    times = []
    for source in (Series([rectilinear(image) for image in images]), Series(images)):
        times.append(stacked(configure(vtkEikonalArrivalTime4D(), SeedPoints=[0, 0, 0],
                                       InputConnection=source.GetOutputPort())))
    assert_array_equal(*times)


def test_an_imaging_filter_downstream_finds_the_grids_place():
    image = image_of(BALL, spacing=(2, -1, 3), origin=(5, 6, 7))
    source, speed, scaled = Series([rectilinear(image)]), vtkEikonalSpeed(), vtkImageShiftScale()
    speed.SetInputConnection(source.GetOutputPort())
    scaled.SetInputConnection(speed.GetOutputPort())
    scaled.UpdateTimeStep(0)
    assert_allclose(scaled.GetOutput().GetBounds(), image.GetBounds())
    assert source.reads == 1
