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


Runners = dict[str, Callable[[], Run]]


def medians(runners: Runners, repeats: int) -> dict[str, Run]:
    """The runners take turns, so that a slow spell of the machine falls on all alike."""
    return alternating_medians([{name: runner} for name, runner in runners.items()], repeats)


def alternating_medians(groups: list[Runners], repeats: int) -> dict[str, Run]:
    """A group is one job on each build. The same solve is a tenth slower after a pause than
    straight after another, so the order within a group is reversed in every other round."""
    seconds: dict[str, list[float]] = {name: [] for group in groups for name in group}
    peaks: dict[str, list[float]] = {name: [] for name in seconds}
    last: dict[str, Run] = {}
    for repeat in range(repeats):
        for group in groups:
            for name in list(group)[::-1 if repeat % 2 else 1]:
                last.pop(name, None)
                last[name] = group[name]()
                seconds[name].append(last[name].seconds)
                peaks[name].append(last[name].peak_bytes)
    return {name: Run(statistics.median(seconds[name]), statistics.median(peaks[name]), run.result)
            for name, run in last.items()}
