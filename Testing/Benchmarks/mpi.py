#!/usr/bin/python3
"""Solves the test maps in pvbatch on 1, 2 and 4 single-threaded ranks, and reports the time, the
memory of the largest rank, and what the ranks exchanged. In place of a map, Edges, Intensity,
Vessels or Clearance is the whole pipeline: the head, resampled and saved as NIfTI, goes through the
reader, Eikonal Speed with that model, and Arrival Time."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Dict, List

from eikonal import (vtkEikonalArrivalTime, vtkEikonalNIfTIReader, vtkEikonalSpeed,
                     vtkEikonalTestMap)
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from Testing.Benchmarks.measure import resident_bytes, timed
from Testing.Support.data import HEAD, ROOT
from Testing.Support.images import field_of
from Testing.Support.updates import configure

MAPS = ("Empty", "Random", "Checkerboard")
MODELS = ("Edges", "Intensity", "Vessels", "Clearance")
SEEDS = {"centre": (0.5, 0.5, 0.5), "off centre": (0.3, 0.4, 0.35), "corner": (0.01, 0.01, 0.01)}
Figures = Dict[str, float]


def save_head(path: Path, side: int) -> None:
    """The nearest voxels of the head, as 16-bit integers in the unit cube."""
    import nibabel
    import numpy as np

    head = np.asarray(nibabel.load(HEAD).dataobj, np.int16)
    values = head[np.ix_(*(np.arange(side) * length // side for length in head.shape))]
    nibabel.save(nibabel.Nifti1Image(values, np.diag([1 / side] * 3 + [1])), path)


def speed_source(name: str, options: argparse.Namespace) -> Any:
    if name in MAPS:
        return configure(vtkEikonalTestMap(), Map=name, MaximumSpeed=100,
                         Dimensions=[options.side] * 3 + [1])
    reader = configure(vtkEikonalNIfTIReader(), FileName=str(options.scan))
    # The walls of Clearance are the brightest specks, so that any seed is open.
    return configure(vtkEikonalSpeed(), InputConnection=reader.GetOutputPort(), Model=name,
                     WallPolarity="Bright", WallThreshold=200, NumberOfThreads=1)


def work_as_rank(name: str, seed: str, options: argparse.Namespace) -> None:
    """The memory counts from before the speed is made. So does the time, except for a map."""
    controller = vtkMultiProcessController.GetGlobalController()
    piece = controller.GetLocalProcessId(), controller.GetNumberOfProcesses(), 0
    idle = resident_bytes("VmRSS:")
    source = speed_source(name, options)
    if name in MAPS:
        source.UpdatePiece(*piece)
    solver = configure(vtkEikonalArrivalTime(), InputConnection=source.GetOutputPort(),
                       SeedPoints=SEEDS[seed], Accuracy=options.accuracy, NumberOfThreads=1)
    controller.Barrier()
    seconds = timed(lambda: solver.UpdatePiece(*piece)).seconds
    output = solver.GetOutput()
    figures = {"seconds": seconds, "memory": resident_bytes("VmHWM:") - idle,
               "latest": output.GetScalarRange()[1]}
    for key in ("ReachedCount", "Updates", "Rounds", "BytesExchanged"):
        figures[key] = field_of(output, key) if output.GetFieldData().HasArray(key) else 0
    (options.report_to / f"{piece[0]}.json").write_text(json.dumps(figures))


def launch(ranks: int, name: str, seed: str, options: argparse.Namespace) -> Figures:
    """Each figure is the largest of any rank."""
    lines = (ROOT / "Testing" / "Parallel" / "open-mpi.env").read_text().splitlines()
    settings = dict(line.split("=") for line in lines if not line.startswith("#"))
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["mpiexec", "-n", str(ranks), "pvbatch", "--symmetric", "--disable-registry",
                        "--", __file__, "--maps", name, "--seeds", seed,
                        "--side", str(options.side), "--accuracy", options.accuracy,
                        "--scan", str(options.scan), "--report-to", folder],
                       env={**settings, **os.environ}, check=True)
        reports = [json.loads(file.read_text()) for file in Path(folder).iterdir()]
    return {key: max(report[key] for report in reports) for key in reports[0]}


def compare(name: str, seed: str, options: argparse.Namespace) -> None:
    """The counts of ranks take turns, so that a slow spell of the machine falls on all alike."""
    runs: Dict[int, List[Figures]] = {ranks: [] for ranks in sorted({1, *options.ranks})}
    for _ in range(options.repeats):
        for ranks, its_runs in runs.items():
            if not its_runs or ranks <= (os.cpu_count() or 1):
                its_runs.append(launch(ranks, name, seed, options))
    medians = {ranks: {key: statistics.median(run[key] for run in its_runs) for key in its_runs[0]}
               for ranks, its_runs in runs.items()}
    serial = medians[1]
    reached = serial["ReachedCount"] if name == "Clearance" else options.side**3
    for ranks, run in medians.items():
        if run["ReachedCount"] != reached or abs(run["latest"] / serial["latest"] - 1) > 1e-4:
            sys.exit(f"{ranks} ranks gave other times than one, so their figures mean nothing.")
        speed = (f"{run['seconds']:.2f} | {serial['seconds'] / run['seconds']:.2f}x"
                 if ranks <= (os.cpu_count() or 1) else "too few cores | ")
        print(f"| {name} | {seed} | {ranks} | {speed} | {run['memory'] / 1e6:.0f} | "
              f"{run['memory'] / serial['memory']:.0%} | {run['Updates'] / serial['Updates']:.2f}x"
              f" | {run['Rounds']:.0f} | {run['BytesExchanged'] / 1e6:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--maps", nargs="+", default=[*MAPS, "Edges"], choices=MAPS + MODELS)
    add("--seeds", nargs="+", default=list(SEEDS), choices=SEEDS)
    add("--accuracy", default="First Order", choices=["First Order", "High"])
    add("--side", type=int, default=400, help="voxels along each axis")
    add("--ranks", type=int, nargs="+", default=[2, 4], help="what to compare with one rank")
    add("--repeats", type=int, default=3, help="runs, of which the median counts")
    add("--scan", type=Path, help=argparse.SUPPRESS)
    add("--report-to", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if min(options.side, options.repeats, *options.ranks) < 1:
        parser.error("--side, --ranks and --repeats must be at least 1.")
    if options.report_to:
        work_as_rank(options.maps[0], options.seeds[0], options)
        return
    print("| Map | Seed | Ranks | Seconds | Speed | MB a rank | Of one's | Updates | Rounds "
          "| MB sent |")
    print("|---" * 10 + "|")
    with tempfile.TemporaryDirectory() as folder:
        options.scan = Path(folder) / "head.nii"
        if set(options.maps) & set(MODELS):
            save_head(options.scan, options.side)
        for name in options.maps:
            for seed in options.seeds:
                compare(name, seed, options)


if __name__ == "__main__":
    main()
