"""Optional peers from PyPI, kept in the build folder beside Debian's Python packages."""

import importlib
import os
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from types import ModuleType
from typing import Optional

import numpy

from Testing.Support.data import ROOT

HOME = Path(os.environ.get("EIKONAL_PEERS_DIR", ROOT / "build" / "peers"))


def optional_peer(name: str) -> Optional[ModuleType]:
    """Imports a package, after installing it if need be. None, with a note, if that fails."""
    if not (HOME / "bin" / "pip").exists():
        venv.create(HOME, system_site_packages=True, with_pip=True)
    site.addsitedir(sysconfig.get_path("purelib", "venv", {"base": str(HOME)}))
    log = HOME / f"{name}.log"
    if not log.exists():
        print(f"Installing {name} from PyPI", file=sys.stderr)
        # ParaView's modules were built for Debian's numpy, so it has to stay.
        command = [str(HOME / "bin" / "pip"), "install", name, f"numpy=={numpy.__version__}"]
        log.write_bytes(subprocess.run(command, stdout=subprocess.PIPE,
                                       stderr=subprocess.STDOUT).stdout)
        importlib.invalidate_caches()
    try:
        return importlib.import_module(name)
    except (ImportError, ValueError, SystemError) as error:
        print(f"Leaving out {name}: {error}. See {log}; delete it to try again.", file=sys.stderr)
        return None
