"""Auto and FMM against scikit-fmm on a real head scan."""

import pytest
from eikonal import vtkEikonalArrivalTime

from Testing.Support.data import HEAD_VENTRICLE, head_edge_speed
from Testing.Support.images import image_of
from Testing.Support.peers import relative_error, skfmm_times
from Testing.Support.updates import update


@pytest.fixture(scope="module")
def head():
    speed = head_edge_speed()
    return image_of(speed), skfmm_times(speed, HEAD_VENTRICLE)


@pytest.mark.parametrize("solver, precision, tolerance", [
    ("Auto", "Float", 1e-4), ("Auto", "Double", 1e-9), ("FMM", "Double", 1e-9)])
def test_head(head, solver, precision, tolerance):
    image, expected = head
    result = update(vtkEikonalArrivalTime(), image, SeedPoints=HEAD_VENTRICLE, Solver=solver,
                    Precision=precision)
    assert relative_error(result["ArrivalTime"], expected) < tolerance
