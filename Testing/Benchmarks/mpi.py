#!/usr/bin/python3
"""Solves the test maps in pvbatch on 1, 2 and 4 single-threaded ranks, and reports the time, the
memory of the largest rank, and what the ranks exchanged."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Dict, List

from eikonal import vtkEikonalArrivalTime, vtkEikonalTestMap
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from Testing.Benchmarks.measure import resident_bytes, timed
from Testing.Support.data import ROOT
from Testing.Support.images import field_of
from Testing.Support.updates import configure

MAPS = ("Empty", "Random", "Checkerboard")
SEEDS = {"centre": (0.5, 0.5, 0.5), "off centre": (0.3, 0.4, 0.35), "corner": (0.01, 0.01, 0.01)}
Figures = Dict[str, float]


def work_as_rank(name: str, seed: str, side: int, folder: Path) -> None:
    """The memory counts from before the map is made, and the time from after."""
    controller = vtkMultiProcessController.GetGlobalController()
    piece = controller.GetLocalProcessId(), controller.GetNumberOfProcesses(), 0
    idle = resident_bytes("VmRSS:")
    source = configure(vtkEikonalTestMap(), Map=name, MaximumSpeed=100, Dimensions=[side] * 3 + [1])
    source.UpdatePiece(*piece)
    solver = configure(vtkEikonalArrivalTime(), InputConnection=source.GetOutputPort(),
                       SeedPoints=SEEDS[seed], NumberOfThreads=1)
    controller.Barrier()
    seconds = timed(lambda: solver.UpdatePiece(*piece)).seconds
    output = solver.GetOutput()
    figures = {"seconds": seconds, "memory": resident_bytes("VmHWM:") - idle,
               "latest": output.GetScalarRange()[1]}
    for key in ("ReachedCount", "Updates", "Rounds", "BytesExchanged"):
        figures[key] = field_of(output, key) if output.GetFieldData().HasArray(key) else 0
    (folder / f"{piece[0]}.json").write_text(json.dumps(figures))


def launch(ranks: int, name: str, seed: str, side: int) -> Figures:
    """Each figure is the largest of any rank."""
    lines = (ROOT / "Testing" / "Parallel" / "open-mpi.env").read_text().splitlines()
    settings = dict(line.split("=") for line in lines if not line.startswith("#"))
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["mpiexec", "-n", str(ranks), "pvbatch", "--symmetric", "--disable-registry",
                        "--", __file__, "--maps", name, "--seeds", seed, "--side", str(side),
                        "--report-to", folder], env={**settings, **os.environ}, check=True)
        reports = [json.loads(file.read_text()) for file in Path(folder).iterdir()]
    return {key: max(report[key] for report in reports) for key in reports[0]}


def compare(name: str, seed: str, side: int, counts: List[int], repeats: int) -> None:
    """The counts of ranks take turns, so that a slow spell of the machine falls on all alike."""
    runs: Dict[int, List[Figures]] = {ranks: [] for ranks in sorted({1, *counts})}
    for _ in range(repeats):
        for ranks, its_runs in runs.items():
            if not its_runs or ranks <= (os.cpu_count() or 1):
                its_runs.append(launch(ranks, name, seed, side))
    medians = {ranks: {key: statistics.median(run[key] for run in its_runs) for key in its_runs[0]}
               for ranks, its_runs in runs.items()}
    serial = medians[1]
    for ranks, run in medians.items():
        if run["ReachedCount"] != side**3 or abs(run["latest"] / serial["latest"] - 1) > 1e-4:
            sys.exit(f"{ranks} ranks gave other times than one, so their figures mean nothing.")
        speed = (f"{run['seconds']:.2f} | {serial['seconds'] / run['seconds']:.2f}x"
                 if ranks <= (os.cpu_count() or 1) else "too few cores | ")
        print(f"| {name} | {seed} | {ranks} | {speed} | {run['memory'] / 1e6:.0f} | "
              f"{run['memory'] / serial['memory']:.0%} | {run['Updates'] / serial['Updates']:.2f}x"
              f" | {run['Rounds']:.0f} | {run['BytesExchanged'] / 1e6:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--maps", nargs="+", default=MAPS, choices=MAPS)
    add("--seeds", nargs="+", default=list(SEEDS), choices=SEEDS)
    add("--side", type=int, default=400, help="voxels along each axis")
    add("--ranks", type=int, nargs="+", default=[2, 4], help="what to compare with one rank")
    add("--repeats", type=int, default=3, help="runs, of which the median counts")
    add("--report-to", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if min(options.side, options.repeats, *options.ranks) < 1:
        parser.error("--side, --ranks and --repeats must be at least 1.")
    if options.report_to:
        work_as_rank(options.maps[0], options.seeds[0], options.side, options.report_to)
        return
    print("| Map | Seed | Ranks | Seconds | Speed | MB a rank | Of one's | Updates | Rounds "
          "| MB sent |")
    print("|---" * 10 + "|")
    for name in options.maps:
        for seed in options.seeds:
            compare(name, seed, options.side, options.ranks, options.repeats)


if __name__ == "__main__":
    main()
