"""Runs pytest inside pvpython. It names each skipped test, and tells CTest if all were skipped."""

import os
import sys

import pytest

SKIPPED = 77


class Tally:
    def __init__(self):
        self.passed = 0
        self.skipped = []

    def pytest_collectreport(self, report):
        if report.skipped:
            reason = report.longrepr[2].removeprefix("Skipped: ")
            self.skipped.append((report.nodeid.partition("::")[2] or report.nodeid, reason))

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed
        self.pytest_collectreport(report)


# pvpython sends these streams through VTK's output window, where tests listen for warnings.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
tally = Tally()
plugins = [tally]
if "EIKONAL_DIGESTS" in os.environ:
    from Testing.Support.same_bits import SameBits
    plugins.append(SameBits(os.environ["EIKONAL_DIGESTS"]))
status = pytest.main(["-q", "-p", "no:cacheprovider", "--import-mode=importlib", *sys.argv[1:]],
                     plugins=plugins)
for name, reason in tally.skipped:
    print(f"Skipped {name} because: {reason}\n", end="", flush=True)  # For list_skipped.py.
# Any exit, even with 0, would leave MPI without its orderly end.
if status or not tally.passed:
    sys.exit(int(status) or SKIPPED)
