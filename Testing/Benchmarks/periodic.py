#!/usr/bin/env python3
"""What periodic borders on all axes cost Auto, against a plain solve from the same seed."""

import argparse
from functools import partial

import eikonal
import numpy as np

from Testing.Benchmarks.measure import medians, timed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=15)
    repeats = parser.parse_args().repeats
    print("| Grid | Speeds | Seed | Plain | Periodic, against that |\n|---|---|---|---|---|")
    for shape in (159,) * 3, (128,) * 3, (2001,) * 2:
        drawn = {"Empty": np.ones(shape), "Random": np.random.default_rng(0).uniform(1, 100, shape)}
        for name, speed in drawn.items():
            for place, share in ("Centre", 2), ("Off centre", 7):
                solve = partial(eikonal.arrival_time, speed.astype(np.float32),
                                [size // share for size in shape])
                plain, periodic = medians(
                    {str(flag): partial(timed, partial(solve, periodic=flag))
                     for flag in (False, True)}, repeats).values()
                print(f"| {' x '.join(map(str, shape))} | {name} | {place} | "
                      f"{1000 * plain.seconds:.0f} ms | {periodic.seconds / plain.seconds:.2f} |")


if __name__ == "__main__":
    main()
