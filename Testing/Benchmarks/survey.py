#!/usr/bin/python3
"""Runs the four experiments of Gómez, Álvarez, Garrido and Moreno, "Fast Methods for Eikonal
Equations: an Experimental Survey", on their nine methods, USFMM and Auto, in double and on one
thread.

Writes survey.csv, a plot for each experiment and a summary. By default it runs a small subset.
"""

import argparse
import csv
import time
from pathlib import Path
from typing import Any, Iterator, Optional

from Testing.Benchmarks.survey_core import BUILD, MAPS, PEER, SOLVERS, Case, Map
from Testing.Benchmarks.survey_heuristic import compare
from Testing.Benchmarks.survey_report import Row, plot, summarise

# The voxels along an edge of the paper's empty maps.
SIDES = {
    2: [50, 100, 200, 400, 800, 1000, 1500, 2000, 2500, 3000, 4000],
    3: [14, 22, 34, 54, 86, 100, 131, 159, 184, 208, 252],
    4: [7, 10, 14, 20, 28, 32, 39, 45, 50, 55, 63],
}
# `cube` is the index in SIDES of Random and Checkerboard, and `rooms` the width of Barriers.
PRESETS: dict[str, dict[str, Any]] = {
    "subset": dict(sizes=range(4), cube=3, rooms={2: 250, 3: 40}, barriers=[0, 3, 6, 9],
                   speeds=[10, 40, 70, 100], repetitions=3, limit=10),
    "full": dict(sizes=range(11), cube=7, rooms={2: 1000, 3: 100}, barriers=range(10),
                 speeds=range(10, 101, 10), repetitions=10, limit=300),
    "heuristic": dict(sizes=[3], cube=3, rooms={2: 250, 3: 40}, barriers=[9], speeds=[10],
                      dimensions=[2, 3]),
    "peer": dict(sizes=[7], cube=7, rooms={3: 100}, barriers=[9], speeds=[100], repetitions=1,
                 limit=300, maps=["Empty", "Random", "Checkerboard"], dimensions=[3],
                 solvers=["FMM", "SFMM", PEER]),
}
COLUMNS = ["map", "dimensions", "side", "value", "solver", "status", "seconds", "repetitions",
           "updates", "queue_operations", "sweeps", "l1_error", "linf_error"]


def parse_arguments(words: Optional[list[str]] = None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench survey", description=__doc__)
    add = parser.add_argument
    presets = parser.add_mutually_exclusive_group()
    presets.add_argument(
        "--full", dest="preset", action="store_const", const="full", default="subset",
        help="the paper's sizes and repetitions; goes on from the rows already in the CSV")
    presets.add_argument("--peer", dest="preset", action="store_const", const="peer",
                         help="FMM and SFMM beside scikit-fmm, on the maps of 159 x 159 x 159")
    presets.add_argument("--heuristic", dest="preset", action="store_const", const="heuristic",
                         help="prints what the heuristic saves up to a target, and its error")
    add("--output", type=Path, help="the folder to write (default: one in build/)")
    add("--maps", nargs="+", choices=MAPS, default=MAPS)
    add("--dimensions", nargs="+", type=int, choices=list(SIDES), default=list(SIDES))
    add("--solvers", nargs="+", choices=SOLVERS + [PEER], default=SOLVERS)
    add("--sizes", nargs="+", type=int, choices=range(11), help="of Empty: 0 is the smallest")
    add("--barriers", nargs="+", type=int, choices=range(10))
    add("--speeds", nargs="+", type=positive, help="maximum speeds of Random and Checkerboard")
    add("--repetitions", type=positive, help="the time recorded is their mean")
    add("--limit", type=positive, help="seconds after which a solve is recorded as past the limit")
    add("--budget", type=float, default=float("inf"), help="start no solve after so many seconds")
    add("--fim-epsilon", type=float, default=0, help="FIM's epsilon; its error is then recorded")
    given = parser.parse_args(words)
    # A resumed run must not take the rows of another epsilon for its own.
    folder = f"survey-{given.preset}" + f"-{given.fim_epsilon}" * (given.fim_epsilon != 0)
    parser.set_defaults(**PRESETS[given.preset], output=BUILD / folder)
    return parser.parse_args(words)


def positive(word: str) -> int:
    if int(word) < 1:
        raise ValueError(word)
    return int(word)


def cases(settings: argparse.Namespace) -> Iterator[Case]:
    for name in settings.maps:
        for n in settings.dimensions:
            if name == "Empty":
                yield from (Case(name, n, SIDES[n][size]) for size in settings.sizes)
            elif name != "Barriers":
                yield from (Case(name, n, SIDES[n][settings.cube], top) for top in settings.speeds)
            elif n in settings.rooms:
                yield from (Case(name, n, settings.rooms[n], count) for count in settings.barriers)


def measure(case: Case, solvers: list[str], settings: argparse.Namespace) -> Iterator[Row]:
    made = Map(case)
    exact = None
    for solver in solvers:
        row: Row = dict(vars(case), solver=solver)
        seconds = []
        for _ in range(settings.repetitions):
            result = made.solve(solver, settings.limit, settings.fim_epsilon)
            if result is None:
                break
            seconds.append(result.seconds)
        if result is None:
            yield dict(row, status="limit", seconds=settings.limit)
            continue

        row.update(zip(["updates", "queue_operations", "sweeps"], result.work))
        if solver == "FMM":
            exact = result.times
        elif exact is None and (solver in ("UFMM", "USFMM")
                                or solver == "FIM" and settings.fim_epsilon):
            reference = made.solve("SFMM", float("inf"))
            exact = reference.times if reference else None
        if exact is not None:
            row["l1_error"], row["linf_error"] = (
                f"{norm:.3g}" for norm in made.errors(result.times, exact))
        yield dict(row, status="done", seconds=f"{sum(seconds) / len(seconds):.4g}",
                   repetitions=len(seconds))


def read_rows(path: Path) -> list[Row]:
    """Leaves out a last line that an interruption cut short."""
    return list(csv.DictReader(path.read_text().split("\n")[:-1])) if path.exists() else []


def key_of(row: Row) -> tuple[Case, str]:
    case = Case(row["map"], int(row["dimensions"]), int(row["side"]), int(row["value"]))
    return case, row["solver"]


def run(settings: argparse.Namespace, path: Path) -> None:
    kept = read_rows(path) if settings.preset == "full" else []
    done = {key_of(row) for row in kept
            if row["status"] == "done" or float(row["seconds"]) >= settings.limit}
    # FMM comes first, since the errors are measured against it.
    solvers = sorted(settings.solvers, key=lambda solver: solver != "FMM")
    plan = {case: [solver for solver in solvers if (case, solver) not in done]
            for case in cases(settings)}
    total = sum(map(len, plan.values()))
    rows = (row for case, missing in plan.items() if missing
            for row in measure(case, missing, settings))

    Map(Case("Empty", 2, 50)).solve("Auto", settings.limit)  # A first solve loads libraries too.
    deadline = time.monotonic() + settings.budget
    with path.open("w", buffering=1) as file:
        writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(kept)
        for number, row in enumerate(rows, 1):
            writer.writerow(row)
            took = f"{'over ' if row['status'] == 'limit' else ''}{row['seconds']} s"
            print(f"[{number}/{total}] {key_of(row)[0]}: {row['solver']} {took}", flush=True)
            if time.monotonic() > deadline and number < total:
                print(f"The budget is spent, with {total - number} runs left.")
                break


def main() -> None:
    settings = parse_arguments()
    if settings.preset == "heuristic":
        print(compare(cases(settings), settings.solvers))
        return
    settings.output.mkdir(parents=True, exist_ok=True)
    path = settings.output / "survey.csv"
    try:
        run(settings, path)
    except KeyboardInterrupt:
        raise SystemExit(f"\nInterrupted. The rows so far are in {path}.")
    # Of two rows for one solve, the later had the longer limit.
    rows = {key_of(row): row for row in read_rows(path)}
    for name in MAPS:
        plot(name, rows, settings.output / f"survey-{name.lower()}.png")
    summary = summarise(rows)
    (settings.output / "summary.md").write_text(summary)
    print(f"\n{summary}\nThe CSV, the plots and this summary are in {settings.output}.")


if __name__ == "__main__":
    main()
