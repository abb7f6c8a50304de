"""The survey benchmark's bookkeeping. Nothing here depends on how long a solve takes."""

from pathlib import Path
from typing import Any

import eikonal
import numpy as np
import pytest

from Testing.Benchmarks import survey
from Testing.Benchmarks.survey_core import MAPS, PEER, SOLVERS, Case, Map
from Testing.Benchmarks.survey_report import summarise
from Testing.Support.updates import choices_of


@pytest.mark.parametrize("algorithm, key, names", [
    (eikonal.vtkEikonalArrivalTime(), "Solver", SOLVERS),
    (eikonal.vtkEikonalTestMap(), "Map", MAPS),
])
def test_the_lists_follow_the_enums(algorithm: Any, key: str, names: list[str]) -> None:
    assert choices_of(algorithm, key) == {name: number for number, name in enumerate(names)}


def test_a_full_run_goes_on_where_it_ended(tmp_path: Path) -> None:
    path = tmp_path / "survey.csv"
    settings = survey.parse_arguments(
        "--full --maps Empty --dimensions 2 --sizes 0 --solvers FMM FSM LSM --budget 0".split())
    survey.run(settings, path)
    (first,) = survey.read_rows(path)
    assert (first["solver"], first["updates"], first["repetitions"]) == ("FMM", "4900", "10")

    path.write_text(path.read_text() + "Empty,2,50,0,FSM,do")
    settings.budget = float("inf")
    survey.run(settings, path)
    rows = survey.read_rows(path)
    assert rows[0] == first and [row["solver"] for row in rows] == ["FMM", "FSM", "LSM"]


def test_a_solve_past_the_limit_is_recorded_and_tried_again_with_a_longer(tmp_path: Path) -> None:
    path = tmp_path / "survey.csv"
    settings = survey.parse_arguments(
        "--full --maps Empty --dimensions 2 --sizes 0 --solvers FSM".split())
    for settings.limit in (0, 0, 1000):
        survey.run(settings, path)
    assert [row["status"] for row in survey.read_rows(path)] == ["limit", "done"]


def test_the_l1_norm_is_an_integral_over_the_domain() -> None:
    made = Map(Case("Barriers", 3, 10))
    assert made.errors(3 * made.speed, np.zeros(made.speed.shape)) == pytest.approx([6, 3])


@pytest.mark.parametrize("name", ["Random", "Barriers"])
def test_the_peer_is_given_the_same_problem(name: str) -> None:
    made = Map(Case(name, 3, 12, 3))
    ours, theirs = made.solve("FMM", 1000), made.solve(PEER, 1000)
    assert ours and theirs and theirs.times == pytest.approx(ours.times, rel=1e-9)


def test_the_summary_divides_the_peers_time_by_ours() -> None:
    rows = {(Case("Empty", 2, 50), solver): dict(status="done", seconds=seconds)
            for solver, seconds in (("FMM", "4"), ("SFMM", "2"), (PEER, "10"))}
    assert summarise(rows).endswith("| Empty, 50x50 | 2.50 | 5.00 |\n")
