"""The plugin's proxies, as its XML defines them."""

import eikonal
from paraview import simple

from Testing.Support.data import ROOT

PROXIES = sorted(path.stem for path in (ROOT / "Plugin").glob("Eikonal*.xml"))
if not hasattr(eikonal, "EikonalFilters"):  # The Python plugin has NIfTI alone.
    PROXIES = [name for name in PROXIES if "Scan" not in name]


def definition_of(name):
    manager = simple.servermanager.ProxyManager().SMProxyManager
    groups = ("filters", "sources", "writers")
    group, = (group for group in groups if manager.HasDefinition(group, name))
    return manager.GetPrototypeProxy(group, name)


def properties_of(proxy):
    iterator = proxy.NewPropertyIterator()
    while not iterator.IsAtEnd():
        yield iterator.GetKey(), iterator.GetProperty()
        iterator.Next()


def menu_of(prop):
    """The text and the number of each entry. A property without a menu has no entries."""
    menu = prop.FindDomain("vtkSMEnumerationDomain")
    for i in range(menu.GetNumberOfEntries() if menu else 0):
        yield menu.GetEntryText(i), menu.GetEntryValue(i)
