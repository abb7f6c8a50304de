import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalTestMap
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Support.images import array_of
from Testing.Support.updates import attempt, configure, refusal, update


def time_values(source):
    source.UpdateInformation()
    return source.GetOutputInformation(0).Get(Pipeline.TIME_STEPS())


def all_steps(source):
    steps = []
    for time in time_values(source):
        source.UpdateTimeStep(time)
        steps.append(array_of(source.GetOutput(), "Speed").copy())
    return np.stack(steps, -1)


def test_empty_voxels_fill_the_unit_square():
    result = update(vtkEikonalTestMap(), Dimensions=(10, 20, 1, 1))
    assert np.array_equal(result["Speed"], np.ones((10, 20)))
    assert result.output.GetBounds() == pytest.approx((0.05, 0.95, 0.025, 0.975, 0, 0))
    assert result.output.GetPointData().GetScalars().GetName() == "Speed"


@pytest.mark.parametrize("size", [(50, 100, 1, 1), (50, 3, 100, 1), (1, 50, 100, 1)])
def test_barriers_leave_gaps_at_alternate_ends(size):
    result = update(vtkEikonalTestMap(), Map="Barriers", Dimensions=size, NumberOfBarriers=3)
    expected = np.ones(result["Speed"].shape)
    expected[:45, ..., [25, 75]] = expected[5:, ..., 50] = 0
    assert np.array_equal(result["Speed"], expected)
    assert result.output.GetSpacing()[1 if size[2] == 1 else 2] == 0.02


def test_a_front_winds_through_every_count_of_barriers():
    latest = []
    for count in range(10):
        made = update(vtkEikonalTestMap(), Map="Barriers", Dimensions=(40, 80, 1, 1),
                      NumberOfBarriers=count)
        times = update(vtkEikonalArrivalTime(), made.output, SeedPoints=[0.02, 0.02, 0])
        assert np.array_equal(times["Reached"], made["Speed"])
        latest.append(times["ArrivalTime"].max())
    assert np.all(np.diff(latest) > 0)


def test_checkerboard_has_ten_squares_on_each_of_four_axes():
    source = configure(vtkEikonalTestMap(), Map="Checkerboard", Dimensions=(20, 10, 30, 20),
                       MaximumSpeed=70)
    x, y, z, step = np.indices((20, 10, 30, 20))
    assert np.array_equal(all_steps(source), np.where((x // 2 + y + z // 3 + step // 2) % 2, 70, 1))


def test_a_small_checkerboard_has_a_square_for_each_voxel():
    speed = update(vtkEikonalTestMap(), Map="Checkerboard", Dimensions=(5, 2, 7, 1))["Speed"]
    assert np.array_equal(speed, np.where(np.indices((5, 2, 7)).sum(axis=0) % 2, 10, 1))


def test_random_speeds_are_those_of_splitmix64():
    # The generator's published first outputs for the seed 0.
    outputs = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    speed = update(vtkEikonalTestMap(), Map="Random", Dimensions=(3, 1, 1, 1))["Speed"]
    assert speed.tolist() == [np.float32(1 + 9 * (bits >> 40) / 2**24) for bits in outputs]


def test_random_speeds_are_uniform_and_differ_by_step_and_seed():
    source = configure(vtkEikonalTestMap(), Map="Random", Dimensions=(50, 50, 20, 2),
                       MaximumSpeed=100)
    speed = all_steps(source)
    assert speed.min() >= 1 and speed.max() <= 100
    assert np.histogram(speed, 10, (1, 100))[0] == pytest.approx(10000, rel=0.04)
    other = all_steps(configure(source, RandomSeed=1))
    for a, b in [(speed[..., 0], speed[..., 1]), (speed, other)]:
        assert abs(np.corrcoef(a.ravel(), b.ravel())[0, 1]) < 0.02


@pytest.mark.parametrize("name", ["Barriers", "Random", "Checkerboard"])
def test_only_the_piece_asked_for_is_made(name):
    settings = dict(Map=name, Dimensions=(21, 13, 30, 1))
    whole = update(vtkEikonalTestMap(), **settings)["Speed"]
    covered = np.zeros(whole.shape, bool)
    for piece in range(3):
        source = configure(vtkEikonalTestMap(), **settings)
        source.UpdatePiece(piece, 3, 1)
        extent = source.GetOutput().GetExtent()
        box = tuple(slice(a, b + 1) for a, b in zip(extent[::2], extent[1::2]))
        assert np.array_equal(array_of(source.GetOutput(), "Speed"), whole[box])
        assert whole[box].size < 0.7 * whole.size
        covered[box] = True
    assert covered.all()


def test_a_small_extent_of_a_map_beyond_any_memory():
    source = configure(vtkEikonalTestMap(), Map="Checkerboard", Dimensions=(100000,) * 3 + (1,))
    source.UpdateExtent((9998, 10001, 0, 0, 0, 0))
    assert array_of(source.GetOutput(), "Speed").tolist() == [1, 1, 10, 10]


def test_more_pieces_than_voxels():
    source = configure(vtkEikonalTestMap(), Dimensions=(2, 2, 1, 1))
    source.UpdatePiece(6, 8, 0)
    assert source.GetOutput().GetNumberOfPoints() == 0


def test_it_is_a_time_series_only_with_several_steps():
    source = vtkEikonalTestMap()
    assert time_values(configure(source, Dimensions=(4, 4, 4, 3))) == (0, 1, 2)
    assert not time_values(configure(source, Dimensions=(1, 1, 1, 1)))
    assert update(source)["Speed"] == 1


@pytest.mark.parametrize("settings, words", [
    (dict(Dimensions=(4, 0, 4, 1)), "at least one voxel"),
    (dict(Dimensions=(4, 4, 4, -1)), "at least one voxel"),
    (dict(Dimensions=(1, 1, 1, 2**31 - 1)), "at most 1000000"),
    (dict(Dimensions=(2**31 - 1,) * 3 + (1,)), "too large"),
    (dict(Dimensions=(100000,) * 3 + (1,)), "too little memory"),
    (dict(Map=4), "no map number 4"),
    (dict(Map="Random", MaximumSpeed=0.5), "at least 1"),
    (dict(Map="Checkerboard", MaximumSpeed=np.nan), "finite"),
    (dict(Map="Barriers", NumberOfBarriers=-1), "from 0 to 3"),
    (dict(Map="Barriers", NumberOfBarriers=4), "from 0 to 3"),
])
def test_bad_settings_are_refused_and_the_next_update_works(settings, words):
    source = vtkEikonalTestMap()
    update(source, Dimensions=(8, 8, 1, 1))
    assert words in refusal(source, **settings)
    assert update(source, Map="Empty", Dimensions=(3, 2, 1, 1))["Speed"].shape == (3, 2)


def test_an_abort_leaves_nothing():
    source = vtkEikonalTestMap()
    source.AddObserver("ProgressEvent", lambda *_: source.SetAbortExecute(1))
    result = attempt(source)
    assert result.output.GetNumberOfPoints() == 0 and not result.errors
