"""The time and the memory that a call takes."""

import ctypes
import statistics
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable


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
