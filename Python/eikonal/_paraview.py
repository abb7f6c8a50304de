"""The Python plugin: the compiled plugin's proxies, on the classes that are written in Python."""

import importlib
from types import SimpleNamespace
from typing import Any
from xml.etree import ElementTree

from ._call import load_core
from ._properties import definition_of, proxy_of
from ._version import VERSION

# A script's LoadPlugin("Eikonal.so") takes a plugin of that name for the file.
PLUGIN_NAME = "Eikonal.so"


def _without_compiled_parts(proxy: ElementTree.Element) -> None:
    """The icons, the panel for points and the helper for boxes are C++."""
    for menu in proxy.iter("ShowInMenu"):
        menu.attrib.pop("icon", None)
    for group in proxy.findall("PropertyGroup[@panel_widget='EikonalPoints']"):
        del group.attrib["panel_widget"]
        points = proxy.findall(f"*[@name='{group[0].attrib['name']}']")[0]
        labels = ElementTree.SubElement(ElementTree.SubElement(points, "Hints"), "ShowComponentLabels")
        for component, label in enumerate("XYZ"):
            ElementTree.SubElement(labels, "ComponentLabel", component=str(component), label=label)
    for hints in proxy.findall("Hints[InitializationHelper]"):
        hints.remove(hints.findall("InitializationHelper")[0])
        first_seeds = proxy.findall("*[@name='CentralPoint']")[0]
        first_seeds.attrib.update(command="GetFirstSeeds", si_class="vtkSIDataArrayProperty",
                                  number_of_elements="0", repeatable="1")
        del first_seeds.attrib["default_values"]
        first_seeds.remove(first_seeds.findall("SimpleDoubleInformationHelper")[0])


def _xml_of(proxy_name: str) -> str:
    definition = definition_of(proxy_name)
    proxy = proxy_of(definition)
    proxy.attrib.pop("supports_parallel", None)
    proxy.attrib.update({"class": f"{__package__}._vtk.{proxy.attrib['class']}",
                         "si_class": "vtkSIPythonSourceProxy"})
    _without_compiled_parts(proxy)
    return ElementTree.tostring(definition, "unicode")


def _show_blocks_as_surfaces(manager: Any, _: str) -> None:
    """The XML asks for a Slice, which fails on blocks."""
    session = manager.GetActiveSessionProxyManager()
    for number in range(session.GetNumberOfProxies("representations") if session else 0):
        display = session.GetProxy("representations", session.GetProxyName("representations", number))
        look, shown = display.GetProperty("Representation"), display.GetProperty("Input")
        if look is None or shown is None or not shown.GetNumberOfProxies():
            continue
        source = shown.GetProxy(0)
        if source.GetXMLName().startswith("Eikonal") and look.GetElement(0) == "Slice" and \
                source.GetDataInformation(shown.GetOutputPortForConnection(0)).IsCompositeDataSet():
            look.SetElement(0, "Surface")
            display.UpdateVTKObjects()


def plugin_contents() -> dict[str, Any]:
    """What ParaView looks for in a plugin's module."""
    load_core()
    classes = importlib.import_module("._vtk", __package__)
    names = filter(None, (getattr(classes, name)._proxy_name for name in classes.__all__))
    managers = importlib.import_module("paraview.modules.vtkRemotingServerManager")
    managers.vtkSMProxyManager.GetProxyManager().AddObserver("RegisterEvent",
                                                             _show_blocks_as_surfaces)
    return {"paraview_plugin_name": PLUGIN_NAME, "paraview_plugin_version": VERSION,
            **{name: SimpleNamespace(_pvsm_proxy_xml=_xml_of(name)) for name in names}}
