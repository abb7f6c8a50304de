import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime4D
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkThresholdPoints

from Testing.Support.images import array_of, field_of, image_of, points_of
from Testing.Support.peers import relative_error, skfmm_times
from Testing.Support.series import Series, series_of, stacked
from Testing.Support.updates import attempt, configure, refusal, update

SOLVERS = ["Auto", "FMM", "FMMFib", "SFMM", "UFMM", "GMM", "FIM", "FSM", "LSM", "DDQM", "USFMM"]
ROUGH = np.random.default_rng(4).uniform(1, 10, (9, 8, 7, 6))


def solver_on(series, **properties):
    solver = vtkEikonalArrivalTime4D()
    solver.SetInputConnection(series.GetOutputPort())
    return configure(solver, **{"SeedPoints": [0, 0, 0], **properties})


@pytest.mark.parametrize("precision, tolerance", [("Float", 1e-4), ("Double", 1e-9)])
@pytest.mark.parametrize("name", SOLVERS)
def test_every_solver_equals_scikit_fmm(name, precision, tolerance):
    speed = np.where(ROUGH < 2, 0, ROUGH)
    solver = solver_on(series_of(speed, spacing=(1, 2, 0.5)), SeedPoints=[4, 6, 1], SeedSteps=[2],
                       StepLength=1.5, Solver=name, Precision=precision, Unreached="Infinity")
    expected = skfmm_times(speed, (4, 3, 2, 2), (1, 2, 0.5, 1.5))
    assert relative_error(stacked(solver), expected) < (1e-3 if name[0] == "U" else tolerance)
    assert field_of(solver.GetOutput(), "SolverUsed") == name
    assert field_of(solver.GetOutput(), "ReachedCount") == np.isfinite(expected).sum()
    assert np.array_equal(stacked(solver, "Speed"), speed)


@pytest.mark.parametrize("shape, cells, length", [
    ((3, 3, 3), False, 4), ((3, 3), False, 1.5), ((3, 3), True, 1.5), ((1,), False, 1)])
def test_a_step_is_as_long_as_the_mean_spacing(shape, cells, length):
    series = series_of(np.ones(shape + (4,), np.uint8), spacing=(1, 2, 9), cells=cells)
    solver = solver_on(series, SeedPoints=[0.5, 1, 0] if cells else [0, 0, 0])
    assert stacked(solver).reshape(-1, 4)[0] == pytest.approx(length * np.arange(4))


def test_a_slowness_is_the_reciprocal_of_a_speed():
    assert stacked(solver_on(series_of(1 / ROUGH), SpeedMeaning="Slowness")) == pytest.approx(
        stacked(solver_on(series_of(ROUGH))), rel=1e-5)
    costs = np.tile([2, 0, 3, np.inf], (3, 1))
    solver = solver_on(series_of(costs), SpeedMeaning="Slowness", Unreached="Infinity")
    assert stacked(solver)[0] == pytest.approx([0, 0, 3, np.inf], abs=1e-6)


def test_fill_values_of_all_steps_get_one_warning():
    speed = np.ones((5, 3))
    speed[2] = 9.96921e36
    result = attempt(solver_on(series_of(speed)))
    assert ["3 " in text and "fill value" in text for text in result.warnings] == [True]
    assert field_of(result.output, "ReachedCount") == 6


def test_a_result_taken_as_the_speed_gets_one_warning():
    series = series_of(ROUGH)
    first = solver_on(series)
    result = attempt(solver_on(first, SeedPoints=[1, 1, 1]))
    assert ["ArrivalTime" in text for text in result.warnings] == [True]


def test_it_solves_again_when_something_changes_and_only_then():
    series = series_of(ROUGH)
    solver = solver_on(series)

    def solves_while_stepping():
        """A solve reads all six steps, and showing a step reads that one alone."""
        solves, durations = 0, set()
        for time in [3, 4, 0, 5, 5, 2.5, -1, 99]:
            series.reads = 0
            solver.UpdateTimeStep(time)
            assert series.reads in (0, 1, 6, 7)
            solves += series.reads > 1
            durations.add(field_of(solver.GetOutput(), "SolveSeconds"))
        assert len(durations) == 1
        return solves

    assert solves_while_stepping() == 1
    assert solves_while_stepping() == 0
    solver.SetStepLength(0)
    assert solves_while_stepping() == 0
    solver.SetStepLength(2)
    assert solves_while_stepping() == 1
    before = stacked(solver)
    series.images = series_of(2 * ROUGH).images
    series.Modified()
    assert solves_while_stepping() == 1
    assert np.array_equal(stacked(solver), before / 2)


def test_a_time_finds_the_step_that_has_begun():
    solver = solver_on(series_of(np.ones((2, 5)), [0.1 * step for step in range(5)]))
    for time, step in [(0.3, 3), (0.19, 1), (-4, 0), (7, 4)]:
        solver.UpdateTimeStep(time)
        assert array_of(solver.GetOutput())[0] == step


def test_a_filter_downstream_gets_the_step_that_it_asks_for():
    solver = solver_on(series_of(np.ones((9, 5))))
    near = vtkThresholdPoints()
    near.SetInputConnection(solver.GetOutputPort())
    near.ThresholdByLower(3.01)
    for time, count in [(3, 1), (0, 4), (4, 0)]:
        near.UpdateTimeStep(time)
        assert near.GetOutput().GetNumberOfPoints() == count


def test_seeds_of_every_kind_give_one_result():
    painted = np.zeros(ROUGH.shape)
    painted[1, 2, 3, 0], painted[7, 6, 5, 4] = 1, 2
    series = series_of(ROUGH, arrays=dict(Label=painted))
    points = [1, 2, 3, 7, 6, 5]
    moving = vtkThresholdPoints()
    moving.SetInputConnection(series.GetOutputPort())
    moving.SetInputArrayToProcess(0, 0, 0, 0, "Label")
    moving.ThresholdByUpper(1)

    listed = solver_on(series, SeedPoints=points, SeedSteps=[0, 4], ComputeLabels=True)
    times, labels = stacked(listed), stacked(listed, "Label")
    assert np.array_equal(times == 0, painted > 0)
    assert np.array_equal(labels[painted > 0], [1, 2])
    for seeds in [dict(SeedArray="Label"), dict(SeedData=points_of(points), SeedSteps=[0, 4]),
                  dict(SeedConnection=moving.GetOutputPort())]:
        solver = solver_on(series, ComputeLabels=True, **seeds)
        assert np.array_equal(stacked(solver), times)
        assert np.array_equal(stacked(solver, "Label"), labels)


def test_a_mask_walls_in_its_own_step():
    mask = np.ones((5, 4))
    mask[:, 2] = 0
    solver = solver_on(series_of(np.ones((5, 4)), arrays=dict(Mask=mask)), MaskArray="Mask")
    assert stacked(solver, "Reached").sum(0).tolist() == [5, 5, 0, 0]


def test_the_gradient_has_world_axes_and_a_part_along_the_steps():
    turn = [[0, -1, 0], [1, 0, 0], [0, 0, 1]]
    solver = solver_on(series_of(ROUGH, direction=turn), ComputeGradient=True, Precision="Double")
    space, steps = stacked(solver, "ArrivalGradient"), stacked(solver, "ArrivalStepGradient")
    slowness = np.sqrt((space**2).sum(3) + steps**2)
    assert slowness.ravel()[1:] == pytest.approx(1 / ROUGH.ravel()[1:])
    assert space[1, 0, 0, :, 0] == pytest.approx([0, 1 / ROUGH[1, 0, 0, 0], 0])


def test_every_stop():
    series = series_of(ROUGH, spacing=(1, 2, 1))
    full = stacked(solver_on(series, StepLength=3))
    targets = dict(TargetPoints=[2, 2, 2, 2, 2, 2], TargetSteps=[1, 4])
    for stop, cutoff in [(dict(StopAt="Time", StopTime=2), 2),
                         (dict(StopAt="Volume", StopVolume=600), np.sort(full, None)[99]),
                         (dict(StopAt="First Target", **targets), full[2, 1, 2, 1]),
                         (dict(StopAt="All Targets", **targets), full[2, 1, 2, 4])]:
        reached = stacked(solver_on(series, StepLength=3, **stop), "Reached")
        assert np.array_equal(reached, full <= cutoff), stop


def test_a_single_step_is_a_plain_solve():
    times = stacked(solver_on(series_of(ROUGH[..., :1], [7.5])))
    assert relative_error(times[..., 0], skfmm_times(ROUGH[..., 0], (0, 0, 0))) < 1e-4


def test_an_input_without_time_is_refused():
    image = image_of(np.ones((3, 3)))
    assert "no time steps" in refusal(vtkEikonalArrivalTime4D(), image, SeedPoints=[0, 0, 0])


ONES = np.ones((4, 4))


@pytest.mark.parametrize("image, settings, words", [
    (image_of(np.ones((5, 4))), {}, "5 x 4 x 1 points"),
    (image_of(ONES, spacing=(1, 1.1)), {}, "y from 0 to 3.3"),
    (image_of(ONES, origin=(0.5, 0, 0)), {}, "x from 0.5 to 3.5"),
    (image_of(ONES, direction=[[0, 1, 0], [1, 0, 0], [0, 0, 1]]), {}, "direction differs"),
    (image_of(ONES, cells=True), {}, "4 x 4 x 1 cells"),
    (image_of(ONES, "Other"), {}, 'no array "Speed"'),
    (image_of(ONES, "Other"), dict(SpeedArray="Speed"), 'no array "Speed"'),
    (image_of(ONES), dict(MaskArray="Extra"), 'no array "Extra"'),
    (image_of(ONES), dict(SeedArray="Extra"), 'no array "Extra"'),
    (vtkImageData(), {}, "empty"),
])
def test_an_odd_step_is_named_and_the_next_update_works(image, settings, words):
    good = image_of(ONES, Extra=ONES)
    series = Series([good, good, image, good], [0, 0.5, 1, 1.5])
    solver = solver_on(series, **settings)
    message = refusal(solver)
    assert message.startswith("Step 2, at time 1: ") and words in message
    series.images[2] = good
    series.Modified()
    assert stacked(solver, "Reached").all()


def test_rounding_in_times_and_geometry_is_no_fault():
    images = [image_of(ONES, spacing=(1 + 1e-7 * step, 1)) for step in range(4)]
    assert stacked(solver_on(Series(images, [0, 0.333, 0.667, 1])))[0, 0].tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize("settings, words", [
    (dict(SeedSteps=[3]), "SeedSteps holds 3, but the input has 3 time steps"),
    (dict(SeedSteps=[-1]), "from 0 to 2"),
    (dict(SeedSteps=[0, 1]), "SeedSteps has 2 values for 1 points"),
    (dict(SeedPoints=[]), "no seed"),
    (dict(SeedPoints=[1, 2]), "three for each point"),
    (dict(SeedPoints=[np.nan, 0, 0]), "outside"),
    (dict(SeedSteps=[1]), "in a wall"),
    (dict(StopAt="First Target"), "no target"),
    (dict(StopAt="All Targets", TargetPoints=[1, 1, 0], TargetSteps=[9]), "TargetSteps holds 9"),
    (dict(StopAt="All Targets", TargetPoints=[1, 1, 0], TargetSteps=[1]), "target is in a wall"),
    (dict(StopAt="Volume", StopVolume=-2, StepLength=4), "volume is -2"),
    (dict(StepLength=-1), "StepLength is -1"),
    (dict(StepLength=np.nan), "StepLength is nan"),
    (dict(StepLength=1e-300), "too extreme"),
    (dict(Solver=99), "no solver number 99"),
])
def test_bad_settings_are_refused(settings, words):
    solver = solver_on(series_of(np.stack([ONES, 0 * ONES, ONES], -1)))
    update(solver)
    assert words in refusal(solver, **settings)


def test_uneven_times_and_bad_speeds_get_one_warning_each():
    speed = np.ones((4, 4, 3))
    speed[3, 3] = [np.nan, -1, np.inf]
    solver = solver_on(series_of(speed, [0, 1, 5]))
    uneven, walls = attempt(solver).warnings
    assert "steps last from 1 to 4" in uneven and "3 speeds" in walls
    assert stacked(solver)[0, 0].tolist() == [0, 1, 2]


@pytest.mark.parametrize("fraction", [0.05, 0.19])
def test_an_abort_leaves_nothing_and_the_next_update_works(fraction):
    solver = solver_on(series_of(ROUGH))
    observer = solver.AddObserver("ProgressEvent", lambda *_: solver.SetAbortExecute(
        solver.GetAbortExecute() or fraction < solver.GetProgress() < 1))
    result = attempt(solver)
    assert result.output.GetNumberOfPoints() == 0 and not result.errors
    solver.RemoveObserver(observer)
    solver.SetAbortExecute(0)
    assert relative_error(stacked(solver), skfmm_times(ROUGH, (0, 0, 0, 0))) < 1e-4
