"""A filter's result is its active scalars, and must not become the next one's speed unnoticed."""

import pytest
from eikonal import vtkEikonalMinimalPath
from paraview import servermanager, simple

from Testing.Support.updates import attempt, update

ENDS = {"SeedPoints": [1, 0, 0], "TargetPoints": [2, 1, 0]}
RESULTS = {"ArrivalTime": {"SeedPoints": [-5, 0, 0]}, "Segmentation": {"SeedPoints": [1, 0, 0]},
           "Distance": {"IsoValue": 150}}


@pytest.fixture(params=RESULTS)
def name(request):
    return request.param


@pytest.fixture
def result(name):
    made = getattr(simple, f"Eikonal{name}")(Input=simple.Wavelet(), **RESULTS[name])
    made.UpdatePipeline()
    yield made
    simple.ResetSession()


def warnings_of(proxy):
    proxy.UpdateVTKObjects()
    heard = attempt(proxy.GetClientSideObject())
    assert not heard.errors
    return heard.warnings


def from_the_menu(kind, source):
    """As the GUI makes a filter: the domains pick each default once the input is set."""
    proxy = servermanager.ProxyManager().NewProxy("filters", kind)
    controller = servermanager.vtkSMParaViewPipelineController()
    controller.PreInitializeProxy(proxy)
    servermanager.vtkSMPropertyHelper(proxy, "Input").Set(source.SMProxy)
    controller.PostInitializeProxy(proxy)
    return servermanager._getPyProxy(proxy)


@pytest.mark.parametrize("kind", ["EikonalMinimalPath", "EikonalArrivalTime"])
@pytest.mark.parametrize("menu", [False, True])
def test_the_default_array_gets_a_warning(result, name, kind, menu):
    after = from_the_menu(kind, result) if menu else getattr(simple, kind)(Input=result)
    simple.SetProperties(after, **ENDS)
    assert f'"{name}" is taken as the speed' in warnings_of(after)[0]
    after.SpeedArray = ["POINTS", "RTData"]
    assert not warnings_of(after)


@pytest.mark.parametrize("name", ["ArrivalTime"])
def test_a_result_that_is_meant_gets_none(result, name):
    copy = simple.Calculator(Input=result, Function=name)
    assert not warnings_of(simple.EikonalMinimalPath(Input=copy, **ENDS))
    update(vtkEikonalMinimalPath(), servermanager.Fetch(result), SpeedArray=name, **ENDS)


def test_an_array_of_the_users_that_is_named_distance_gets_none():
    own = simple.Calculator(Input=simple.Wavelet(), Function="RTData", ResultArrayName="Distance")
    own.UpdatePipeline()
    assert not warnings_of(simple.EikonalMinimalPath(Input=own, **ENDS))
