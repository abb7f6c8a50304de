"""ParaView's own sources as a Surface, and as Seeds of cells."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from paraview import servermanager, simple

from Testing.Support.images import array_of
from Testing.Support.meshes import box_distance, centres_of


def ones(*extent):
    return simple.Calculator(Input=simple.Wavelet(WholeExtent=list(extent)), Function="1")


@pytest.mark.parametrize("in_blocks", [False, True])
def test_a_box_is_minus_10_at_its_centre(in_blocks):
    halves = [ones(*along, -15, 15, -15, 15) for along in ((-15, 0), (0, 15))]
    image = simple.GroupDatasets(Input=halves) if in_blocks else halves[0]
    distance = simple.EikonalDistance(Input=image,
                                      Surface=simple.Box(XLength=20, YLength=20, ZLength=20))
    output = servermanager.Fetch(distance)
    half = output.GetBlock(1) if in_blocks else output
    assert array_of(half, "Distance").min() == -10
    assert_allclose(array_of(half, "Distance"), box_distance(centres_of(half), -10, 10), atol=1e-6)


def test_a_plane_is_the_source_throughout():
    plane = simple.Plane(Origin=[0, 0, 4], Point1=[40, 0, 4], Point2=[0, 40, 4])
    times = simple.EikonalArrivalTime(Input=ones(0, 40, 0, 40, 0, 10), Seeds=plane,
                                      SeedFrom="Cells")
    assert_allclose(array_of(servermanager.Fetch(times)), abs(np.indices((41, 41, 11))[2] - 4),
                    atol=1e-6)
