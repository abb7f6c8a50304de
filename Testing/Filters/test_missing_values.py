"""Voxels that VTK hides, or that hold NetCDF's fill value, are walls in every filter."""

import eikonal
import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

from Testing.Support.images import add_array, image_of
from Testing.Support.paths import values_of
from Testing.Support.updates import attempt, configure, refusal, update

FILL = 9.96921e36
X, Y = np.indices((21, 15))
GAP = (X == 10) & (Y < 12)
VALUES = 1 + X / 10 + (np.hypot(X - 7, Y - 5) < 5)
ENDS = {"SeedPoints": [7, 5, 0], "TargetPoints": [18, 2, 0]}
FILTERS = {"ArrivalTime": ("ArrivalTime", ENDS), "MinimalPath": ("TravelTime", ENDS),
           "Speed": ("Speed", {}), "Distance": ("Distance", {"IsoValue": 1.25}),
           "Segmentation": ("Segmentation", {"SeedPoints": [7, 5, 0]})}


def outcome(name, image, **more):
    array, settings = FILTERS[name]
    result = attempt(getattr(eikonal, f"vtkEikonal{name}")(), image, **settings, **more)
    assert not result.errors
    return values_of(result, array), result.warnings


def hide(attributes, where, flag):
    add_array(attributes, "vtkGhostType", (where * flag).astype(np.uint8))


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("name", FILTERS)
def test_missing_voxels_act_as_masked_ones(name, cells):
    masked, _ = outcome(name, image_of(VALUES, cells=cells, Mask=1 - GAP), MaskArray="Mask")
    assert not np.array_equal(masked, outcome(name, image_of(VALUES, cells=cells))[0])

    image = image_of(np.where(GAP, FILL, VALUES), cells=cells)
    found, warnings = outcome(name, image)
    assert_allclose(found, masked, rtol=1e-5)
    assert len(warnings) == 1 and "fill value, 9.96921e36, at 12 voxels" in warnings[0]

    if cells:
        hide(image.GetCellData(), GAP, vtkDataSetAttributes.HIDDENCELL)
    else:
        hide(image.GetPointData(), GAP, vtkDataSetAttributes.HIDDENPOINT)
    found, warnings = outcome(name, image)
    assert_allclose(found, masked, rtol=1e-5)
    assert not warnings


@pytest.mark.parametrize("meaning", ["Speed", "Slowness"])
@pytest.mark.parametrize("precision", ["Float", "Double"])
@pytest.mark.parametrize("fill", [np.float32(FILL), np.float64(FILL), 9.9692099683868690e36])
def test_fill_values_are_walls_with_a_warning_that_counts_them(fill, precision, meaning):
    speed = np.where(X == 10, fill, 1).astype(type(fill))
    result = attempt(vtkEikonalArrivalTime(), image_of(speed), SeedPoints=[0, 0, 0],
                     Precision=precision, SpeedMeaning=meaning)
    assert_array_equal(result["Reached"], X < 10)
    assert result.warnings == ["\"Speed\" holds NetCDF's fill value, 9.96921e36, at 15 voxels. "
                               "Missing values count as walls."]
    assert_array_equal(result["Speed"], speed)


def test_other_huge_speeds_are_speeds():
    image = image_of(np.array([1, 1e37, 9.9692e36, 1], np.float32))
    assert_allclose(update(vtkEikonalArrivalTime(), image, SeedPoints=[0, 0, 0])["ArrivalTime"],
                    [0, 0, 0, 1], atol=1e-30)


def test_a_vector_with_a_missing_component_is_missing():
    image = image_of(np.ones(3))
    add_array(image.GetPointData(), "Wind", [[3, 4], [FILL, FILL], [3, 4]], components=2)
    result = attempt(vtkEikonalArrivalTime(), image, SpeedArray="Wind", SeedPoints=[0, 0, 0])
    assert result["Reached"].tolist() == [1, 0, 0] and "at 1 voxel." in result.warnings[0]


def test_a_fill_value_closes_a_mask_and_is_no_seed():
    image = image_of(np.ones(5), Mask=[1, 1, FILL, 1, 1], Start=[1, 0, 0, 0, FILL])
    result = update(vtkEikonalArrivalTime(), image, MaskArray="Mask", SeedArray="Start")
    assert result["Reached"].tolist() == [1, 1, 0, 0, 0]


def test_a_hidden_point_hides_the_cells_around_it():
    image = image_of(np.ones((6, 5)), cells=True)
    points = np.zeros((7, 6), bool)
    points[3, 2] = True
    hide(image.GetPointData(), points, vtkDataSetAttributes.HIDDENPOINT)
    reached = update(vtkEikonalArrivalTime(), image, SeedPoints=[0.5, 0.5, 0])["Reached"]
    assert np.argwhere(reached == 0).tolist() == [[2, 1], [2, 2], [3, 1], [3, 2]]


def test_flags_of_the_wrong_length_are_refused():
    image = image_of(np.ones(9))
    hide(image.GetPointData(), np.ones(4), vtkDataSetAttributes.HIDDENPOINT)
    assert "vtkGhostType" in refusal(vtkEikonalArrivalTime(), image, SeedPoints=[0, 0, 0])


@pytest.mark.parametrize("hidden", [False, True])
def test_the_first_seed_avoids_missing_voxels(hidden):
    image = image_of(np.where((X < 13) & (not hidden), FILL, 1))
    hide(image.GetPointData(), (X < 13) & hidden, vtkDataSetAttributes.HIDDENPOINT)
    assert configure(vtkEikonalArrivalTime(), image).GetCentralPoint() == (13, 7, 0)
