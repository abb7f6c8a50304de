#!/usr/bin/python3
"""The time of a click in EikonalSegmentation, with all three outputs: on the head against one
first-order solve of it, and on the head resampled to 512 x 512 x 600 against the head.

Memory is the peak of all that the filter holds, beyond the input and the array ArrivalTime. So it
counts the surface, and the pages of the label map that are in use.
"""

import argparse
from functools import partial
from typing import Any, Callable

import nibabel
import numpy as np
from eikonal import vtkEikonalArrivalTime, vtkEikonalSegmentation

from Testing.Benchmarks.measure import Run, medians, resident_bytes, timed
from Testing.Support.data import HEAD, HEAD_VENTRICLE, head_edge_speed
from Testing.Support.images import image_of
from Testing.Support.updates import configure, update

LARGE = (512, 512, 600)
FIRST: dict[str, Any] = {"SeedPoints": list(HEAD_VENTRICLE)}
# What each update changes after the first click. The seed is in the other ventricle, and the
# background point in the front of the first one.
FURTHER: dict[str, dict[str, Any]] = {
    "further seed": {"SeedPoints": [*HEAD_VENTRICLE, 102, 115, 95]},
    "background point": {"BackgroundPoints": [85, 130, 88]},
    "Growth": {"Growth": 0.2},
}


def resampled(head: np.ndarray) -> np.ndarray:
    """Linearly, one axis at a time, with the outer voxels in place."""
    values = head.astype(np.float32)
    for axis, size in enumerate(LARGE):
        places = np.linspace(0, values.shape[axis] - 1, size)
        weights = np.maximum(1 - np.abs(places[:, None] - np.arange(values.shape[axis])), 0)
        values = np.moveaxis(np.tensordot(weights.astype(np.float32), values, (1, axis)), 0, axis)
    return values


def click(image: Any, threads: int, before: dict[str, Any], change: dict[str, Any]) -> Run:
    """The result is the object's voxel count."""
    segmenter = configure(vtkEikonalSegmentation(), image, NumberOfThreads=threads)
    start = timed(lambda: resident_bytes("VmRSS:")).result
    if before:
        update(segmenter, **before)
    run = timed(lambda: update(segmenter, **change))
    peak = resident_bytes("VmHWM:") - start - run.result["ArrivalTime"].nbytes
    voxels = segmenter.GetTableOutput().GetColumnByName("VoxelCount").GetValue(0)
    return Run(run.seconds, peak, voxels)


def solve(speed: Any, threads: int) -> Run:
    run = timed(lambda: update(vtkEikonalArrivalTime(), speed, NumberOfThreads=threads, **FIRST))
    return Run(run.seconds, run.peak_bytes, None)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--threads", type=int, default=0, help="0, the default, is all cores")
    parser.add_argument("--head-only", action="store_true", help="leave the large scans out")
    arguments = parser.parse_args()
    threads = arguments.threads

    head = np.asarray(nibabel.load(HEAD).dataobj)
    scans = {"head": image_of(head)}
    if not arguments.head_only:
        large = resampled(head)
        spacing = (np.array(head.shape) - 1) / (np.array(LARGE) - 1)
        scans["large int16"] = image_of(np.rint(large).astype(np.int16), spacing=spacing.tolist())
        scans["large float32"] = image_of(large, spacing=spacing.tolist())
        del large
    runners: dict[str, Callable[[], Run]] = {
        "solve": partial(solve, image_of(head_edge_speed()), threads)}
    for scan, image in scans.items():
        runners[f"{scan} first click"] = partial(click, image, threads, {}, FIRST)
        for name, change in FURTHER.items():
            runners[f"{scan} {name}"] = partial(click, image, threads, FIRST, change)
    runs = medians(runners, arguments.repeats)

    print(f"One first-order solve of the head: {1000 * runs['solve'].seconds:.0f} ms\n")
    print("| Scan | Update | Object, voxels | ms | Ratio | Bytes a voxel |\n" + "|---" * 6 + "|")
    for scan, image in scans.items():
        for name in ("first click", *FURTHER):
            run = runs[f"{scan} {name}"]
            base, unit = ("solve", "solves") if scan == "head" else (f"head {name}", "x the head's")
            print(f"| {scan} | {name} | {run.result:,} | {1000 * run.seconds:.0f} "
                  f"| {run.seconds / runs[base].seconds:.2f} {unit} "
                  f"| {run.peak_bytes / image.GetNumberOfPoints():.2f} |")


if __name__ == "__main__":
    main()
