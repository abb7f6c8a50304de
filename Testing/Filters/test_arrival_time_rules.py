"""The rules for images, arrays, seeds, stops and errors that every filter inherits."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime as Filter
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkUniformGrid

from Testing.Support.images import add_array, field_of, image_of, points_of
from Testing.Support.peers import relative_error, skfmm_times
from Testing.Support.updates import attempt, configure, refusal, update

ORIGIN = [0, 0, 0]
LINE = np.arange(9)


def rough(*shape):
    return np.random.default_rng(3).uniform(1, 10, shape)


@pytest.mark.parametrize("case", range(40))
def test_any_geometry_equals_scikit_fmm(case):
    random = np.random.default_rng(case)
    shape = [n if random.random() > 0.25 else 1 for n in random.integers(2, 14, 3)]
    shape[case % 3] += 1
    speed = random.uniform(1, 10, shape)
    spacing = random.uniform(0.2, 3, 3) * random.choice([-1, 1], 3)
    start, cells = random.integers(-9, 9, 3), case % 2 == 1
    image = image_of(speed, spacing=spacing, origin=random.normal(0, 50, 3), start=start,
                     direction=np.linalg.qr(random.normal(size=(3, 3)))[0], cells=cells)
    voxel, seed = random.integers(0, shape), [0.0] * 3
    image.TransformContinuousIndexToPhysicalPoint(start + voxel + 0.5 * cells, seed)

    result = update(Filter(), image, SeedPoints=seed, Precision="Double")
    kept = np.array(shape) > 1
    expected = skfmm_times(speed.squeeze(), voxel[kept], np.abs(spacing[kept]))
    assert relative_error(result["ArrivalTime"], expected) < 1e-9
    attributes = result.output.GetCellData() if cells else result.output.GetPointData()
    assert attributes.GetScalars().GetName() == "ArrivalTime"
    assert result.output.GetBounds() == image.GetBounds()


def test_input_arrays_pass_uncopied_and_the_input_is_untouched():
    image = image_of(rough(6, 6), Other=rough(6, 6))
    output = update(Filter(), image, SeedPoints=ORIGIN).output
    for name in ("Speed", "Other"):
        assert output.GetPointData().GetArray(name) is image.GetPointData().GetArray(name)
    assert image.GetPointData().GetNumberOfArrays() == 2
    assert image.GetFieldData().GetNumberOfArrays() == 0
    assert field_of(output, "SolverUsed") == "Auto" and field_of(output, "ReachedCount") == 36
    assert field_of(output, "SolveSeconds") > 0


@pytest.mark.parametrize("components, dtype, speed", [
    ((100, 200, 50), np.uint8, 153.5), ((100, 200, 50, 7), np.uint8, 153.5),
    ((80, 255), np.uint8, 80), ((2, -3, 6), np.float32, 7)])
def test_colours_and_vectors(components, dtype, speed):
    image = image_of(np.ones(9))
    add_array(image.GetPointData(), "Many", np.tile(components, (9, 1)).astype(dtype),
              len(components))
    result = update(Filter(), image, SpeedArray="Many", SeedPoints=ORIGIN)
    assert_allclose(result["ArrivalTime"], LINE / speed, rtol=1e-6)


def test_default_array():
    image = image_of(np.full(9, 2.0))
    image.GetPointData().SetActiveScalars(None)
    assert_array_equal(update(Filter(), image, SeedPoints=ORIGIN)["ArrivalTime"], LINE / 2)
    add_array(image.GetPointData(), "Second", np.ones(9))
    assert '"Speed", "Second"' in refusal(Filter(), image, SeedPoints=ORIGIN)


def test_hidden_cells_are_walls():
    image = vtkUniformGrid()
    image.ShallowCopy(image_of(np.ones((9, 1)), cells=True))
    image.BlankCell(4)
    assert_array_equal(update(Filter(), image, SeedPoints=[0.5, 0.5, 0])["Reached"], LINE < 4)


def test_off_plane_coordinate_is_ignored():
    result = update(Filter(), image_of(np.ones((9, 1, 9))), SeedPoints=[2, 77, 3])
    assert result["ArrivalTime"][2, 3] == 0


@pytest.mark.parametrize("x, time", [(3.0009, 0), (3.002, 0.002)])
def test_only_a_seed_at_the_centre_is_at_the_centre(x, time):
    result = update(Filter(), image_of(np.ones(9)), SeedPoints=[x, 0, 0])
    assert result["ArrivalTime"][3] == pytest.approx(time, abs=1e-7)


def test_order_of_seed_sources():
    image = image_of(np.ones(9), Painted=7 * (LINE == 4))
    solver = configure(Filter(), image, ComputeLabels=True)
    result = update(solver, SeedPoints=ORIGIN, SeedLabels=[3])
    assert_array_equal([result["ArrivalTime"], result["Label"]], [LINE, [3] * 9])
    result = update(solver, SeedArray="Painted")
    assert_array_equal([result["ArrivalTime"], result["Label"]], [abs(LINE - 4), [7] * 9])
    blocks = vtkMultiBlockDataSet()
    blocks.SetBlock(0, points_of([8, 0, 0], StartTime=[2.0], Label=[5]))
    for seeds in (blocks.GetBlock(0), blocks):
        result = update(solver, SeedData=seeds)
        assert_array_equal([result["ArrivalTime"], result["Label"]], [10 - LINE, [5] * 9])


def test_overtaken_seed():
    result = update(Filter(), image_of(np.ones(9)), SeedPoints=[0, 0, 0, 4, 0, 0],
                    SeedTimes=[0, 6], ComputeLabels=True)
    assert_array_equal([result["ArrivalTime"], result["Label"]], [LINE, [1] * 9])


def test_skipped_seeds_warn_and_keep_the_others_labels():
    result = attempt(Filter(), image_of(1.0 * (LINE != 8)), ComputeLabels=True,
                     SeedPoints=[-3, 0, 0, 8, 0, 0, np.nan, 0, 0, 0, 0, 0])
    outside, walled, undefined = result.warnings
    assert "(-3, 0, 0)" in outside and "x from 0 to 8" in outside
    assert "(8, 0, 0)" in walled and "wall" in walled and "nan" in undefined
    assert_array_equal(result["Label"], [4] * 8 + [0])


def test_many_skipped_seeds_are_counted():
    result = attempt(Filter(), image_of(np.ones(9)), SeedPoints=ORIGIN + [20, 0, 0] * 100)
    assert len(result.warnings) == 6 and "100 seeds outside" in result.warnings[-1]


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
def test_stops_keep_the_earliest_voxels_at_their_final_times(solver):
    image = image_of(rough(30, 31, 9), spacing=(1, 0.5, 4))
    settings = dict(SeedPoints=[10, 5, 8], Solver=solver)
    full = update(Filter(), image, **settings)["ArrivalTime"]
    targets = [20, 10, 4, 12, 3, 8]
    for stop, latest in [
            (dict(StopAt="Time", StopTime=1.5), 1.5),
            (dict(StopAt="Volume", StopVolume=1000), np.sort(full, axis=None)[499]),
            (dict(StopAt="First Target", TargetPoints=targets), full[12, 6, 2]),
            (dict(StopAt="All Targets", TargetPoints=targets), full[20, 20, 1])]:
        result = update(Filter(), image, Unreached="NaN", **settings, **stop)
        assert_array_equal(result["ArrivalTime"], np.where(full <= latest, full, np.nan))
        assert_array_equal(result["Reached"], full <= latest)


@pytest.mark.parametrize("choice, time", [("NaN", np.nan), ("Infinity", np.inf), ("Value", -7)])
def test_unreached_choices(choice, time):
    result = update(Filter(), image_of(1.0 * (LINE < 4)), SeedPoints=ORIGIN, Unreached=choice,
                    UnreachedValue=-7)
    assert_array_equal(result["ArrivalTime"], np.where(LINE < 4, LINE, time))


def test_gradient_is_in_world_axes():
    plane = np.zeros((6, 5, 4))
    plane[0] = 1
    image = image_of(np.full(plane.shape, 4.0), Plane=plane, spacing=(-2, 1, 1),
                     direction=[[0, -1, 0], [1, 0, 0], [0, 0, 1]])
    gradient = update(Filter(), image, SeedArray="Plane", ComputeGradient=True)["ArrivalGradient"]
    assert_allclose(gradient[1:].reshape(-1, 3), [[0, -0.25, 0]] * 100, atol=1e-7)


def test_speeds_beyond_float_warn():
    image = image_of(np.where(LINE == 4, 1e-60, 1))
    (warning,) = attempt(Filter(), image, SeedPoints=ORIGIN).warnings
    assert "Precision to Double" in warning
    result = update(Filter(), image, SeedPoints=ORIGIN, Precision="Double")
    assert result["ArrivalTime"][8] == pytest.approx(1e60)


@pytest.mark.parametrize("bad, good, words", [
    (dict(SeedPoints=[1, 2]), dict(SeedPoints=ORIGIN), "SeedPoints has 2 numbers"),
    (dict(SeedTimes=[1, 2]), dict(SeedTimes=[]), "SeedTimes has 2 values for 1"),
    (dict(SeedTimes=[np.nan]), dict(SeedTimes=[]), "start time nan"),
    (dict(SeedLabels=[1, 2]), dict(SeedLabels=[]), "SeedLabels has 2 values for 1"),
    (dict(SpeedArray="Gone"), dict(SpeedArray="Speed"), 'no array "Gone"'),
    (dict(MaskArray="Gone"), dict(MaskArray=None), "Set MaskArray"),
    (dict(SeedArray="Zero"), dict(SeedArray=None), "zero everywhere"),
    (dict(SeedData=points_of([])), dict(SeedConnection=None), "has no points"),
    (dict(Solver=77), dict(Solver=0), "no solver number 77"),
    (dict(Precision=2), dict(Precision=0), "no precision number 2"),
    (dict(Unreached=9), dict(Unreached=0), "no choice number 9"),
    (dict(NumberOfThreads=-1), dict(NumberOfThreads=1), "threads is -1"),
    (dict(StopAt="Volume", StopVolume=0), dict(StopAt="Never"), "Make StopVolume positive"),
    (dict(StopAt="First Target"), dict(StopAt="Never"), "Add a point to TargetPoints"),
])
def test_an_error_empties_the_output_and_the_next_update_works(bad, good, words):
    solver = Filter()
    update(solver, image_of(np.ones(9), Zero=np.zeros(9)), SeedPoints=ORIGIN)
    assert words in refusal(solver, **bad)
    assert_array_equal(update(solver, **good)["ArrivalTime"], LINE)


@pytest.mark.parametrize("image, words", [
    (vtkImageData(), "is empty"),
    (image_of(np.ones((3, 3)), spacing=(1, 0, 1)), "spacing of axis 1 is 0"),
    (image_of(np.ones((3, 3)), origin=(np.nan, 0, 0)), "finite origin"),
    (image_of(np.ones((3, 3)), direction=np.ones((3, 3))), "cannot be inverted"),
    (image_of(np.ones((3, 3)), Short=np.ones(4)), None),
])
def test_unusable_images(image, words):
    if words is None:
        assert "4 values for 9" in refusal(Filter(), image, SeedPoints=ORIGIN, MaskArray="Short")
    else:
        assert words in refusal(Filter(), image, SeedPoints=ORIGIN)


@pytest.mark.parametrize("solver", ["Auto", "FMM"])
def test_abort_empties_the_output_and_the_next_update_works(solver):
    algorithm = configure(Filter(), image_of(rough(40, 40, 40)), SeedPoints=ORIGIN, Solver=solver)
    observer = algorithm.AddObserver(
        "ProgressEvent", lambda *_: algorithm.SetAbortExecute(0 < algorithm.GetProgress() < 1))
    assert update(algorithm).output.GetNumberOfPoints() == 0
    algorithm.RemoveObserver(observer)
    algorithm.SetAbortExecute(False)
    assert update(algorithm)["Reached"].all()


def test_central_point_is_usable():
    speed = np.zeros((9, 9, 9))
    speed[0, 0, 0] = speed[6, 3, 4] = 1
    algorithm = configure(Filter(), image_of(speed, origin=(10, 0, 0)))
    assert algorithm.GetCentralPoint() == (16, 3, 4)
