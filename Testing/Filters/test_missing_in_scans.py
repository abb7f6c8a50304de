"""Speed and Segmentation treat a hidden voxel, or one with the fill value, as a masked one."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from Testing.Support.blocks import BALL, RADII, SHAPE, new
from Testing.Support.images import image_of
from Testing.Support.updates import attempt, refusal, update

FILL = 9.96921e36
MISSING = np.indices(SHAPE)[0] >= 8  # It takes a cap off the ball.


def scan_with(kind, cells=False):
    if kind == "hidden":
        return image_of(np.where(MISSING, 5000, BALL), "Image", cells=cells,
                        vtkGhostType=np.uint8(MISSING * (32 if cells else 2)))
    return image_of(np.where(MISSING, FILL, BALL).astype(kind), "Image", cells=cells)


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("kind", ["hidden", "float32", "float64"])
@pytest.mark.parametrize("name, settings", [
    *(("Speed", {"Model": model}) for model in ("Edges", "Intensity", "Vessels", "Clearance")),
    ("Segmentation", {"SeedPoints": [5, 5, 6]})])
def test_as_if_masked(name, settings, kind, cells):
    result = attempt(new(name), scan_with(kind, cells), **settings)
    masked = update(new(name), image_of(BALL, "Image", cells=cells, Mask=np.uint8(~MISSING)),
                    MaskArray="Mask", **settings)
    assert not result.errors
    assert [f"{MISSING.sum()} " in warning and "fill value" in warning
            for warning in result.warnings] == [True] * (kind != "hidden")
    assert_array_equal(result[name], masked[name])
    assert not result[name][MISSING].any() and result[name].any()


def test_a_seed_needs_a_corner_with_a_value():
    assert "in a wall" in refusal(new("Segmentation"), scan_with("hidden"), SeedPoints=[8, 5, 6])
    result = update(new("Segmentation"), scan_with("hidden"), SeedPoints=[7.8, 5, 6])
    assert_array_equal(result["Segmentation"], (RADII < 4) & ~MISSING)
