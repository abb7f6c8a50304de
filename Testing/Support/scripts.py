"""Runs the example scripts as a user does."""

import subprocess
from typing import Any

from Testing.Support.data import ROOT


def run_example(name: str, *arguments: Any, **options: Any) -> subprocess.CompletedProcess:
    command = ["pvpython", "--disable-registry", "--no-mpi", "--", ROOT / "Plugin/Examples" / name]
    return subprocess.run([*map(str, command), *map(str, arguments)], capture_output=True,
                          text=True, **options)
