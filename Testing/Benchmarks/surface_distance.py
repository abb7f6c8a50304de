#!/usr/bin/python3
"""The signed distance from a lumpy ring of 100,000 triangles on 256³ voxels, against
vtkImplicitPolyDataDistance: the error near the surface and everywhere, the sign at every voxel, and
the time.

VTK takes a long time for all voxels. By default it is timed and compared on a seeded random sample,
and its time is scaled to the whole image.
"""

import argparse
from functools import partial
from typing import Any, Optional

import numpy as np
from eikonal import vtkEikonalDistance
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from Testing.Benchmarks.measure import medians, timed
from Testing.Support.meshes import centres_of, mesh_of, ring_level, wavy_ring
from Testing.Support.updates import update

NEAR = 3  # Voxels from the surface.


def evaluate(peer: Any, places: np.ndarray) -> np.ndarray:
    """The loop over the places is VTK's own, in C++."""
    values = vtkDoubleArray()
    values.SetNumberOfTuples(len(places))
    peer.FunctionValue(numpy_to_vtk(np.ascontiguousarray(places)), values)
    return vtk_to_numpy(values).copy()


def sample_of(voxels: np.ndarray, count: Optional[int]) -> np.ndarray:
    """In the image's order, which is kindest to the caches."""
    if count is None or count >= len(voxels):
        return voxels
    return np.sort(np.random.default_rng(0).choice(voxels, count, replace=False))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench surface_distance", description=__doc__)
    parser.add_argument("--side", type=int, default=256, help="the voxels along an edge")
    parser.add_argument("--sample", type=int, default=50000, help="the voxels that VTK is given")
    parser.add_argument("--all", action="store_true", help="give VTK every voxel")
    parser.add_argument("--repeats", type=int, default=3, help="our runs, for their median")
    arguments = parser.parse_args()
    count = None if arguments.all else arguments.sample

    points, triangles = wavy_ring(500, 100)
    mesh, image, step = mesh_of(points, triangles), vtkImageData(), 2 / (arguments.side - 1)
    image.SetDimensions([arguments.side] * 3)
    image.SetSpacing([step] * 3)
    image.SetOrigin(-1, -1, -1)
    places = centres_of(image).reshape(-1, 3, order="F")
    print(f"{len(triangles):,} triangles, {len(places):,} voxels", flush=True)

    def ours(threads: int) -> np.ndarray:
        result = update(vtkEikonalDistance(), image, SurfaceData=mesh, NumberOfThreads=threads)
        return result["Distance"].ravel("F")

    runs = medians({"one thread": lambda: timed(partial(ours, 1)),
                    "all threads": lambda: timed(partial(ours, 0))}, arguments.repeats)
    found = runs["all threads"].result

    peer = vtkImplicitPolyDataDistance()
    setup = timed(partial(peer.SetInput, mesh))
    anywhere = sample_of(np.arange(len(places)), count)
    theirs = timed(partial(evaluate, peer, places[anywhere]))
    seconds = setup.seconds + theirs.seconds * len(places) / len(anywhere)
    print(f"VTK, on one thread: {theirs.seconds:.1f} s for {len(anywhere):,} voxels, "
          f"so {seconds:.0f} s for all")
    for name, run in runs.items():
        print(f"Eikonal, on {name}: {run.seconds:.2f} s and {run.peak_bytes / 1e6:.0f} MB, "
              f"{seconds / run.seconds:.0f} times as fast")

    level = ring_level(places)
    near = sample_of(np.flatnonzero(abs(level) <= NEAR * step), count)
    errors = [abs(abs(found[voxels]) - abs(exact)).max() / step for voxels, exact in (
        (near, evaluate(peer, places[near])), (anywhere, theirs.result))]
    print(f"Largest error in voxels: {errors[0]:.1e} at {len(near):,} near the surface, "
          f"{errors[1]:.1e} at {len(anywhere):,} anywhere")

    # The ring's formula gives the side, except where flat triangles stray from it. There VTK does.
    corners = points[triangles]
    middles = np.vstack([(corners + np.roll(corners, 1, 1)).reshape(-1, 3) / 2, corners.mean(1)])
    doubtful = np.flatnonzero(abs(level) <= 2 * abs(ring_level(middles)).max())
    level[doubtful] = evaluate(peer, places[doubtful])
    wrong = np.count_nonzero(np.sign(found) * np.sign(level) < 0)
    print(f"Wrong signs: {wrong} of {len(places):,}, of which {np.count_nonzero(level < 0):,} are "
          f"inside and {len(doubtful):,} were judged by VTK")
    if wrong > 0 or errors[0] > 0.5 or seconds < 20 * runs["all threads"].seconds:
        raise SystemExit("It should have no wrong sign, be within half a voxel near the surface, "
                         "and be 20 times as fast.")


if __name__ == "__main__":
    main()
