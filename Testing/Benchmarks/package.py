#!/usr/bin/env python3
"""arrival_time beside the compiled filter on a large grid, and scikit-fmm on a small."""

import argparse
import statistics
import time
from typing import Any, Callable

import eikonal
import numpy as np
import skfmm

from Testing.Support.images import image_of

LARGE, SMALL = (159,) * 3, (32,) * 2


def median_seconds(calls: list[Callable[[], Any]], repeats: int) -> list[float]:
    """They take turns, so that a slow spell of the machine falls on all."""
    taken: list[list[float]] = [[] for _ in calls]
    for _ in range(repeats + 1):
        for call, seconds in zip(calls, taken):
            start = time.perf_counter()
            call()
            seconds.append(time.perf_counter() - start)
    return [statistics.median(seconds[1:]) for seconds in taken]


def speeds_on(shape: tuple[int, ...]) -> dict[str, np.ndarray]:
    drawn = {"Empty": np.ones(shape), "Random": np.random.default_rng(0).uniform(1, 10, shape)}
    return {name: np.asfortranarray(speed, np.float32) for name, speed in drawn.items()}


def beside_the_filter(speed: np.ndarray, repeats: int) -> list[float]:
    image, seed = image_of(speed), [size // 2 for size in speed.shape]

    def update() -> None:
        solver = eikonal.vtkEikonalArrivalTime()
        solver.SetInputData(image)
        solver.SetSeedPoints(seed)
        solver.Update()

    return median_seconds([lambda: eikonal.arrival_time(speed, seed), update], repeats)


def beside_scikit_fmm(speed: np.ndarray, repeats: int) -> list[float]:
    speed = np.ascontiguousarray(speed, float)  # As scikit-fmm takes it.
    level, seed = np.ones(speed.shape), tuple(size // 2 for size in speed.shape)
    level[seed] = 0
    return median_seconds([lambda: eikonal.arrival_time(speed, seed),
                           lambda: skfmm.travel_time(level, speed, order=1)], repeats)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=21, help="on the large grid")
    repeats = parser.parse_args().repeats
    print("| Grid | Speeds | arrival_time | Beside | Its time | Ratio |\n|---|---|---|---|---|---|")
    for shape, other, compare, count in ((LARGE, "a new filter", beside_the_filter, repeats),
                                         (SMALL, "scikit-fmm", beside_scikit_fmm, 100 * repeats)):
        for name, speed in speeds_on(shape).items():
            ours, theirs = compare(speed, count)
            print(f"| {' x '.join(map(str, shape))} | {name} | {1000 * ours:.3g} ms | {other} | "
                  f"{1000 * theirs:.3g} ms | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main()
