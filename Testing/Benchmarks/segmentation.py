#!/usr/bin/python3
"""Scores EikonalSegmentation on real scans with simulated clicks, and times a click on the head.

Each scan's margins are first cut by random amounts, since the crop gives the answer away. Click 1
is the voxel deepest inside the true mask. Each later click is the deepest voxel of the error: a
seed if it was missed, and a background point if it was spilt. --first-depth places click 1 worse.
"""

import argparse
import csv
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, Iterator, List, Optional, Tuple

import eikonal
import nibabel
import numpy as np
from scipy import ndimage

from Testing.Support.data import DATA_DIR, HEAD, HEAD_VENTRICLE, head_edge_speed
from Testing.Support.images import array_of, image_of
from Testing.Support.peers import skfmm_times

REPORTED_CLICKS = (1, 3, 5, 10)
MODALITIES = ("CT", "MR_T1", "PET")


@dataclass
class Case:
    name: str
    group: str
    scan: np.ndarray
    truth: np.ndarray
    spacing: np.ndarray
    scored: np.ndarray  # The voxels for which the truth is known.


def load(name: str, group: str, scan: Path, truth: Path, label: Optional[int] = None) -> Case:
    file, labels = nibabel.load(scan), np.asarray(nibabel.load(truth).dataobj)
    mask = labels > 0 if label is None else labels == label
    return Case(name, group, np.asarray(file.dataobj, np.float32), mask,
                np.array(file.header.get_zooms(), float), np.ones_like(mask))


def organs_in(data: Path) -> Iterator[Case]:
    """No constant of the method was chosen on these."""
    for row in csv.DictReader((data / "organs/targets.csv").read_text().splitlines()):
        folder = data / "organs" / row["folder"]
        yield load(f"{row['folder']} {row['target']}", row["folder"].split("/")[0],
                   folder / "image.nii.gz", folder / "mask.nii.gz", int(row["label"]))


def tuning_scans_in(data: Path) -> Iterator[Case]:
    """The method's constants were chosen on these, so their scores flatter it."""
    for patient in sorted((data / "ibsi-sarcoma").glob("STS_*")):
        for modality in MODALITIES:
            yield load(f"{patient.name} {modality}", modality, patient / f"{modality}_image.nii.gz",
                       patient / f"{modality}_mask.nii.gz")
    for phase in ("ED", "ES"):
        folder = data / "sunnybrook-cine"
        heart = load(f"LV {phase}", f"LV {phase}", folder / f"{phase}_image.nii.gz",
                     folder / f"{phase}_lv_mask.nii.gz")
        heart.scored &= heart.truth.any(axis=(0, 1))  # Only some slices have contours.
        yield heart


def cut_margins(case: Case, random: np.random.Generator) -> Case:
    """Takes anything from none to all of the margin off each of the six sides."""
    (box,) = ndimage.find_objects(case.truth.astype(np.uint8))
    kept = tuple(slice(random.integers(0, span.start + 1), random.integers(span.stop, size + 1))
                 for span, size in zip(box, case.truth.shape))
    return Case(case.name, case.group, case.scan[kept], case.truth[kept], case.spacing,
                case.scored[kept])


def depths_in(voxels: np.ndarray, spacing: np.ndarray) -> Tuple[np.ndarray, np.ndarray]:
    """The depth and the world position of each voxel of a set that is not empty."""
    (box,) = ndimage.find_objects(voxels.astype(np.uint8))
    depths = ndimage.distance_transform_edt(np.pad(voxels[box], 1), spacing)
    places = np.argwhere(depths > 0) - 1 + [span.start for span in box]
    return depths[depths > 0], places * spacing


def deepest(voxels: np.ndarray, spacing: np.ndarray) -> Tuple[float, np.ndarray]:
    """The depth and the world position of the voxel that lies deepest in a set."""
    if not voxels.any():
        return 0, np.zeros(3)
    depths, points = depths_in(voxels, spacing)
    return depths.max(), points[depths.argmax()]


def point_at_depth(case: Case, share: float, random: np.random.Generator) -> np.ndarray:
    """The world position of a random voxel at about this share of the mask's greatest depth."""
    depths, points = depths_in(case.truth, case.spacing)
    misses = np.abs(depths / depths.max() - share)
    return random.choice(points[misses <= misses.min() + 0.05])


def dice(found: np.ndarray, truth: np.ndarray) -> float:
    return 2 * np.count_nonzero(found & truth) / (np.count_nonzero(found) + np.count_nonzero(truth))


def timed_update(algorithm: Any) -> float:
    start = time.perf_counter()
    algorithm.Update()
    return time.perf_counter() - start


def click_through(case: Case, clicks: int, first: Optional[np.ndarray] = None) -> np.ndarray:
    """A row for each click: the Dice after it, and its seconds."""
    segmenter = eikonal.vtkEikonalSegmentation()
    segmenter.SetInputData(image_of(case.scan, "Image", tuple(case.spacing)))
    found = np.zeros_like(case.truth)
    rows: List[Tuple[float, float]] = []
    for _ in range(clicks):
        missed, seed = deepest(case.truth & ~found, case.spacing)
        spilt, background = deepest(found & ~case.truth, case.spacing)
        if first is not None and not rows:
            segmenter.AddSeedPoint(*first)
        elif spilt > missed:
            segmenter.AddBackgroundPoint(*background)
        elif missed > 0:
            segmenter.AddSeedPoint(*seed)
        seconds = timed_update(segmenter)
        found = (array_of(segmenter.GetOutput(), "Segmentation") > 0) & case.scored
        rows.append((dice(found, case.truth), seconds))
    return np.array(rows)


def report_accuracy(options: argparse.Namespace) -> None:
    shown = [count for count in REPORTED_CLICKS if count <= options.clicks]
    random = np.random.default_rng(options.seed)

    def run_on(whole: Case) -> np.ndarray:
        case = cut_margins(whole, random)
        share = options.first_depth
        first = point_at_depth(case, share, random) if share < 1 else None
        return click_through(case, options.clicks, first)

    def print_row(name: str, runs: List[np.ndarray]) -> None:
        medians = np.median(runs, axis=0)
        cells = [f"{medians[n - 1, 0]:.3f} ({1000 * medians[n - 1, 1]:.0f} ms)" for n in shown]
        poor = sum(run[0, 0] < 0.5 for run in runs)
        print(f"| {name} | {len(runs)} | {' | '.join(cells)} | {poor} |", flush=True)

    print("Median Dice, and median time for the click\n")
    print(f"| Scans | Runs | {' | '.join(f'Click {n}' for n in shown)} | Under 0.5 at click 1 |")
    print("|---" * (len(shown) + 3) + "|")
    groups: Dict[str, List[np.ndarray]] = {}
    for case in (tuning_scans_in if options.tuning_scans else organs_in)(options.data):
        runs = [run_on(case) for _ in range(options.crops)]
        groups.setdefault(case.group, []).extend(runs)
        if options.each:
            print_row(case.name, runs)
    for group, runs in groups.items():
        print_row(group, runs)
    print_row("All", [run for runs in groups.values() for run in runs])


def report_head() -> None:
    image = image_of(np.asarray(nibabel.load(HEAD).dataobj), "Image")
    clicks, growths = [], []
    for _ in range(3):
        segmenter = eikonal.vtkEikonalSegmentation()
        segmenter.SetInputData(image)
        segmenter.AddSeedPoint(*HEAD_VENTRICLE)
        clicks.append(timed_update(segmenter))
        segmenter.SetGrowth(0.2)
        growths.append(timed_update(segmenter))

    speed = head_edge_speed().astype(float)
    start = time.perf_counter()
    skfmm_times(speed, HEAD_VENTRICLE)
    peer = time.perf_counter() - start
    click = np.median(clicks)
    print(f"\nA click on the head: {click:.3f} s, or {click / peer:.3f} of scikit-fmm's solve "
          f"({peer:.2f} s). A change of Growth: {np.median(growths):.3f} s.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=DATA_DIR,
                        help="the folder of the public data: see docs/test-data.md")
    parser.add_argument("--tuning-scans", action="store_true",
                        help="score the scans that the constants were chosen on, not the organs")
    parser.add_argument("--crops", type=int, default=1, help="random crops of each scan")
    parser.add_argument("--seed", type=int, default=0, help="of the random crops")
    parser.add_argument("--clicks", type=int, default=10, choices=REPORTED_CLICKS)
    parser.add_argument("--first-depth", type=float, default=1, metavar="SHARE",
                        help="put click 1 at this share of the mask's greatest depth")
    parser.add_argument("--each", action="store_true", help="print a row for each scan too")
    parser.add_argument("--only", choices=("accuracy", "head"), help="run one part")
    options = parser.parse_args()
    if options.crops < 1:
        parser.error("--crops must be at least 1")
    if not 0 < options.first_depth <= 1:
        parser.error("--first-depth must be above 0 and at most 1")
    if options.only != "head":
        for name in ("ibsi-sarcoma", "sunnybrook-cine") if options.tuning_scans else ("organs",):
            if not (options.data / name).is_dir():
                print(f"{options.data} has no {name}. Name the data's folder with --data or "
                      "EIKONAL_DATA_DIR, or run --only head.", file=sys.stderr)
                return 1
        report_accuracy(options)
    if options.only != "accuracy":
        report_head()
    return 0


if __name__ == "__main__":
    sys.exit(main())
