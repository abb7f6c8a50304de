"""Heuristic: a front that goes toward its targets first."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime
from numpy.testing import assert_array_equal

from Testing.Support.images import field_of, image_of
from Testing.Support.updates import attempt, update

SOLVERS = ["FMM", "FMMFib", "SFMM", "UFMM", "USFMM"]


def both(image, **setting):
    return [update(vtkEikonalArrivalTime(), image, Heuristic=flag, Precision="Double", **setting)
            for flag in (False, True)]


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("target", [(380, 200), (366, 269), (73, 327)], ids=str)
def test_it_halves_the_updates_on_an_empty_map(solver, target):
    plain, guided = both(image_of(np.ones((400, 400))), Solver=solver, SeedPoints=[200, 200, 0],
                         StopAt="First Target", TargetPoints=[*target, 0])
    assert 2 * field_of(guided.output, "Updates") <= field_of(plain.output, "Updates")
    assert guided["Reached"][target]
    assert -1e-12 <= guided["ArrivalTime"][target] / plain["ArrivalTime"][target] - 1 < 1e-3


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("count, periodic", [(1, 0), (3, 1), (40, 0), (40, 1)])
def test_all_targets_are_reached_among_walls_and_each_voxel_has_a_label(solver, count, periodic):
    random = np.random.default_rng(count)
    speed = random.uniform(1, 2, (60, 50, 7)) * (random.random((60, 50, 7)) > 0.15)
    drawn = random.integers((45, 0, 0), (60, 20, 7), (count, 3))
    points = np.array([[5, 5, 3], [12, 40, 1], *drawn])
    speed[tuple(points.T)] = 1
    plain, guided = both(image_of(speed), Solver=solver, SeedPoints=points[:2].ravel(),
                         StopAt="All Targets", TargetPoints=points[2:].ravel(), ComputeLabels=True,
                         Periodic=[periodic] * 3)
    targets = tuple(points[2:].T)
    assert guided["Reached"][targets].all()
    assert guided["ArrivalTime"][targets] == pytest.approx(plain["ArrivalTime"][targets], rel=0.01)
    assert_array_equal(guided["Label"] > 0, guided["Reached"])


@pytest.mark.parametrize("setting", [{}, dict(Solver="GMM"), dict(Solver="FMM", Accuracy="High")],
                         ids=str)
def test_a_solver_that_ignores_it_says_so(setting):
    result = attempt(vtkEikonalArrivalTime(), image_of(np.ones((9, 9))), SeedPoints=[0, 0, 0],
                     StopAt="First Target", TargetPoints=[5, 0, 0], Heuristic=True, **setting)
    assert len(result.warnings) == 1 and "Heuristic has no effect" in result.warnings[0]
    assert result["ArrivalTime"][0, 5] == pytest.approx(5)
