"""Timings of several builds, in an order that favours none."""

import statistics
from collections import defaultdict
from dataclasses import replace
from typing import Callable

from Testing.Benchmarks.measure import Run

Runners = dict[str, Callable[[], Run]]


def alternating_medians(groups: list[Runners], repeats: int) -> dict[str, Run]:
    """A group is one job on each build. The same solve is a tenth slower after a pause than
    straight after another, so the order within a group is reversed in every other round."""
    runs: dict[str, list[Run]] = defaultdict(list)
    for repeat in range(repeats):
        for group in groups:
            for name in list(group)[::-1 if repeat % 2 else 1]:
                runs[name].append(group[name]())
    return {name: replace(each[-1], seconds=statistics.median(run.seconds for run in each))
            for name, each in runs.items()}
