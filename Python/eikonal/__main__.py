"""Tells a ParaView that has no compiled plugin where Eikonal's Python plugin is."""

import argparse
import os
import shlex
import subprocess
import sys
from pathlib import Path

from ._version import VERSION

PACKAGE = Path(__file__).absolute().parent


def settings() -> dict[str, str]:
    """The variables to set. Each keeps the folders that it has, after ours."""
    folders = {"PV_PLUGIN_PATH": PACKAGE / "plugin"}
    if sys.version_info[:2] == (3, 11):
        folders["PYTHONPATH"] = PACKAGE / "startup"  # Its one file says why.
    return {name: os.pathsep.join(filter(None, dict.fromkeys(
                [str(folder), *os.environ.get(name, "").split(os.pathsep)])))
            for name, folder in folders.items()}


def main() -> int:
    parser = argparse.ArgumentParser(prog="eikonal-paraview", description=__doc__)
    parser.add_argument("--version", action="version", version=f"Eikonal {VERSION}")
    parser.add_argument("command", nargs=argparse.REMAINDER,
                        help="a program to start with the plugin, such as paraview or pvpython, "
                             "and its arguments. With none, it prints the setting that is needed")
    command = parser.parse_args().command
    if command:
        try:
            return subprocess.call(command, env={**os.environ, **settings()})
        except OSError as error:
            parser.exit(127, f"Cannot start {command[0]}: {error.strerror}.\n")
    version = "{}.{}".format(*sys.version_info)
    print(f"This copy is for a ParaView whose Python, in Help > About, is "
          f"{'3.12 or later' if sys.version_info >= (3, 12) else version}.\n"
          f"Load this file in Tools > Manage Plugins, and tick Auto Load:\n"
          f"  {PACKAGE / 'plugin' / 'EikonalPython.py'}\n"
          "Or start ParaView, or pvpython, after this. Debian 12's has no other way.",
          file=sys.stderr, flush=True)
    for name, value in settings().items():
        print(f'set "{name}={value}"' if os.name == "nt" else f"export {name}={shlex.quote(value)}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
