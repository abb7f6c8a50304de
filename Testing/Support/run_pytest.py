"""Runs pytest inside pvpython, and tells CTest if every test was skipped."""

import sys

import pytest

SKIPPED = 77


class PassCounter:
    passed = 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed


# pvpython sends these streams through VTK's output window, where tests listen for warnings.
sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
counter = PassCounter()
status = pytest.main(["-q", "-rs", "-p", "no:cacheprovider", "--import-mode=importlib",
                      *sys.argv[1:]], plugins=[counter])
# Any exit, even with 0, would leave MPI without its orderly end.
if status or not counter.passed:
    sys.exit(int(status) or SKIPPED)
