"""The survey's maps, and timed solves of them by Core's solvers or by scikit-fmm."""

import ctypes
import os
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EIKONAL_BUILD_DIR", ROOT / "build"))

# In the order of Core's enums.
MAPS = ["Empty", "Barriers", "Random", "Checkerboard"]
SOLVERS = ["Auto", "FMM", "FMMFib", "SFMM", "UFMM", "GMM", "FIM", "FSM", "LSM", "DDQM", "USFMM"]
PEER = "scikit-fmm"


@dataclass(frozen=True)
class Case:
    """One map. `value` is its number of barriers or its maximum speed, and 0 for Empty."""

    map: str
    dimensions: int
    side: int
    value: int = 0

    @property
    def size(self) -> list[int]:
        last = 2 * self.side if self.map == "Barriers" else self.side
        return [self.side] * (self.dimensions - 1) + [last]

    def __str__(self) -> str:
        value = "" if self.map == "Empty" else f" {self.value}"
        return f"{self.map}{value}, {'x'.join(map(str, self.size))}"


@dataclass
class Result:
    seconds: float
    times: NDArray[np.float64]
    work: list[int]  # Updates, queue operations and sweeps.


@cache
def library() -> ctypes.CDLL:
    path = BUILD / "lib" / "libSurvey.so"
    if not path.exists():
        raise SystemExit(f"{path} is missing. Start this as ./run bench survey, which builds it.")
    loaded = ctypes.CDLL(str(path))
    loaded.timeSolve.restype = ctypes.c_double
    return loaded


def pointer(array: NDArray[Any]) -> ctypes.c_void_p:
    return array.ctypes.data_as(ctypes.c_void_p)


class Map:
    """A case's speeds, with the seed at the centre, or beside a corner for Barriers."""

    def __init__(self, case: Case) -> None:
        unused = 4 - case.dimensions
        start = 1 if case.map == "Barriers" else case.side // 2
        self.size = np.array(case.size + [1] * unused, np.int64)
        self.seed = np.array([start] * case.dimensions + [0] * unused, np.float64)
        self.spacing = np.empty(4)
        speed = np.empty(case.size[::-1], np.float32)
        library().makeMap(MAPS.index(case.map), pointer(self.size), ctypes.c_double(case.value),
                          case.value, pointer(speed), pointer(self.spacing))
        self.speed = speed.astype(np.float64)

    def solve(self, solver: str, limit: float, fim_epsilon: float = 0,
              target: Optional[Sequence[int]] = None, heuristic: bool = False) -> Optional[Result]:
        """Returns None past `limit` seconds. Walls get the time 0."""
        if solver == PEER:
            return self.solve_by_peer()
        times = np.empty_like(self.speed)
        work = np.zeros(3, np.int64)
        goal = None if target is None else np.array([*target, 0, 0][:4], np.float64)
        seconds = library().timeSolve(
            SOLVERS.index(solver), ctypes.c_double(fim_epsilon), pointer(self.size),
            pointer(self.spacing), pointer(self.speed), pointer(self.seed),
            None if goal is None else pointer(goal), int(heuristic),
            ctypes.c_double(limit), pointer(times), pointer(work))
        if seconds < 0:
            raise SystemExit(f"{solver} failed.")
        return Result(seconds, times, work.tolist()) if 0 < seconds <= limit else None

    def solve_by_peer(self) -> Result:
        import skfmm

        level_set = np.ones_like(self.speed)
        level_set[(int(self.seed[0]),) * self.speed.ndim] = 0
        start = time.perf_counter()
        times = skfmm.travel_time(level_set, self.speed, dx=float(self.spacing[0]), order=1)
        return Result(time.perf_counter() - start, np.ma.filled(times, 0), [0, 0, 0])

    def errors(self, times: NDArray[np.float64], exact: NDArray[np.float64]) -> list[float]:
        """The survey's norms: L1 integrated over the domain, and L-infinity."""
        error = np.abs(times - exact)
        return [float(error.sum() * self.spacing[:error.ndim].prod()), float(error.max())]
