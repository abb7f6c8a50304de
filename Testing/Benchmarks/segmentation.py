#!/usr/bin/python3
"""Scores the segmentation on real scans with simulated clicks, beside that of the first release.

No target is scored with weights that were fitted on its patient. Each scan's margins are first cut
by random amounts, since the crop gives the answer away.
"""

import argparse
from dataclasses import dataclass
from multiprocessing import Pool
from pathlib import Path
from typing import Callable, Optional

import numpy as np

from Testing.Benchmarks.segmentation_core import RELEASE, Array, Session, build_release
from Testing.Benchmarks.segmentation_fit import Examples, fit, gather_examples
from Testing.Benchmarks.segmentation_series import cine_table, motion_table
from Testing.Benchmarks.segmentation_targets import (Case, Target, click_through, cropped, dice,
                                                     loose_box, random_voxel, targets_in)
from Testing.Support.data import DATA_DIR

CLICKS = 10
FLOOD = 5  # Times the object.
HARM = 0.1  # The Dice that a harmful click takes away.


@dataclass
class Run:
    """Each array has a row for each click: the Dice, the volume in objects, and the seconds."""

    target: Target
    deepest_first: Array
    random_first: Array
    boxed: Optional[Array]
    uncropped: Array


def run_on(number: int, target: Target, weights: Optional[Array], seed: int) -> Run:
    """Without weights, by the release."""
    def scores(case: Case, clicks: int, first: Optional[Array] = None,
               box: Optional[Array] = None) -> Array:
        session = Session(case.scan, case.spacing, weights, released=weights is None, box=box)
        return np.array([(dice(found, case.truth), found.sum() / case.truth.sum(), seconds)
                         for found, seconds in click_through(session, case, clicks, first)])

    random = np.random.default_rng([0, number, seed])
    whole = target.load()
    case = cropped(whole, random)
    first, box = random_voxel(case, random), loose_box(case, random)
    return Run(target, scores(case, CLICKS), scores(case, 1, first),
               None if weights is None else scores(case, 1, box=box), scores(whole, 1))


def weights_without(examples: list[Examples], group_of: Callable[[Target], str]) -> list[Array]:
    """For each target, the weights that the other groups give."""
    groups = sorted({group_of(each.target) for each in examples})
    others = [[each for each in examples if group_of(each.target) != group] for group in groups]
    fitted = dict(zip(groups, map(fit, others)))
    return [fitted[group_of(each.target)] for each in examples]


def print_table(headings: list[str], rows: list[list[str]]) -> None:
    for row in (headings, ["---"] * len(headings), *rows):
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def row_of(name: str, runs: list[Run]) -> list[str]:
    clicks = np.array([run.deepest_first for run in runs])
    firsts = [np.array([getattr(run, kind)[0] for run in runs if getattr(run, kind) is not None])
              for kind in ("random_first", "uncropped", "boxed")]
    dices = [clicks[:, 0, 0], *(first[:, 0] if len(first) else None for first in firsts),
             clicks[:, 4, 0], clicks[:, -1, 0]]
    floods = [(first[:, 1] > FLOOD).sum() for first in (clicks[:, 0], *firsts[:2])]
    return [name, str(len(runs)),
            *("-" if each is None else f"{np.median(each):.3f}" for each in dices),
            f"{(clicks[:, 0, 0] < 0.5).mean():.1%}", ", ".join(map(str, floods)),
            f"{(np.diff(clicks[:, :, 0]) < -HARM).mean():.2%}",
            f"{1000 * np.median(clicks[:, 0, 2]):.0f}, {1000 * np.median(clicks[:, 1:, 2]):.0f}"]


def report(title: str, runs: list[Run], each: bool) -> None:
    print(f"{title}\n")
    groups: dict[str, list[Run]] = {}
    for run in runs:
        groups.setdefault(run.target.name if each else run.target.set, []).append(run)
    print_table(["Targets", "Runs", "Click 1", "Random click 1", "Click 1, uncropped", "With a box",
                 "Click 5", "Click 10", "Under 0.5", "Floods: deepest, random, uncropped",
                 "Harmful clicks", "ms on one thread: first, further"],
                [row_of(*group) for group in (*groups.items(), ("All", runs))])


def main() -> None:
    parts = ["patients", "sets", "release", "cine", "motion"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA_DIR,
                        help="the folder of the public data: see docs/test-data.md")
    parser.add_argument("--seed", type=int, default=0, help="of the crops, clicks and boxes")
    parser.add_argument("--crops", type=int, default=1, help="random crops of each scan")
    parser.add_argument("--each", action="store_true", help="print a row for each target")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="run some parts")
    options = parser.parse_args()
    if options.crops < 1:
        parser.error("--crops must be at least 1")
    targets = targets_in(options.data)

    def score(title: str, weights: list[Optional[Array]]) -> None:
        jobs = [(number, *job, options.seed + crop) for crop in range(options.crops)
                for number, job in enumerate(zip(targets, weights))]
        with Pool() as pool:
            report(f"Median Dice {title}", pool.starmap(run_on, jobs, chunksize=1), options.each)

    examples = gather_examples(targets) if {"patients", "sets"} & set(options.only) else []
    if "patients" in options.only:
        score("with each patient left out of the fit",
              [*weights_without(examples, lambda target: target.patient)])
    if "sets" in options.only:
        score("with each whole set left out of the fit",
              [*weights_without(examples, lambda target: target.set)])
    if "release" in options.only:
        build_release()
        score(f"of release {RELEASE}, whose constants were chosen on the sarcomas",
              [None] * len(targets))
    if "cine" in options.only:
        print("The cine's left ventricle: the median and range over each phase without a contour\n")
        print_table(*cine_table(options.data / "sunnybrook-cine"))
    if "motion" in options.only:
        print("Targets that are moved, with the built-in weights: Dice with the moved first mask\n")
        print_table(*motion_table(targets))


if __name__ == "__main__":
    main()
