"""Auto on large grids and on its worst cases."""

from functools import partial
from typing import Any

import numpy as np

from Testing.Benchmarks.measure import medians, timed
from Testing.Benchmarks.Peers import maps
from Testing.Benchmarks.Peers.race import check
from Testing.Benchmarks.Peers.timing import Filter, times_of
from Testing.Support.images import field_of

CUBE = (159,) * 3


def growth(repeats: int) -> float:
    """The most by which ten times the voxels multiply the time."""
    ratios = []
    for name in ("Empty", "Random"):
        runs = medians({str(side): Filter(maps.survey_map(name, (side,) * 3)).run
                        for side in (159, 343)}, repeats)
        ratios.append(runs["343"].seconds / runs["159"].seconds)
        print(f"  {name}: {runs['159'].seconds:.3f} s at 159³, {runs['343'].seconds:.3f} s at 343³")
    return max(ratios)


def large_grid(repeats: int) -> tuple[float, float]:
    """On 512³: the bytes a voxel beyond input and output, and an early stop's time over that of
    allocating and filling the output."""
    large = maps.survey_map("Random", (512,) * 3)
    solver, voxels = Filter(large), large.speed.size
    full = solver.run()
    print(f"  Random, 512³: {full.seconds:.2f} s, and {full.peak_bytes / 1e6:.0f} MB at the peak")
    extra_bytes = full.peak_bytes / voxels - 5  # ArrivalTime and Reached.
    del full

    runs = medians({
        "stop": partial(solver.run, StopAt="Volume", StopVolume=10_000 * large.spacing ** 3,
                        NumberOfThreads=1),
        "fill": partial(timed, lambda: (np.ones(voxels, "f4"), np.ones(voxels, "u1")))}, repeats)
    print(f"  A stop after {field_of(runs['stop'].result.GetOutput(), 'ReachedCount')} voxels: "
          f"{runs['stop'].seconds:.3f} s. Filling the output: {runs['fill'].seconds:.3f} s")
    return extra_bytes, runs["stop"].seconds / runs["fill"].seconds


def worst_cases(repeats: int) -> float:
    """The least lead over FMM."""
    crowd = maps.survey_map("Random", CUBE)
    crowd.name = "100,000 seeds"
    points = np.random.default_rng(5).integers(0, CUBE, (100_000, 3)).ravel() * crowd.spacing
    cases: list[tuple[maps.Map, dict[str, Any]]] = [
        (maps.spiral(1001), {}), (maps.maze((1999, 1999)), {}), (maps.maze(CUBE), {}),
        (maps.twelve_decades((2000, 2000)), {}), (maps.twelve_decades(CUBE), {}),
        (crowd, {"SeedPoints": points})]
    leads = []
    for on, settings in cases:
        runs = medians({name: partial(Filter(on).run, Solver=name, **settings)
                        for name in ("Auto", "FMM")}, min(repeats, 3))
        error = check("Auto", times_of(runs["Auto"]), times_of(runs["FMM"]), 1e-4)
        leads.append(runs["FMM"].seconds / runs["Auto"].seconds)
        print(f"  {on}: Auto {runs['Auto'].seconds:.3f} s, FMM {runs['FMM'].seconds:.3f} s, "
              f"{leads[-1]:.1f}x, {error}", flush=True)
    return min(leads)
