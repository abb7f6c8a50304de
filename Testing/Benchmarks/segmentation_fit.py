#!/usr/bin/python3
"""Fits the segmentation's weights to the public scans, and prints them for Constants.h.

The score's weights make good candidates likely, by a softmax over those of each first click. The
boundary's are a logistic regression over the cells that corrections weigh.
"""

import argparse
import re
from collections import Counter
from dataclasses import dataclass
from multiprocessing import Pool
from pathlib import Path
from typing import Optional

import numpy as np
from scipy import optimize, special

from Testing.Benchmarks.segmentation_core import CUES, MEASURES, ROOT, Array, Session
from Testing.Benchmarks.segmentation_targets import (Case, Target, click_through, coarsened,
                                                     cropped, deepest, loose_box, random_voxel,
                                                     targets_in)
from Testing.Support.data import DATA_DIR

CONSTANTS = ROOT / "Core/Segmentation/Constants.h"
FLOOD = 4  # Beyond this many times the object, the loss is 1 more. Below its inverse, a half.
DICE_SCALE = 0.04  # A candidate whose Dice is lower by this is 1 / e as right.
RISK = 12  # How much the expected loss counts beside the cross-entropy.
CELLS = 1500  # Those drawn from each correction.


@dataclass
class Examples:
    """One target's tables, as Session gives them, with voxels in shares of the object."""

    target: Target
    candidates: list[Array]
    cells: Array


def candidates_in(case: Case, click: Array, box: Optional[Array] = None) -> Array:
    session = Session(case.scan, case.spacing, box=box, clicks=[click], are_seeds=[True])
    table = session.candidates(case.truth)
    table[:, -2:] /= case.truth.sum()
    return table


def examples_of(number: int, target: Target) -> Examples:
    random = np.random.default_rng([1, number])
    whole = target.load()
    case = cropped(whole, random)
    box = loose_box(case, random)
    candidates = [candidates_in(case, deepest(case.truth, case.spacing)[1], box)]
    # Users do not crop their scans, and there the body's outline is the strongest rival. And their
    # objects may have far fewer voxels than these.
    for shown in (case, whole, coarsened(whole)):
        clicks = deepest(shown.truth, shown.spacing)[1], random_voxel(shown, random)
        candidates += [candidates_in(shown, click) for click in clicks]

    session, cells = Session(case.scan, case.spacing), []
    for correction, _ in enumerate(click_through(session, case, 10)):
        table = session.cells(case.truth)
        # Far from the boundary, the prior alone decides.
        table = table[np.abs(table[:, CUES.index("Prior")]) < 4]
        # The n-th correction counts by 1 / n, since most users stop early.
        table[:, -2:] *= max(len(table) / CELLS, 1) / case.truth.sum() / max(correction, 1)
        cells.append(table[random.permutation(len(table))[:CELLS]])
    return Examples(target, [table for table in candidates if len(table)], np.concatenate(cells))


def gather_examples(targets: list[Target]) -> list[Examples]:
    with Pool() as pool:
        return pool.starmap(examples_of, enumerate(targets), chunksize=1)


def fit_score(examples: list[Examples]) -> Array:
    # A set counts by the root of its size, so that the large ones do not drown the small.
    sizes = Counter(each.target.set for each in examples)
    tables = [table for each in examples for table in each.candidates]
    shares = np.array([sizes[each.target.set] for each in examples for _ in each.candidates])**-0.5
    shares /= shares.sum()
    click = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
    starts = np.searchsorted(click, np.arange(len(tables)))
    rows = np.concatenate(tables).astype(float)
    scales = rows[:, :-2].std(axis=0)
    measures, dices = rows[:, :-2] / scales, 2 * rows[:, -1] / (rows[:, -2] + 1)
    losses = 1 - dices + (rows[:, -2] > FLOOD) + (rows[:, -2] < 1 / FLOOD) / 2

    def log_softmax(scores: Array) -> Array:
        return np.array(scores - np.logaddexp.reduceat(scores, starts)[click])

    right = np.exp(log_softmax(dices / DICE_SCALE))

    def cost(weights: Array) -> tuple[float, Array]:
        logs = log_softmax(measures @ weights)
        chances = np.exp(logs)
        expected = np.add.reduceat(chances * losses, starts)
        slopes = chances * (1 + RISK * (losses - expected[click])) - right
        return (RISK * shares @ expected - shares[click] @ (right * logs),
                (shares[click] * slopes) @ measures)

    return np.array(optimize.minimize(cost, np.zeros(len(MEASURES)), jac=True).x / scales)


def fit_boundary(examples: list[Examples]) -> Array:
    rows = np.concatenate([each.cells for each in examples]).astype(float)
    cues, (voxels, true) = rows[:, :-2], rows[:, -2:].T / rows[:, -2].sum()

    def cost(weights: Array) -> tuple[float, Array]:
        odds = cues @ weights
        return (voxels @ np.logaddexp(0, odds) - true @ odds,
                (voxels * special.expit(odds) - true) @ cues)

    return np.array(optimize.minimize(cost, np.zeros(len(CUES)), jac=True).x)


def fit(examples: list[Examples]) -> Array:
    return np.concatenate([fit_score(examples), fit_boundary(examples)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA_DIR,
                        help="the folder of the public data: see docs/test-data.md")
    parser.add_argument("--write", action="store_true", help="put the weights into Constants.h")
    options = parser.parse_args()
    weights = fit(gather_examples(targets_in(options.data)))
    text = CONSTANTS.read_text()
    for name, own in zip(("scoreWeights", "boundaryWeights"), np.split(weights, [len(MEASURES)])):
        line = f"{name}{{{', '.join(f'{weight:.3g}' for weight in own)}}}"
        text = re.sub(name + r"\{.*?\}", line, text)
        print(line)
    if options.write:
        CONSTANTS.write_text(text)


if __name__ == "__main__":
    main()
