#!/usr/bin/env python3
"""Speeds that depend on direction: Auto's time and memory on smooth random fibres, beside
scikit-fmm on random isotropic speeds, and the errors on turned constant tensors."""

import argparse
from functools import partial

import eikonal
import numpy as np
import skfmm

from Testing.Benchmarks.measure import medians, timed
from Testing.Support.tensors import everywhere, exact_times, smooth_fibres, turned

SPACING = np.array([1, 0.8, 1.3])
SMOOTHING = 8  # The fibres' sigma, in voxels.
TURNS = 5


def race(side: int, repeats: int) -> None:
    shape, seed = (side,) * 3, (side // 2,) * 3
    ones = np.ones(shape, np.float32)
    fibres = smooth_fibres(shape, SMOOTHING).astype(np.float32)
    tensors = np.eye(3, dtype=np.float32) + 8 * fibres[..., None] * fibres[..., None, :]
    speed, level = np.random.default_rng(0).uniform(1, 100, shape), np.ones(shape)
    level[seed] = 0
    on_fibres = partial(eikonal.arrival_time, ones, seed, fibre_array=fibres, fibre_ratio=3)
    calls = {
        "scikit-fmm, on random speeds": partial(skfmm.travel_time, level, speed, order=1),
        "Auto, on fibres": on_fibres,
        "The same as 9 components": partial(eikonal.arrival_time, ones, seed, tensor_array=tensors),
        "On one thread": partial(on_fibres, number_of_threads=1),
        "In double": partial(on_fibres, precision="Double")}
    runs = medians({name: partial(timed, call) for name, call in calls.items()}, repeats)
    peer = next(iter(runs.values()))
    print("| Solve | Seconds | Times as fast | Bytes a voxel, beyond input and output |")
    print("|---|---|---|---|")
    for name, run in runs.items():
        outputs = [run.result] if run is peer else [run.result.times, run.result.reached]
        extra = (run.peak_bytes - sum(array.nbytes for array in outputs)) / ones.size
        print(f"| {name} | {run.seconds:.3f} | {peer.seconds / run.seconds:.1f} | {extra:.1f} |")


def mean_error(tensor: np.ndarray, side: int) -> float:
    shape, seed = (side,) * 3, (side // 2,) * 3
    times = eikonal.arrival_time(np.ones(shape), seed, spacing=SPACING,
                                 tensor_array=everywhere(tensor, shape)).times
    exact = exact_times((np.moveaxis(np.indices(shape), 0, -1) - seed) * SPACING, tensor)
    return float(np.abs(times - exact).mean() / exact.mean())


def furthest_stray(tensor: np.ndarray, side: int) -> float:
    shape = (side,) * 3
    seed, *targets = np.random.default_rng(0).uniform(0, side - 1, (41, 3))
    paths = eikonal.minimal_paths(np.ones(shape), seed, targets, spacing=SPACING,
                                  tensor_array=everywhere(tensor, shape))
    return max(np.linalg.norm(np.cross(path.points - seed, target - seed), axis=1).max()
               / np.linalg.norm(target - seed) for path, target in zip(paths, targets))


def errors() -> None:
    print("\n| Speeds | Error at 41 | At 81 | At 161 | Furthest from straight, in voxels |")
    print("|---|---|---|---|---|")
    for speeds in (1, 1, 1), (2, 1, 1), (5, 2, 1), (10, 1, 1), (10, 10, 1):
        tensors = [turned(speeds, 100 + turn) for turn in range(TURNS)]
        worst = [max(mean_error(tensor, side) for tensor in tensors) for side in (41, 81, 161)]
        print(f"| {':'.join(map(str, speeds))} |", *(f"{error:.1%} |" for error in worst),
              f"{max(furthest_stray(tensor, 81) for tensor in tensors):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=129)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--no-errors", action="store_true", help="times and memory only")
    settings = parser.parse_args()
    race(settings.side, settings.repeats)
    if not settings.no_errors:
        errors()


if __name__ == "__main__":
    main()
