"""Python runs this as it starts, if this folder is on PYTHONPATH.

Before it looks at any Python plugin, ParaView 5.11.0 imports a function that Python 3.11 has
dropped. Debian 12 has that pair.
"""

import importlib.machinery
import inspect
import os
import runpy
import sys

vars(inspect).setdefault("getargspec", inspect.getfullargspec)

# The file that this one stands in front of.
_spec = importlib.machinery.PathFinder.find_spec(
    __name__, [path for path in sys.path if os.path.abspath(path) != os.path.dirname(__file__)])
if _spec is not None and _spec.origin is not None:
    runpy.run_path(_spec.origin)
