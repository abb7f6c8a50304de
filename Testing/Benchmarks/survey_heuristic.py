"""The survey's maps up to a target, with the heuristic and without."""

import math
from typing import Iterable

import numpy as np

from Testing.Benchmarks.survey_core import Case, Map
from Testing.Benchmarks.survey_report import table

GUIDED = ["FMM", "FMMFib", "SFMM", "UFMM", "USFMM"]
REACH = 0.45  # Of the map's side: 180 voxels of 400.
TARGETS = 8


def targets_of(case: Case) -> list[list[int]]:
    """In random directions from the seed, or among the barriers in the last room."""
    random = np.random.default_rng(0)
    if case.map == "Barriers":
        return [[*random.integers(0, case.side, case.dimensions - 1), case.size[-1] - 2]
                for _ in range(TARGETS)]
    ways = random.normal(size=(TARGETS, case.dimensions))
    ways *= REACH * case.side / np.linalg.norm(ways, axis=1, keepdims=True)
    return (case.side // 2 + ways.round()).astype(int).tolist()


def row_of(case: Case, solvers: list[str]) -> list[str]:
    made = Map(case)
    seconds, updates = np.zeros((len(solvers), 2)), np.zeros(2)
    error = 0.0
    for target in targets_of(case):
        for number, solver in enumerate(solvers):
            plain, guided = (made.solve(solver, math.inf, target=target, heuristic=flag)
                             for flag in (False, True))
            assert plain and guided
            seconds[number] += plain.seconds, guided.seconds
            updates += plain.work[0], guided.work[0]
            voxel = tuple(target[::-1])
            error = max(error, abs(guided.times[voxel] / plain.times[voxel] - 1))
    return [str(case), f"{updates[1] / updates[0]:.2f}", f"{error:.1e}",
            *(f"{guided / plain:.2f}" for plain, guided in seconds)]


def compare(cases: Iterable[Case], solvers: list[str]) -> str:
    """The updates and each solver's time, as shares of those without it."""
    guided = [solver for solver in solvers if solver in GUIDED]
    return table(["With the heuristic", "Updates", "Largest error at the target", *guided],
                 [row_of(case, guided) for case in cases])
