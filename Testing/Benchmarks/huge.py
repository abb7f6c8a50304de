#!/usr/bin/python3
"""Solves a cube of more than 2^31 voxels with an early stop, and checks the times against the same
front in a small cube. Then lets the front run on, until it ends or the memory does.

The default size needs 20 GB of memory.
"""

import argparse
import resource
import time
from typing import Any

import numpy as np
from eikonal import vtkEikonalArrivalTime
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from Testing.Support.images import field_of
from Testing.Support.updates import Result, attempt

RADIUS = 50


def cube_of(side: int) -> vtkImageData:
    cube = vtkImageData()
    cube.SetDimensions(side, side, side)
    cube.GetPointData().SetScalars(numpy_to_vtk(np.ones(side**3, np.float32)))
    return cube


def solve(cube: vtkImageData, **stop: Any) -> Result:
    """Starts in the last corner, where the indices are largest."""
    side = cube.GetDimensions()[0]
    began = time.perf_counter()
    result = attempt(vtkEikonalArrivalTime(), cube, SeedPoints=[side - 10] * 3, **stop)
    outcome = " ".join(result.errors) or f"{field_of(result.output, 'ReachedCount'):.0f} reached"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
    print(f"{side**3:,} voxels, {stop}: {time.perf_counter() - began:.1f} s, "
          f"peak {peak:.1f} GB\n  {outcome}", flush=True)
    return result


def corner_of(result: Result) -> np.ndarray:
    if result.errors:
        raise SystemExit("The early stop did not fit. Give a smaller --side.")
    times = vtk_to_numpy(result.output.GetPointData().GetArray("ArrivalTime"))
    width = RADIUS + 20
    return times.reshape(result.output.GetDimensions())[-width:, -width:, -width:].copy()


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench huge", description=__doc__)
    parser.add_argument("--side", type=int, default=1292, help="the voxels along an edge")
    side = max(parser.parse_args().side, 2 * RADIUS)

    expected = corner_of(solve(cube_of(2 * RADIUS), StopAt="Time", StopTime=RADIUS))
    cube = cube_of(side)
    found = corner_of(solve(cube, StopAt="Time", StopTime=RADIUS))
    np.testing.assert_allclose(found, expected, rtol=1e-5)
    print("The times agree.")
    solve(cube, StopAt="Never")
    solve(cube, StopAt="Time", StopTime=2 * side)


if __name__ == "__main__":
    main()
