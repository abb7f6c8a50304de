"""vtkEikonalSpeed, against scipy, closed forms and ITK's baselines."""

import eikonal
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from vtkmodules.vtkIOImage import vtkPNGReader

from Testing.Support.data import require
from Testing.Support.images import array_of, field_of, image_of
from Testing.Support.updates import attempt, refusal, update

MODELS = ["Edges", "Intensity", "Vessels", "Clearance"]
SCAN = ndimage.gaussian_filter(np.random.default_rng(0).normal(5, 400, (30, 26, 14)), 2).clip(0)


def speed_of(image, **properties):
    return update(eikonal.vtkEikonalSpeed(), image, **properties)


def read_png(path):
    return update(vtkPNGReader(), FileName=str(path)).output


@pytest.mark.parametrize("parameters", [{"Sigma": 1, "Alpha": -0.5, "Beta": 3}, {}])
@pytest.mark.parametrize("side, x", [("Left", 81), ("Right", 99)])
def test_the_ventricles_of_the_itk_guide(side, x, parameters):
    folder = require("itk-brain-slice")
    scan = read_png(folder / "BrainProtonDensitySlice.png")
    scan.SetSpacing(1, 1, 1)
    times = update(eikonal.vtkEikonalArrivalTime(), speed_of(scan, **parameters).output,
                   SeedPoints=[x, 216 - 114, 0], StopAt="Time", StopTime=100)
    found = times["Reached"] > 0
    baseline = read_png(folder / "baseline" / f"FastMarching{side}VentricleTest.png")
    expected = array_of(baseline, "PNGImage") > 0
    dice = 2 * (found & expected).sum() / (found.sum() + expected.sum())
    print(f"Dice {dice:.3f}")
    assert dice >= 0.90


def test_edges_measures_the_gradient_in_world_units():
    spacing = np.array([0.5, 0.8, 1.25])
    slopes = [ndimage.gaussian_filter(SCAN, 1.5 / spacing, order, mode="nearest") / length
              for order, length in zip(np.eye(3, dtype=int), spacing)]
    expected = 1 / (1 + np.exp((np.linalg.norm(slopes, axis=0) - 3) / 2))
    image = image_of(SCAN, "Scan", spacing=spacing * [1, -1, 1])
    assert_allclose(speed_of(image, Sigma=1.5, Alpha=-2, Beta=3)["Speed"], expected, atol=2e-3)


def test_intensity_finds_the_brighter_class():
    bright = SCAN > 5
    noisy = np.where(bright, 900, 100) + np.random.default_rng(1).normal(0, 20, SCAN.shape)
    speed = speed_of(image_of(noisy, "Scan"), Model="Intensity")["Speed"]
    assert speed[bright].min() == 1 and speed[~bright].max() < 0.002


def test_a_vessel_is_the_fastest_way_in_a_noisy_flat_image():
    x, y = np.mgrid[:120, :80]
    away = np.abs(y - 40 - 20 * np.sin(x / 20))
    scan = 100 - 50 * (away < 2.5) + np.random.default_rng(2).normal(0, 10, x.shape)
    image = image_of(scan[:, None], "Scan")
    speed = speed_of(image, Model="Vessels", VesselPolarity="Dark")["Speed"]
    assert np.median(speed[away < 1]) > 0.7 and np.median(speed[away > 6]) < 0.05


@pytest.mark.parametrize("spacing", [0.1, 0.05])
def test_clearance_levels_off_at_the_same_distance_at_any_spacing(spacing):
    room = np.pad(np.ones((round(10 / spacing) - 1,) * 2), 1)
    place = np.arange(len(room)) * spacing
    to_wall = np.minimum(place, 10 - place)
    expected = np.minimum(np.minimum.outer(to_wall, to_wall), 1)
    for values, walls in ((room, "Dark"), (1 - room, "Bright")):
        speed = speed_of(image_of(values, "Map", spacing=[spacing] * 2), Model="Clearance",
                         ClearanceDistance=1, WallPolarity=walls)
        assert_allclose(speed["Speed"], expected, atol=1e-6)


@pytest.mark.parametrize("model, names", [
    ("Edges", {"Sigma": ["Sigma"], "Alpha": ["Alpha"], "Beta": ["Beta"]}),
    ("Intensity", {"IntensityRange": ["LowestIntensity", "HighestIntensity"],
                   "Softness": ["Softness"]}),
    ("Vessels", {"VesselRadii": ["SmallestRadius", "LargestRadius"]}),
    ("Clearance", {"ClearanceDistance": ["ClearanceDistance"]}),
])
def test_the_values_that_were_used_give_the_same_speed_again(model, names):
    drawn = speed_of(image_of(SCAN, "Scan"), Model=model)
    used = {name: np.squeeze([field_of(drawn.output, f"{part}Used") for part in parts]).tolist()
            for name, parts in names.items()}
    assert np.all(np.hstack(list(used.values())) != 0)
    again = speed_of(image_of(SCAN, "Scan", cells=True), Model=model, **used)
    assert_array_equal(again["Speed"], drawn["Speed"])
    assert_array_equal(again["Scan"], SCAN)


@pytest.mark.parametrize("model", MODELS)
def test_gaps_and_masks_are_walls_and_only_gaps_are_warned_of(model):
    scan, mask = SCAN.copy(), np.ones(SCAN.shape)
    scan[3, 3, 3], scan[20, 9, 9], mask[25:] = np.nan, np.inf, 0
    result = attempt(eikonal.vtkEikonalSpeed(), image_of(scan, "Scan", Mask=mask), Model=model,
                     MaskArray="Mask")
    assert len(result.warnings) == 1 and "2 voxels" in result.warnings[0]
    walls = ~np.isfinite(scan) | (mask == 0) | ((scan == 0) & (model == "Clearance"))
    assert_array_equal(result["Speed"] > 0, ~walls)


@pytest.mark.parametrize("properties, cause", [
    ({"Sigma": -1}, "Sigma"),
    ({"Alpha": np.nan}, "Alpha"),
    ({"MinimumSpeed": 2}, "minimum speed"),
    ({"Model": 9}, "model"),
    ({"Model": "Intensity", "IntensityRange": (5, 1)}, "lower value first"),
    ({"Model": "Vessels", "VesselRadii": (5, 1)}, "smaller one first"),
    ({"Model": "Vessels", "VesselRadii": (500, 900)}, "world units"),
    ({"Model": "Clearance", "WallThreshold": 1e9}, "Every voxel is a wall"),
])
def test_a_bad_setting_is_named(properties, cause):
    assert cause in refusal(eikonal.vtkEikonalSpeed(), image_of(SCAN, "Scan"), **properties)


@pytest.mark.parametrize("properties, cause", [
    ({"Model": "Intensity", "IntensityRange": (1e4, 2e4)}, "No value lies"),
    ({"Model": "Clearance", "WallThreshold": -1}, "no wall"),
])
def test_a_useless_speed_is_warned_of(properties, cause):
    result = attempt(eikonal.vtkEikonalSpeed(), image_of(SCAN, "Scan"), **properties)
    assert cause in result.warnings[0] and np.ptp(result["Speed"]) == 0


@pytest.mark.parametrize("model", ["Edges", "Intensity"])
@pytest.mark.parametrize("shape", [(1,), (9,), (1, 5, 5)])
def test_a_constant_image_is_fast(model, shape):
    assert speed_of(image_of(np.full(shape, 7), "Scan"), Model=model)["Speed"].min() > 0.99
