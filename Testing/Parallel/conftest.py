"""Every rank runs every test, in step with the others."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from Testing.Parallel.pieces import CONTROLLER, RANK, RANKS


def pytest_runtest_logreport(report):
    """The other ranks would wait for one that has failed. Ending it makes MPI end them."""
    if report.failed and RANKS > 1:
        print(f"\nRank {RANK} failed {report.nodeid}\n{report.longrepr}", file=sys.__stderr__,
              flush=True)
        os._exit(1)


@pytest.fixture
def shared_path():
    """An empty folder, the same on all ranks."""
    path = Path(os.environ["EIKONAL_BUILD_DIR"]) / "Testing" / "Parallel" / f"ranks{RANKS}"
    CONTROLLER.Barrier()
    if RANK == 0:
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir(parents=True)
    CONTROLLER.Barrier()
    return path
