"""Release 1.0 saved Data/every_filter.pvsm, in ParaView 5.11. It must open as it is."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from numpy.testing import assert_allclose
from paraview import servermanager, simple

from Testing.Support.data import ROOT
from Testing.Support.images import array_of

STATE = ROOT / "Data" / "every_filter.pvsm"
SAVED = [proxy for proxy in ElementTree.parse(STATE).iter("Proxy")
         if proxy.get("type", "").startswith("Eikonal")]

# The scan beside it has 25 voxels of 2 mm along each axis, and a ball at the origin.
X = np.arange(-24, 25, 2)
BALL = np.linalg.norm(np.meshgrid(X, X, X), axis=0) < 13


@pytest.fixture(scope="module", autouse=True)
def state():
    simple.LoadState(str(STATE), data_directory=str(STATE.parent), restrict_to_data_directory=True)


def output_of(name, time=0):
    source = simple.FindSource(name)
    source.UpdatePipeline(time)
    return source.GetClientSideObject().GetOutputDataObject(0)


def test_it_has_every_filter_of_its_release():
    names = (ROOT / "Testing/Release/1.0/names.txt").read_text().splitlines()
    released = {line.split()[2] for line in names if re.match("proxy (filters|sources) ", line)}
    assert {proxy.get("type") for proxy in SAVED} == released


@pytest.mark.parametrize("saved", SAVED, ids=lambda proxy: proxy.get("type"))
def test_no_property_is_gone_and_no_choice_has_a_new_number(saved):
    """ParaView would pass over either without a word."""
    manager = servermanager.ProxyManager().SMProxyManager
    proxy = manager.GetPrototypeProxy(saved.get("group"), saved.get("type"))
    for entry in saved.iter("Property"):
        today = proxy.GetProperty(entry.get("name"))
        assert today is not None, entry.get("name")
        for choice in entry.iterfind("Domain[@name='enum']/Entry"):
            text = today.GetDomain("enum").GetEntryTextForValue(int(choice.get("value")))
            assert text == choice.get("text")


def test_scan_and_speed():
    assert_allclose(array_of(output_of("Ball"), "Image"), np.where(BALL, 200, 50))
    assert_allclose(array_of(output_of("Speed"), "Speed"), np.where(BALL, 1, 0.25))


def test_arrival_time():
    times = output_of("Times")
    outside = np.maximum(abs(X) - 12, 0)  # Each millimetre there takes 4, not 1.
    expected = np.minimum(abs(X + 4), abs(X - 4) + 1) + 3 * outside
    assert_allclose(array_of(times)[:, 12, 12], np.where(expected <= 20, expected, -2))
    assert array_of(times, "Label")[[0, 12, 13], 12, 12].tolist() == [0, 3, 5]


def test_arrival_time_4d():
    for step in range(4):
        assert array_of(output_of("Times4D", step))[0, 0] == pytest.approx(0.5 * abs(step - 2))


def test_minimal_path():
    assert output_of("Path").GetCellData().GetArray("Length").GetValue(0) == pytest.approx(14, 0.01)


def test_distance():
    distance, near = output_of("Distance"), abs(abs(X) - 13) <= 3
    assert_allclose(array_of(distance, "Distance")[near, 12, 12], 13 - abs(X[near]), atol=1)
    assert not array_of(distance, "Reached")[[0, 12], 12, 12].any()


def test_segmentation():
    found = array_of(output_of("Segmentation"), "Segmentation") == 4
    assert 2 * (found & BALL).sum() / (found.sum() + BALL.sum()) > 0.95
