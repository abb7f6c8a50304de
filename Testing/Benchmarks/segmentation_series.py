"""Scores how one click follows an object through time: in a real cine, and in moved scans."""

from multiprocessing import Pool
from pathlib import Path

import nibabel
import numpy as np
from scipy import ndimage

from Testing.Benchmarks.segmentation_core import Array, Session
from Testing.Benchmarks.segmentation_targets import (Case, Target, coarsened, deepest, dice,
                                                     extent_of)

Table = tuple[list[str], list[list[str]]]

CONTOURED_PHASES = {"ED": 18, "ES": 7}
MOTIONS = ("None", "Shift", "Bend")
STEPS = 7
MOST_VOXELS = 500_000  # Of one step of a moved scan.


def followed(series: Array, spacing: Array, click: Array, step: int) -> Array:
    session = Session(series, spacing)
    session.add(np.append(click, step))
    return session.segment()


def cine_scores(series: Array, spacing: Array, truths: dict[int, Array], click: Array,
                phase: int) -> list[float]:
    """The Dice in each contoured phase, on its contoured slices, and the largest change."""
    found = followed(series, spacing, click, phase)
    volumes = found.sum(axis=(0, 1, 2))
    change = np.abs(np.diff(volumes) / np.minimum(volumes[:-1], volumes[1:])).max()
    return [dice(found[..., step] & truth.any(axis=(0, 1)), truth)
            for step, truth in truths.items()] + [change]


def cine_table(folder: Path) -> Table:
    """Nothing is fitted on this heart."""
    file = nibabel.load(folder / "cine_4d.nii.gz")
    series, spacing = np.asarray(file.dataobj), np.array(file.header.get_zooms()[:3], float)
    masks = {name: np.asarray(nibabel.load(folder / f"{name}_lv_mask.nii.gz").dataobj) > 0
             for name in CONTOURED_PHASES}
    truths = {CONTOURED_PHASES[name]: mask for name, mask in masks.items()}
    phases = sorted(set(range(series.shape[3])) - set(truths))
    rows = []
    for name, mask in {**masks, "both": masks["ED"] & masks["ES"]}.items():
        click = deepest(mask, spacing)[1]
        with Pool() as pool:
            scores = pool.starmap(cine_scores,
                                  [(series, spacing, truths, click, phase) for phase in phases])
        rows.append([name, *("{:.3f} ({:.3f} to {:.3f})".format(*each)
                             for each in np.quantile(scores, [0.5, 0, 1], axis=0).T)])
    return ["Click deepest at", *(f"Dice at {name}" for name in masks), "Largest change"], rows


def radius_of(case: Case) -> float:
    return float((case.truth.sum() * case.spacing.prod() * 3 / (4 * np.pi)) ** (1 / 3))


def surrounded(case: Case) -> Case:
    """The object with a margin of its radius, on few enough voxels."""
    margins = np.ceil(radius_of(case) / case.spacing).astype(int)
    kept = tuple(slice(max(span.start - margin, 0), span.stop + margin)
                 for span, margin in zip(extent_of(case.truth), margins))
    case = Case(case.scan[kept], case.truth[kept], case.spacing)
    while case.scan.size > MOST_VOXELS:
        case = coarsened(case)
    return case


def moved(values: Array, case: Case, motion: str, share: float) -> Array:
    """A whole shift is half the object's radius. A whole bend is a wave a fifth of it high."""
    radius, spacing = radius_of(case), case.spacing.reshape(3, 1, 1, 1)
    places = np.indices(values.shape) * spacing
    offsets = {"None": 0, "Shift": np.reshape([0.4, 0.3, 0], spacing.shape),
               "Bend": 0.2 * np.sin(1.5 * np.roll(places, 1, axis=0) / radius)}[motion]
    return np.array(ndimage.map_coordinates(
        values.astype(np.float32), (places - share * radius * offsets) / spacing, order=1,
        mode="nearest"))


def motion_scores(target: Target) -> list[float]:
    """Each step gets noise of its own, half as strong as the object's fine texture."""
    case, random = surrounded(target.load()), np.random.default_rng(0)
    noise = (case.scan - ndimage.gaussian_filter(case.scan, 1))[case.truth].std() / 2
    scores = []
    for motion in MOTIONS:
        steps = [moved(case.scan, case, motion, share) + random.normal(0, noise, case.scan.shape)
                 for share in np.linspace(0, 1, STEPS)]
        found = followed(np.stack(steps, -1), case.spacing, deepest(case.truth, case.spacing)[1], 0)
        scores.append(dice(found[..., -1], moved(found[..., 0], case, motion, 1) > 0.5))
    return scores


def motion_table(targets: list[Target]) -> Table:
    with Pool() as pool:
        scores = np.array(pool.map(motion_scores, targets, chunksize=1))
    return (["Motion", f"Median after {STEPS - 1} steps", "Under 0.8"],
            [[motion, f"{np.median(own):.3f}", f"{(own < 0.8).mean():.1%}"]
             for motion, own in zip(MOTIONS, scores.T)])
