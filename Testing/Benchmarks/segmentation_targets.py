"""The public scans with their true masks, and a simulated user who clicks in them."""

import csv
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, Optional

import nibabel
import numpy as np
from scipy import ndimage

from Testing.Benchmarks.segmentation_core import Array, Session

SARCOMA = "ibsi-sarcoma"


@dataclass(frozen=True)
class Case:
    scan: Array
    truth: Array
    spacing: Array


@dataclass(frozen=True)
class Target:
    name: str
    set: str
    patient: str
    scan: Path
    mask: Path
    label: Optional[int] = None

    def load(self) -> Case:
        file, labels = nibabel.load(self.scan), np.asarray(nibabel.load(self.mask).dataobj)
        return Case(np.asarray(file.dataobj, np.float32),
                    labels > 0 if self.label is None else labels == self.label,
                    np.array(file.header.get_zooms(), float))


def targets_in(data: Path) -> list[Target]:
    for name in ("organs", SARCOMA):
        if not (data / name).is_dir():
            sys.exit(f"{data} has no {name}. Name its folder with --data or EIKONAL_DATA_DIR.")
    targets = []
    for row in csv.DictReader((data / "organs/targets.csv").read_text().splitlines()):
        folder = data / "organs" / row["folder"]
        targets.append(Target(f"{row['folder']} {row['target']}", folder.parent.name,
                              f"{folder.parent.name}/{folder.name.split('-')[0]}",
                              folder / "image.nii.gz", folder / "mask.nii.gz", int(row["label"])))
    for folder in sorted((data / SARCOMA).glob("STS_*")):
        targets += [Target(f"{folder.name} {kind}", SARCOMA, folder.name,
                           folder / f"{kind}_image.nii.gz", folder / f"{kind}_mask.nii.gz")
                    for kind in ("CT", "MR_T1", "PET")]
    return targets


def extent_of(voxels: Array) -> tuple[slice, ...]:
    (extent,) = ndimage.find_objects(voxels.view(np.uint8))
    return tuple(extent)


def cropped(case: Case, random: np.random.Generator) -> Case:
    """Takes anything from none to all of the margin off each of the six sides."""
    kept = tuple(slice(random.integers(0, span.start + 1), random.integers(span.stop, size + 1))
                 for span, size in zip(extent_of(case.truth), case.truth.shape))
    return replace(case, scan=case.scan[kept], truth=case.truth[kept])


def coarsened(case: Case) -> Case:
    """With voxels twice as long on the axes where they are shortest."""
    steps = np.where(case.spacing < 2 * case.spacing.min(), 2, 1)
    kept = tuple(np.s_[::step] for step in steps)
    scan, truth = (ndimage.uniform_filter(values.astype(float), steps)[kept]
                   for values in (case.scan, case.truth))
    return Case(scan, truth >= 0.5, case.spacing * steps)


def depths_in(voxels: Array, spacing: Array) -> tuple[Array, Array]:
    """The depth and the index of each voxel of a set that is not empty."""
    extent = extent_of(voxels)
    depths = ndimage.distance_transform_edt(np.pad(voxels[extent], 1), spacing)
    return depths[depths > 0], np.argwhere(depths > 0) - 1 + [span.start for span in extent]


def deepest(voxels: Array, spacing: Array) -> tuple[float, Array]:
    """The depth and the index of the voxel that lies deepest in a set."""
    if not voxels.any():
        return 0, np.zeros(3)
    depths, places = depths_in(voxels, spacing)
    return depths.max(), places[depths.argmax()]


def random_voxel(case: Case, random: np.random.Generator) -> Array:
    """One at half the object's greatest depth or more."""
    depths, places = depths_in(case.truth, case.spacing)
    return np.array(random.choice(places[depths >= depths.max() / 2]))


def loose_box(case: Case, random: np.random.Generator) -> Array:
    """Two corners of the tight box, with each face moved out by up to a tenth of its side."""
    tight = np.array([(span.start, span.stop) for span in extent_of(case.truth)]).T - 0.5
    loose = tight + random.uniform(0, 0.1, (2, 3)) * [[-1], [1]] * (tight[1] - tight[0])
    return np.array(loose.clip(-0.5, np.array(case.truth.shape) - 0.5))


def dice(found: Array, truth: Array) -> float:
    return 2 * np.count_nonzero(found & truth) / (np.count_nonzero(found) + np.count_nonzero(truth))


def click_through(session: Session, case: Case, clicks: int,
                  first: Optional[Array] = None) -> Iterator[tuple[Array, float]]:
    """The mask after each click, and its seconds. The user clicks the deepest voxel of the error: a
    seed if it was missed, and a background point if it was spilt."""
    found = np.zeros_like(case.truth)
    for _ in range(clicks):
        missed, seed = deepest(case.truth & ~found, case.spacing)
        spilt, background = deepest(found & ~case.truth, case.spacing)
        if first is not None and not session.clicks:
            session.add(first)
        elif max(missed, spilt) > 0:
            session.add(*((background, False) if spilt > missed else (seed, True)))
        start = time.perf_counter()
        found = session.segment()
        yield found, time.perf_counter() - start
