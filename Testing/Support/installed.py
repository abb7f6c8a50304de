"""Runs commands as someone would who has an installed Eikonal, and no build of it."""

import os
import subprocess
from pathlib import Path

BUILD = Path(os.environ["EIKONAL_BUILD_DIR"])
CMAKE = Path(os.environ["EIKONAL_CMAKE"])
OURS = ("PV_PLUGIN_PATH", "PYTHONPATH", "LD_LIBRARY_PATH", "EIKONAL_BUILD_DIR")


def run(*command, **variables):
    """The output of a command that must succeed, with no variable that leads to the build."""
    environment = {name: value for name, value in os.environ.items() if name not in OURS}
    environment.update({name: str(value) for name, value in variables.items()})
    done = subprocess.run(list(map(str, command)), cwd="/", env=environment, text=True,
                          capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install_and_move(folder):
    """The prefix, which has a space in its name."""
    run(CMAKE, "--install", BUILD, "--prefix", folder / "first place")
    return (folder / "first place").rename(folder / "second place")
