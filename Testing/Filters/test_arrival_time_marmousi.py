"""Auto and FMM against scikit-fmm on the Marmousi2 earth model."""

import pytest
from eikonal import vtkEikonalArrivalTime

from Testing.Support.data import marmousi, require
from Testing.Support.images import image_of
from Testing.Support.peers import relative_error, skfmm_times
from Testing.Support.updates import update


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
@pytest.mark.parametrize("precision, tolerance", [("Float", 1e-4), ("Double", 1e-9)])
def test_marmousi(solver, precision, tolerance):
    require("marmousi2")
    speed = marmousi()
    result = update(vtkEikonalArrivalTime(), image_of(speed, spacing=(20, 20)),
                    SeedPoints=[400 * 20, 0, 0], Solver=solver, Precision=precision)
    assert relative_error(result["ArrivalTime"], skfmm_times(speed, (400, 0), 20)) < tolerance
