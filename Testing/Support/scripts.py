"""Runs scripts as a user does."""

import subprocess
import sys
from pathlib import Path
from typing import Any

from Testing.Support.data import ROOT

# The Python that ParaView was built for, which may not be the first on PATH.
PLAIN_PYTHON = Path(sys.base_prefix, "bin/python3")


def run_script(script: Path, *arguments: Any, **options: Any) -> subprocess.CompletedProcess:
    command = ["pvpython", "--disable-registry", "--no-mpi", "--", script]
    return subprocess.run([*map(str, command), *map(str, arguments)], capture_output=True,
                          text=True, **options)


def run_example(name: str, *arguments: Any, **options: Any) -> subprocess.CompletedProcess:
    return run_script(ROOT / "Plugin/Examples" / name, *arguments, **options)
