"""Times Eikonal's filters, and the floor that no solver can go below."""

import ctypes
import statistics
import time
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
from eikonal import vtkEikonalArrivalTime, vtkEikonalArrivalTime4D

from Testing.Benchmarks.Peers.maps import Map
from Testing.Benchmarks.survey_core import BUILD, pointer
from Testing.Support.images import field_of, image_of
from Testing.Support.series import series_of, stacked
from Testing.Support.updates import configure


@dataclass
class Run:
    seconds: float
    peak_bytes: float  # Above what the process held before.
    result: Any


def resident_bytes(key: str) -> float:
    return 1024 * float(Path("/proc/self/status").read_text().split(key)[1].split()[0])


def timed(call: Callable[[], Any]) -> Run:
    """All memory is given back to the system first, so the call pays for every page it uses."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
    before = resident_bytes("VmRSS:")
    start = time.perf_counter()
    result = call()
    return Run(time.perf_counter() - start, resident_bytes("VmHWM:") - before, result)


def medians(runners: dict[str, Callable[[], Run]], repeats: int) -> dict[str, Run]:
    """The runners take turns, so that a slow spell of the machine falls on all alike."""
    seconds: dict[str, list[float]] = {name: [] for name in runners}
    last: dict[str, Run] = {}
    for _ in range(repeats):
        for name, runner in runners.items():
            last.pop(name, None)
            last[name] = runner()
            seconds[name].append(last[name].seconds)
    return {name: Run(statistics.median(seconds[name]), run.peak_bytes, run.result)
            for name, run in last.items()}


class Filter:
    """Whole updates of a new arrival-time filter on one map."""

    def __init__(self, on: Map, precision: str = "Float") -> None:
        speed = on.speed.astype("f4" if precision == "Float" else "f8", copy=False)
        self.is_4d = speed.ndim == 4
        self.input = (series_of if self.is_4d else image_of)(speed, spacing=[on.spacing] * 3)
        self.settings = {"SeedPoints": [place * on.spacing for place in (*on.seed, 0)[:3]],
                         "Precision": precision, "Unreached": "Infinity", "NumberOfThreads": 2}
        if self.is_4d:
            self.settings["SeedSteps"] = [on.seed[3]]

    def run(self, limit: float = np.inf, **settings: Any) -> Run:
        """The result is the filter, or None if it was aborted after `limit` seconds."""
        solver = vtkEikonalArrivalTime4D() if self.is_4d else vtkEikonalArrivalTime()
        if self.is_4d:
            solver.SetInputConnection(self.input.GetOutputPort())
        configure(solver, None if self.is_4d else self.input, **{**self.settings, **settings})
        deadline = time.perf_counter() + limit
        if limit < np.inf:
            solver.AddObserver("ProgressEvent", lambda caller, _: time.perf_counter() > deadline
                               and caller.SetAbortExecute(True))
        run = timed(solver.Update)
        is_whole = solver.GetOutput().GetNumberOfPoints() > 0
        if not is_whole and time.perf_counter() < deadline:
            raise SystemExit(f"The filter failed with {settings}.")
        return Run(run.seconds, run.peak_bytes, solver if is_whole else None)


def times_of(run: Run) -> np.ndarray:
    return stacked(run.result)


def visits_a_tile(run: Run) -> float:
    output = run.result.GetOutput()
    return float(field_of(output, "TileVisits") / field_of(output, "Tiles"))


@cache
def probes() -> ctypes.CDLL:
    library = ctypes.CDLL(str(BUILD / "lib" / "libProbes.so"))
    library.targetInUse.restype = ctypes.c_char_p
    return library


def vector_target() -> str:
    name = str(probes().targetInUse().decode())
    return name.replace("AVX3", "AVX-512")


@contextmanager
def without_avx512() -> Iterator[None]:
    probes().allowAvx512(False)
    try:
        yield
    finally:
        probes().allowAvx512(True)


def floor_seconds(on: Map, times: np.ndarray) -> float:
    """One pass of the update over arrays that are already in memory, on one thread."""
    speed, times = (np.asfortranarray(array, np.float32) for array in (on.speed, times))
    strides = np.array(speed.strides, np.int64) // speed.itemsize
    out = np.ones_like(times)
    return min(timed(lambda: probes().floorPass(
        speed.ndim, pointer(strides), ctypes.c_int64(speed.size), pointer(speed), pointer(times),
        pointer(out))).seconds for _ in range(5))
