"""Distances from iso-surfaces, against closed forms and scikit-fmm."""

import numpy as np
import pytest
import skfmm
from eikonal import vtkEikonalDistance
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support.closed_forms import sphere, torus
from Testing.Support.images import add_array, image_of
from Testing.Support.updates import configure, refusal, update


@pytest.fixture(params=["First Order", "High"])
def new(request):
    return lambda: configure(vtkEikonalDistance(), Accuracy=request.param)


def circle(size=61, radius=15.3):
    x, y = np.indices((size, size)) - (size - 1) / 2
    return x, y, np.hypot(x, y) - radius


@pytest.mark.parametrize("accuracy, order", [("First Order", 1), ("High", 2)])
@pytest.mark.parametrize("shape", [sphere, torus])
def test_at_least_as_accurate_as_scikit_fmm(shape, accuracy, order):
    level, exact = shape(65)
    image = image_of(level, spacing=[1 / 64] * 3)
    ours = np.abs(update(vtkEikonalDistance(), image, Accuracy=accuracy)["Distance"] - exact)
    theirs = np.abs(skfmm.distance(level, dx=1 / 64, order=order) - exact)
    assert ours.max() <= theirs.max() and ours.mean() <= theirs.mean()


def test_line(new):
    level = np.arange(10) - 4.3
    assert_allclose(update(new(), image_of(level))["Distance"], level, atol=1e-6)
    assert_allclose(update(new(), image_of(level), Signed=False)["Distance"], abs(level), atol=1e-6)
    assert_allclose(update(new(), image_of(7 - 5 * level, spacing=[2]), IsoValue=7)["Distance"],
                    -2 * level, atol=1e-5)


@pytest.mark.parametrize("offset", [0, 0.37])
def test_tilted_plane_with_unequal_spacing(new, offset):
    x, y, z = np.indices((41, 81, 21)) - np.reshape([20, 40, 10], (3, 1, 1, 1))
    exact = (x + 2 * 0.5 * y + 2 * 2 * z) / 3 + offset
    found = update(new(), image_of(40 * exact, spacing=(1, 0.5, 2)), Precision="Double")["Distance"]
    inner = np.s_[15:26, 30:51, 8:13]  # Whose nearest points lie well inside the image.
    assert_allclose(found[inner], exact[inner], atol=2e-3)


@pytest.mark.parametrize("cells", [False, True])
def test_a_mask_has_its_surface_between_the_voxels(new, cells):
    x = np.indices((12, 5))[0]
    image = image_of((x >= 4).astype(np.uint8), cells=cells)
    assert_allclose(update(new(), image, IsoValue=0.5)["Distance"], x - 3.5, atol=1e-6)


def test_the_corner_of_a_mask_with_thick_slices(new):
    x, y = np.indices((10, 6))
    image = image_of(1.0 * ((x < 2) | (y < 2)), spacing=(0.5, 5))
    found = update(new(), image, IsoValue=0.5)["Distance"]
    assert_allclose(found[2:, 2], -np.minimum(0.5 * (x[2:, 2] - 1.5), 2.5), atol=0.1)


@pytest.mark.parametrize("level, iso_value", [
    (101325 + 0.001 * np.arange(20), 101325.0073),
    (2**30 + 10 * np.arange(20, dtype=np.int32), 2**30 + 73)])
def test_levels_far_from_zero_keep_their_digits(new, level, iso_value):
    found = update(new(), image_of(level), IsoValue=iso_value)["Distance"]
    assert_allclose(found, np.arange(20) - 7.3, atol=1e-5)


def test_a_mask_as_the_speed_measures_its_inside_only(new):
    x = np.arange(10)
    image = image_of(1.0 * (x < 6), "Mask")
    assert "the mask as the speed" in refusal(new(), image, IsoValue=0.5, MaskArray="Mask")
    result = update(new(), image, IsoValue=0.5, SpeedArray="Mask")
    assert_array_equal(result["Reached"], x < 6)
    assert_allclose(result["Distance"][:6], 5.5 - x[:6], atol=1e-6)


def test_travel_time_is_nowhere_zero(new):
    x, y, level = circle(9, 2.5)
    speed = np.where(level < 0, np.where((x + y) % 2, 0.03, 0.5), 1)
    times = update(new(), image_of(level, "Level", Speed=speed), SpeedArray="Speed")["Distance"]
    assert (times * np.sign(level) > 0.2).all()


def test_travel_time_in_a_growing_speed():
    x = np.arange(101.0)
    image = image_of(x - 20.4, "Level", Speed=1 + x / 50)
    times = update(vtkEikonalDistance(), image, SpeedArray="Speed", Accuracy="High")["Distance"]
    assert_allclose(times, 50 * np.log((50 + x) / 70.4), atol=0.02)


def test_a_band_holds_what_a_full_solve_gives(new):
    image = image_of(circle()[2])
    full, band = update(new(), image)["Distance"], update(new(), image, BandWidth=4)
    inside = abs(full) <= 4
    assert_array_equal(band["Reached"], inside)
    assert_array_equal(band["Distance"][inside], full[inside])
    assert_allclose(band["Distance"][~inside], 4 * np.sign(full[~inside]), rtol=0.01)
    assert (abs(band["Distance"][~inside]) > 4).all()


@pytest.mark.parametrize("how", ["MaskArray", "SpeedArray", "NaN"])
def test_walls(new, how):
    x = np.indices((12, 4))[0]
    level = np.where((x == 8) & (how == "NaN"), np.nan, x - 2.5)
    chosen = {} if how == "NaN" else {how: "Open"}
    result = update(new(), image_of(level, "Level", Open=1.0 * (x != 8)), **chosen)
    assert_array_equal(result["Reached"], x < 8)
    assert_allclose(result["Distance"][:8], level[:8], atol=1e-6)
    assert np.isfinite(result["Distance"]).all()


def test_extension_is_constant_along_normals(new):
    x, y, level = circle()
    image = image_of(level, "Level")
    add_array(image.GetPointData(), "Place", np.stack([x, y], axis=-1).astype(np.int16), 2)
    extended = update(new(), image, ExtendArray="Place")["Extended"]
    away = level > -5
    nearest = np.stack([x, y], axis=-1)[away] * 15.3 / (level[away, None] + 15.3)
    assert_allclose(extended[away], nearest, atol=0.9)
    assert_allclose(extended[away & (abs(level) < 1)], nearest[abs(level[away]) < 1], atol=0.5)


def test_extension_behind_a_very_slow_layer_and_from_one_side(new):
    x, y = np.indices((30, 4))
    image = image_of(x - 2.5, "Level", Speed=np.where(x == 6, 1e-12, 1),
                     Known=np.where(x < 3, 5.0, np.nan))
    assert_allclose(update(new(), image, SpeedArray="Speed", ExtendArray="Known")["Extended"], 5)


@pytest.mark.parametrize("level, properties, words", [
    ([2.0, 5, 3], {"IsoValue": 1.5}, "iso-value 1.5: it ranges from 2 to 5"),
    ([101325.001, 101325.002], {"IsoValue": 101325}, "from 101325.001 to 101325.002"),
    ([1.0], {}, "it ranges from 1 to 1"),
    ([np.nan, np.nan], {}, "no finite value"),
    ([-1, np.nan, 1], {}, "wholly in walls"),
    ([-1.0, 1], {"IsoValue": np.nan}, "never crosses"),
    ([-1.0, 1], {"BandWidth": -1}, "band width is -1"),
    ([-1.0, 1], {"ExtendArray": "Heat"}, 'no array "Heat"')])
def test_refusals(level, properties, words):
    assert words in refusal(vtkEikonalDistance(), image_of(np.array(level)), **properties)


def test_an_image_that_is_all_surface(new):
    for shape in ((1,), (6, 7)):
        assert not update(new(), image_of(np.zeros(shape)))["Distance"].any()
