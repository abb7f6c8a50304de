"""Plots and tables of the rows that survey.py measures."""

import math
from pathlib import Path
from typing import Any, Optional

from Testing.Benchmarks.survey_core import MAPS, PEER, SOLVERS, Case

Row = dict[str, Any]
Rows = dict[tuple[Case, str], Row]

# The largest L1 and L-infinity errors of UFMM in the paper's two tables, for 2D, 3D and 4D.
PAPER_ERRORS = {
    "Random": [(1e-3, 4.8e-3), (1.3e-10, 1e-6), (6.9e-12, 1e-7)],
    "Checkerboard": [(1.7e-7, 2.5e-6), (1.2e-9, 5e-7), (1.9e-10, 1e-6)],
}
X_LABELS = {"Empty": "Voxels", "Barriers": "Barriers", "Random": "Maximum speed",
            "Checkerboard": "Maximum speed"}


def x_of(case: Case) -> int:
    return math.prod(case.size) if case.map == "Empty" else case.value


def series(rows: Rows, name: str, dimensions: int) -> list[Case]:
    found = {case for case, _ in rows if (case.map, case.dimensions) == (name, dimensions)}
    return sorted(found, key=x_of)


def draw(axes: Any, points: list[tuple[int, float, bool]], solver: str) -> None:
    """Each point is x, y and whether the solve finished. One that did not is a lower bound."""
    number = SOLVERS.index(solver)
    colour = f"C{number - 1}" if number else "black"
    axes.plot([x for x, _, _ in points], [y for _, y, _ in points], color=colour, label=solver,
              marker="osDvpP*Xhd<>"[number % 12], markersize=4, linewidth=1.2,
              markevery=[finished for _, _, finished in points] or None)
    for x, y, finished in points:
        if not finished:
            axes.plot(x, y, "^", color=colour, markerfacecolor="none", markersize=9)


def plot(name: str, rows: Rows, path: Path) -> None:
    """Times above and ratios to FMM below, with a column for each number of dimensions."""
    from matplotlib.figure import Figure

    columns = [n for n in (2, 3, 4) if series(rows, name, n)]
    if not columns:
        return
    figure = Figure(figsize=(3.2 * len(columns) + 1.6, 6.2), layout="constrained")
    grid = figure.subplots(2, len(columns), squeeze=False, sharex="col", sharey="row")
    for (above, below), n in zip(grid.T, columns):
        cases = series(rows, name, n)
        for solver in SOLVERS:
            times, ratios = [], []
            for case in cases:
                if row := rows.get((case, solver)):
                    seconds, finished = float(row["seconds"]), row["status"] == "done"
                    times.append((x_of(case), seconds, finished))
                    if (fmm := rows.get((case, "FMM"))) and fmm["status"] == "done":
                        ratios.append((x_of(case), seconds / float(fmm["seconds"]), finished))
            draw(above, times, solver)
            draw(below, ratios, solver)
        size = "" if name == "Empty" else ", " + "×".join(map(str, cases[0].size))
        above.set_title(f"{n}D{size}")
        below.set_xlabel(X_LABELS[name])
        for axes in (above, below):
            axes.set(xscale="log" if name == "Empty" else "linear", yscale="log")
            axes.grid(alpha=0.3)
    grid[0, 0].set_ylabel("Seconds")
    grid[1, 0].set_ylabel("Time / FMM's time")
    grid[0, -1].legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    limited = any(row["status"] == "limit" for (case, _), row in rows.items() if case.map == name)
    figure.suptitle(name + (" (△: stopped at the time limit)" if limited else ""))
    figure.savefig(path, dpi=90)


def table(header: list[str], body: list[list[str]]) -> str:
    """Markdown, or nothing if there is no row."""
    lines = [header, ["---"] * len(header), *body] if body else []
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def last_cases(rows: Rows) -> list[Case]:
    return [last for name in MAPS for n in (2, 3, 4) for last in series(rows, name, n)[-1:]]


def times_table(rows: Rows) -> str:
    def seconds(row: Optional[Row]) -> str:
        return f"{'>' * (row['status'] == 'limit')}{float(row['seconds']):.3g}" if row else ""

    solvers = [name for name in SOLVERS + [PEER] if any(solver == name for _, solver in rows)]
    return table(["Seconds", *solvers],
                 [[str(case), *(seconds(rows.get((case, solver))) for solver in solvers)]
                  for case in last_cases(rows)])


def peer_table(rows: Rows) -> str:
    done = {key: float(row["seconds"]) for key, row in rows.items() if row["status"] == "done"}
    cases = [case for case in last_cases(rows) if (case, PEER) in done]
    solvers = [name for name in SOLVERS if all((case, name) in done for case in cases)]
    return table([f"Times as fast as {PEER}", *solvers],
                 [[str(case), *(f"{done[case, PEER] / done[case, name]:.2f}" for name in solvers)]
                  for case in cases])


def untidy_table(rows: Rows) -> str:
    body = []
    for name, paper in PAPER_ERRORS.items():
        for n, (l1, linf) in enumerate(paper, 2):
            found = [rows.get((case, "UFMM"), {}) for case in series(rows, name, n)]
            if found := [row for row in found if row.get("status") == "done"]:
                ours = [max(float(row[key]) for row in found) for key in ("l1_error", "linf_error")]
                norms = (ours[0], l1, ours[1], linf)
                body.append([f"{name}, {n}D", *(f"{norm:.1e}" for norm in norms)])
    return table(["UFMM's largest error", "L1", "L1, paper", "L∞", "L∞, paper"], body)


def summarise(rows: Rows) -> str:
    """The times of each series' last case, and UFMM's errors beside the paper's."""
    return "\n".join(filter(None, [times_table(rows), peer_table(rows), untidy_table(rows)]))
