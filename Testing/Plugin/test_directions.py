"""Fibres and periodic borders through proxies, whose domains pick arrays by themselves."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from paraview import simple

from Testing.Support.images import array_of, image_of
from Testing.Support.tensors import everywhere, with_components


@pytest.fixture(autouse=True)
def session():
    simple.ResetSession()


def times_of(proxy):
    return array_of(simple.servermanager.Fetch(proxy))


@pytest.mark.parametrize("has_speed, setting, speed", [
    (True, {}, 5), (True, dict(SpeedArray="None"), 1), (True, dict(SpeedArray="Fibre"), 1),
    (False, {}, 1)], ids=str)
def test_the_speed_across_the_fibres(has_speed, setting, speed):
    shape = (9, 9, 9)
    image = with_components(image_of(np.full(shape, 5.0)), Fibre=everywhere([7, 0, 0], shape))
    if not has_speed:
        image.GetPointData().RemoveArray("Speed")
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    source.UpdatePipeline()
    times = times_of(simple.EikonalArrivalTime(Input=source, FibreArray="Fibre", FibreRatio=4,
                                               SeedPoints=[0, 0, 0], **setting))
    assert_allclose([times[8, 0, 0], times[0, 8, 0]], [2 / speed, 8 / speed], rtol=1e-6)


def test_a_state_file_keeps_the_settings(tmp_path):
    fibres = simple.Calculator(Input=simple.Wavelet(), ResultArrayName="Fibre",
                               Function="iHat + jHat")
    plain = times_of(simple.EikonalArrivalTime(Input=fibres, SpeedArray="RTData",
                                               SeedPoints=[-9, 0, 0]))
    saved = times_of(simple.EikonalArrivalTime(
        Input=fibres, SpeedArray="RTData", SeedPoints=[-9, 0, 0], FibreArray="Fibre", FibreRatio=3,
        Periodic=[1, 0, 0], registrationName="Times"))
    assert saved[-1, 10, 10] < plain[-1, 10, 10] / 5
    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.ResetSession()
    simple.LoadState(str(tmp_path / "state.pvsm"))
    assert_allclose(times_of(simple.FindSource("Times")), saved, rtol=0)
