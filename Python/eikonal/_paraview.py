"""The Python plugin: the compiled plugin's proxies, on the classes that are written in Python."""

import math
from types import SimpleNamespace
from typing import Any, Iterator, Sequence
from xml.etree import ElementTree

# Importing paraview.servermanager this early would give the window a second session.
from paraview.modules.vtkRemotingServerManager import vtkSMPluginManager, vtkSMProxyManager

from . import _vtk
from ._properties import definition_of, proxy_of
from ._version import VERSION


class Writer(_vtk.vtkEikonalNIfTIWriter):
    """Writes when an output that stays empty is updated, and is no WriterProxy to ParaView.

    ParaView aborts if a WriterProxy that is written in Python is updated at a given time.
    """

    _output_types = ("vtkPolyData",)


class Segmentation(_vtk.vtkEikonalSegmentation):
    def GetCentralPoint(self) -> Sequence[float]:
        """A new filter with a box must get no central seed. ParaView takes no empty list here."""
        return (math.nan,) * 3 if self.GetBoxPoints() else super().GetCentralPoint()


class PluginManager(vtkSMPluginManager):
    def LoadLocalPlugin(self, filename: str) -> bool:
        """A script may begin with LoadPlugin("Eikonal.so"), which here is no file."""
        return filename == "Eikonal.so" or super().LoadLocalPlugin(filename)


def _registered(session: Any, group: str) -> Iterator[Any]:
    for number in range(session.GetNumberOfProxies(group)):
        yield session.GetProxy(group, session.GetProxyName(group, number))


def _drop_stand_in_seed(source: Any) -> None:
    if source.GetXMLName() == "EikonalSegmentation":
        seeds, boxes = map(source.GetProperty, ("SeedPoints", "BoxPoints"))
        if boxes.GetNumberOfElements() and seeds.GetNumberOfElements() == 3 and all(
                math.isnan(seeds.GetElement(axis)) for axis in range(3)):
            seeds.SetNumberOfElements(0)
            source.UpdateVTKObjects()


def _show_blocks_as_surface(display: Any) -> None:
    """The XML asks for a Slice, which fails on blocks."""
    look, shown = map(display.GetProperty, ("Representation", "Input"))
    if look is None or shown is None or not shown.GetNumberOfProxies():
        return
    source = shown.GetProxy(0)
    if source.GetXMLName().startswith("Eikonal") and look.GetElement(0) == "Slice" and \
            source.GetDataInformation(shown.GetOutputPortForConnection(0)).IsCompositeDataSet():
        look.SetElement(0, "Surface")
        display.UpdateVTKObjects()


def _finish_new_proxies(manager: Any, _: str) -> None:
    """A proxy is registered after it has its defaults, and before it is first updated."""
    session = manager.GetActiveSessionProxyManager()
    if session is not None:
        for source in _registered(session, "sources"):
            _drop_stand_in_seed(source)
        for display in _registered(session, "representations"):
            _show_blocks_as_surface(display)


def _use_paraviews_panel(group: ElementTree.Element, proxy: ElementTree.Element) -> None:
    """Its handles need a point to begin with. Other lists are plain numbers."""
    del group.attrib["panel_widget"]
    points, *others = group.findall("Property")
    if proxy.find(f"*[@name='{points.attrib['name']}'][@information_property]") is not None:
        group.set("panel_widget", "InteractivePolyLine")
        points.set("function", "HandlePositions")
        for other in others:
            group.remove(other)


def _xml_of(kind: Any) -> str:
    """Without what names C++: the icons, the panel for points and the helper for boxes."""
    definition = definition_of(kind._proxy_name)
    proxy = proxy_of(definition)
    proxy.tag = "SourceProxy"
    proxy.set("si_class", "vtkSIPythonSourceProxy")
    proxy.set("class", f"{kind.__module__}.{kind.__name__}")
    for menu in proxy.iter("ShowInMenu"):
        menu.attrib.pop("icon", None)
    for group in proxy.findall("PropertyGroup[@panel_widget='EikonalPoints']"):
        _use_paraviews_panel(group, proxy)
    for hints in proxy.findall("Hints[InitializationHelper]"):
        hints.remove(hints.findall("InitializationHelper")[0])
    return ElementTree.tostring(definition, "unicode")


def plugin_contents() -> dict[str, Any]:
    """What ParaView looks for in a plugin's module."""
    manager = vtkSMProxyManager.GetProxyManager()
    classes = [*(getattr(_vtk, name) for name in _vtk.__all__), Writer, Segmentation]
    by_proxy = {kind._proxy_name: kind for kind in classes if kind._proxy_name}
    proxies = {name: SimpleNamespace(_pvsm_proxy_xml=_xml_of(kind))
               for name, kind in by_proxy.items()}
    manager.AddObserver("RegisterEvent", _finish_new_proxies)
    vtkSMPluginManager.override(PluginManager)
    return {"paraview_plugin_version": VERSION, **proxies}
