"""The plugin as pvpython sees it."""

import os
import re
from pathlib import Path

import eikonal
import numpy as np
import pytest
from paraview import make_name_valid, servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.data import ROOT
from Testing.Support.images import array_of
from Testing.Support.proxies import PROXIES, definition_of, menu_of, properties_of
from Testing.Support.updates import choices_of

FILTERS = [name for name in PROXIES if definition_of(name).GetXMLGroup() == "filters"]


@pytest.mark.parametrize("name", PROXIES)
def test_xml_defaults_equal_cpp_defaults(name):
    proxy = definition_of(name)
    fresh = getattr(eikonal, proxy.GetVTKClassName())()
    compared = 0
    for key, prop in properties_of(proxy):
        numeric = prop.IsA("vtkSMIntVectorProperty") or prop.IsA("vtkSMDoubleVectorProperty")
        if numeric and prop.GetCommand() and not (prop.GetInformationOnly()
                                                  or prop.GetInformationProperty()):
            in_xml = [prop.GetElement(i) for i in range(prop.GetNumberOfElements())]
            assert np.ravel(getattr(fresh, f"Get{key}")()).tolist() == in_xml, key
            compared += 1
    assert compared > 0 or proxy.GetProperty("FileName")  # Readers and writers may have none.


@pytest.mark.parametrize("name", PROXIES)
def test_xml_menus_equal_cpp_enums(name):
    """The entry "First Target" of StopAt has the number that SetStopAtToFirstTarget() sets."""
    proxy = definition_of(name)
    algorithm = getattr(eikonal, proxy.GetVTKClassName())()
    for key, prop in properties_of(proxy):
        in_xml = {re.sub(r"\W", "", text): number for text, number in menu_of(prop)}
        assert in_xml == choices_of(algorithm, key), key


@pytest.mark.parametrize("name", PROXIES)
def test_every_property_has_help(name):
    for key, prop in properties_of(definition_of(name)):
        if not prop.GetInformationOnly():
            assert prop.GetDocumentation().GetDescription().strip(), key


@pytest.mark.parametrize("name", PROXIES)
def test_scripts_know_each_property_by_its_own_name(name):
    """pvpython makes a property's name from its label."""
    for key, prop in properties_of(definition_of(name)):
        assert make_name_valid(prop.GetXMLLabel()) == key


@pytest.mark.skipif(os.environ["EIKONAL_HELP"] != "ON",
                    reason="ParaView cannot build a plugin's help without Qt, or in 5.x with Qt 6")
def test_help_has_a_page_for_each_proxy():
    folder = Path(os.environ["EIKONAL_BUILD_DIR"], "Plugin", "paraview_help")
    for name in PROXIES:
        page = (folder / f"{definition_of(name).GetXMLGroup()}.{name}.html").read_text("utf-8")
        for key, prop in properties_of(definition_of(name)):
            assert key in page or prop.GetXMLLabel() in page, key
        assert not re.search(r";0;|;;", page), "An array's default is not spelled out"


def test_the_citation_has_the_packages_version():
    cited = re.findall(r"(?m)^version: (.*)$", (ROOT / "CITATION.cff").read_text("utf-8"))
    assert cited == [eikonal.__version__]


@pytest.mark.skipif(servermanager.vtkSMProxyManager.GetVersionMajor() >= 6,
                    reason="ParaView 6 does not ask a plugin that it loads by path for its version")
def test_the_plugin_manager_shows_the_packages_version():
    plugins = servermanager.vtkSMProxyManager.GetProxyManager().GetPluginManager()
    loaded = plugins.GetLocalInformation()
    reported = [loaded.GetPluginVersion(i) for i in range(loaded.GetNumberOfPlugins())
                if loaded.GetPluginName(i) == "Eikonal"]
    assert reported == [eikonal.__version__]


@pytest.mark.parametrize("updated", [False, True])
def test_wavelet_needs_no_setting(updated):
    wavelet = simple.Wavelet(WholeExtent=[0, 20, 4, 24, -10, 10], Center=[10, 14, 0])
    if updated:
        wavelet.UpdatePipeline()
    times = simple.EikonalArrivalTime(Input=wavelet)
    assert list(times.SeedPoints) == [10, 14, 0]
    output = servermanager.Fetch(times)
    assert array_of(output)[10, 10, 10] == 0 and array_of(output, "Reached").all()
    assert array_of(output)[11, 10, 10] == pytest.approx(1 / array_of(output, "RTData")[11, 10, 10])


def test_contours_beside_walls_are_finite_spheres():
    speed = simple.Calculator(Input=simple.Wavelet(), Function="coordsX < 5", ResultArrayName="F")
    times = simple.EikonalArrivalTime(Input=speed, SeedPoints=[0, 0, 0])
    contour = simple.Contour(Input=times, ContourBy=["POINTS", "ArrivalTime"], Isosurfaces=[8])
    points = vtk_to_numpy(servermanager.Fetch(contour).GetPoints().GetData())
    assert np.isfinite(points).all() and points[:, 0].max() < 5
    radii = np.linalg.norm(points[points[:, 0] < 4], axis=1)
    assert radii.max() == 8 and radii.min() > 6.8  # First order is exact on the axes, else late.


def test_fronts_follow_the_arrival_times_unless_another_array_is_named():
    speed = simple.Calculator(Input=simple.Wavelet(), Function="1")
    times = simple.EikonalArrivalTime(Input=speed, SeedPoints=[0, 0, 0], Accuracy="High")
    with_x = simple.Calculator(Input=times, Function="coordsX", ResultArrayName="X")
    fronts = simple.EikonalFronts(Input=with_x, Times=[8])
    points = vtk_to_numpy(servermanager.Fetch(fronts).GetPoints().GetData())
    assert np.linalg.norm(points, axis=1) == pytest.approx(8, abs=0.02)
    fronts.TimeArray = ["POINTS", "X"]
    assert servermanager.Fetch(fronts).GetBounds() == (8, 8, -10, 10, -10, 10)


def test_seeds_input_and_named_arrays():
    wavelet = simple.Wavelet()
    masked = simple.Calculator(Input=wavelet, Function="coordsX < 5", ResultArrayName="Mask")
    times = simple.EikonalArrivalTime(
        Input=masked, Seeds=simple.Line(Point1=[-9, 0, 0], Point2=[3, 0, 0], Resolution=1),
        SpeedArray="RTData", MaskArray=["POINTS", "Mask"], ComputeLabels=1, Solver="FMM",
        Precision="Double")
    output = servermanager.Fetch(times)
    assert array_of(output, "Label")[[1, 13, 16], 10, 10].tolist() == [1, 2, 0]
    assert array_of(output).dtype == np.float64


@pytest.mark.parametrize("name", FILTERS)
def test_default_arrays_come_from_the_input_and_not_from_the_active_source(name):
    wavelet = simple.Wavelet()
    wavelet.UpdatePipeline()
    simple.Calculator(Input=wavelet, Function="1", ResultArrayName="Other").UpdatePipeline()
    proxy = getattr(simple, name)(Input=wavelet)
    chosen = [proxy.GetProperty(key).GetArrayName() for key in proxy.ListProperties()
              if key.endswith("Array")]
    main = "Auto" if name == "EikonalFronts" else "RTData"
    assert [array for array in chosen if array != "None"] == [main]


def test_an_empty_seed_list_is_not_replaced():
    times = simple.EikonalArrivalTime(Input=simple.Wavelet(), SeedPoints=[])
    assert list(times.SeedPoints) == []


def test_an_error_leaves_nothing_stale_downstream():
    times = simple.EikonalArrivalTime(Input=simple.Wavelet())
    contour = simple.Contour(Input=times, ContourBy=["POINTS", "ArrivalTime"], Isosurfaces=[0.02])
    for seeds, has_points in (([0, 0, 0], True), ([0, 0], False), ([1, 1, 1], True)):
        times.SeedPoints = seeds
        contour.UpdatePipeline()
        assert (contour.GetDataInformation().GetNumberOfPoints() > 0) == has_points
