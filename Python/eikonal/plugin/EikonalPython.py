"""Eikonal for a ParaView that has no compiled plugin. ParaView loads this file, and no other."""

import importlib.util
import os
import sys

# The package alone is taken from beside this file. The NumPy and the VTK that may lie beside it
# would clash with ParaView's.
if "eikonal" not in sys.modules:
    _folder = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    _spec = importlib.util.spec_from_file_location("eikonal", os.path.join(_folder, "__init__.py"))
    assert _spec is not None and _spec.loader is not None
    sys.modules["eikonal"] = importlib.util.module_from_spec(_spec)
    _spec.loader.exec_module(sys.modules["eikonal"])

importlib.import_module("eikonal._call").load_core()  # If that fails, it says what to do.
globals().update(importlib.import_module("eikonal._paraview").plugin_contents())
