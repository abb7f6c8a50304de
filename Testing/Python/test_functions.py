"""The functions on NumPy arrays, against closed forms and scikit-fmm."""

import inspect
import re
import signal
import subprocess
import sys
import threading
import tracemalloc
import warnings
from pathlib import Path

import eikonal
import numpy as np
import pytest
from eikonal._properties import properties_of, snake_case
from numpy.testing import assert_allclose, assert_array_equal

PROXIES = {eikonal.arrival_time: "ArrivalTime", eikonal.speed: "Speed",
           eikonal.distance: "Distance", eikonal.minimal_paths: "MinimalPath",
           eikonal.segment: "Segmentation"}
SHAPES = [(17,), (13, 9), (9, 7, 8), (6, 6, 7, 4)]
pytestmark = pytest.mark.filterwarnings("error")


def offsets_from(point, shape, spacing=1):
    return (np.moveaxis(np.indices(shape), 0, -1) - point) * spacing


def distances_from(point, shape, spacing=1):
    return np.linalg.norm(offsets_from(point, shape, spacing), axis=-1)


def scan_of(inside):
    return 100.0 * inside + np.random.default_rng(0).normal(50, 4, inside.shape)


def run_python(code):
    """In a process of its own. pvpython's own executable would load VTK."""
    is_plain = Path(sys.executable).name.startswith("python")
    python = sys.executable if is_plain else Path(sys.base_prefix, "bin/python3")
    return subprocess.run([python, "-c", code], capture_output=True, text=True)


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", SHAPES)
def test_points_spacing_and_gradient_follow_the_arrays_axes(shape, order):
    seed, spacing = (3, 4, 5, 1)[:len(shape)], np.array((1, 2, 3, 0.5)[:len(shape)])
    result = eikonal.arrival_time(np.full(shape, 2.0, order=order), [seed], spacing=spacing,
                                  accuracy="high", precision="double", compute_gradient=True)
    assert_allclose(result.times, distances_from(seed, shape, spacing) / 2, atol=1e-9)
    assert result.reached.all() and result.labels is None
    for axis, along in enumerate(np.eye(len(shape), dtype=int)):
        assert result.gradient[tuple(seed + along)] == pytest.approx(along / 2), axis


@pytest.mark.parametrize("solver", ["Auto", "FMM", "fmm_fib", "LSM"])
@pytest.mark.parametrize("shape", SHAPES)
def test_times_equal_scikit_fmms(shape, solver):
    skfmm = pytest.importorskip("skfmm")
    speed = np.random.default_rng(1).uniform(0.5, 3, shape)
    seed, spacing = (3, 4, 5, 1)[:len(shape)], (1, 2, 3, 0.5)[:len(shape)]
    level = np.ones(shape)
    level[seed] = 0
    found = eikonal.arrival_time(speed, seed, spacing=spacing, precision="Double", solver=solver)
    assert_allclose(found.times, skfmm.travel_time(level, speed, spacing, order=1), rtol=1e-8)


def test_seeds_between_voxels_with_times_and_labels():
    result = eikonal.arrival_time(np.ones(10), [0.5, 8], seed_times=[0, 2], seed_labels=[7, 9],
                                  compute_labels=True)
    assert result.times.tolist() == [0.5, 0.5, 1.5, 2.5, 3.5, 4.5, 4, 3, 2, 3]
    assert result.labels.tolist() == [7] * 6 + [9] * 4


def test_a_seed_array_a_mask_and_the_stops():
    seeds, inf = np.arange(8) == 1, np.inf

    def times(**options):
        return eikonal.arrival_time(np.ones(8), seed_array=seeds, **options).times.tolist()

    assert times(mask_array=np.arange(8) != 4) == [1, 0, 1, 2, inf, inf, inf, inf]
    assert times(stop_at="Time", stop_time=1, unreached="Value") == [1, 0, 1] + [-1] * 5
    assert times(stop_at="first_target", target_points=[4]) == [1, 0, 1, 2, 3, inf, inf, inf]
    assert times(stop_at="Volume", stop_volume=6, spacing=2) == [2, 0, 2] + [inf] * 5


def test_masked_voxels_are_walls_whatever_they_hold():
    wall = np.zeros((5, 7), bool)
    wall[:4, 3] = True
    expected = eikonal.arrival_time(~wall, (0, 0)).times
    assert np.isinf(expected[wall]).all() and expected[0, 4] > 8
    result = eikonal.arrival_time(np.ma.masked_array(np.where(wall, np.nan, 1), wall), (0, 0))
    assert_array_equal(result.times.data, expected)
    assert_array_equal(result.times.mask, wall)
    hidden = np.ma.masked_array(np.ones(wall.shape), wall)
    assert_array_equal(eikonal.arrival_time(np.ones(wall.shape), (0, 0), mask_array=hidden).times,
                       expected)
    assert (eikonal.speed(hidden, model="Clearance").data[wall] == 0).all()
    assert np.isinf(eikonal.distance(hidden * np.arange(7), 0.5).distance.data[wall]).all()


@pytest.mark.parametrize("shape", SHAPES)
def test_distance_from_a_plane_and_the_values_on_it(shape):
    spacing = (1, 2, 3, 0.5)[:len(shape)]
    places = np.indices(shape)
    exact = (places[-1] - 1.25) * spacing[-1]
    carried = np.stack([places[0] * (len(shape) > 1), np.ones(shape)], -1)
    result = eikonal.distance(places[-1], 1.25, spacing=spacing, extend_array=carried)
    assert_allclose(result.distance, exact, atol=1e-5)
    assert_allclose(result.extended, carried, atol=1e-5)
    band = eikonal.distance(places[-1], 1.25, spacing=spacing, band_width=spacing[-1],
                            extend_array=np.ones(shape))
    is_near = abs(exact) < spacing[-1]
    assert_allclose(band.distance, np.where(is_near, exact, np.copysign(np.inf, exact)))
    assert_allclose(band.extended, np.where(is_near, 1, np.nan))


@pytest.mark.parametrize("shape", SHAPES)
def test_paths_are_straight_in_a_uniform_speed(shape):
    first, last = np.zeros(len(shape)), np.array(shape) - 1.0
    with pytest.warns(eikonal.EikonalWarning, match="outside the image"):
        outside, path = eikonal.minimal_paths(np.full(shape, 2), [first], [last + 1, last],
                                              spacing=3, accuracy="High")
    assert (outside.status, len(outside.points), outside.length) == ("outside", 0, np.inf)
    assert path.status == "reached" and path.label == 1
    assert_allclose(path.points[[0, -1]], [first, last])
    assert path.length == pytest.approx(3 * np.linalg.norm(last), rel=0.01)
    assert path.travel_time == pytest.approx(path.length / 2, rel=0.01) == path.times[-1]


@pytest.mark.parametrize("shape", SHAPES)
def test_speed_is_fast_within_a_range(shape):
    image = np.random.default_rng(2).choice([10, 50, 90], shape)
    speed = eikonal.speed(image, model="Intensity", intensity_range=(40, 60), minimum_speed=0.25)
    assert_array_equal(speed, np.where(image == 50, 1, 0.25))


@pytest.mark.parametrize("marks", [{"seed_points": (14, 20, 9)},
                                   {"box_points": [(6, 12, 5), (22, 28, 13)]}])
@pytest.mark.parametrize("order", "CF")
def test_a_ball_is_segmented(order, marks):
    ball = distances_from((14, 20, 9), (30, 40, 20), (1, 1, 2)) < 8
    found = eikonal.segment(np.asarray(scan_of(ball), order=order), spacing=(1, 1, 2), **marks)
    assert (found.labels != ball).sum() < 0.05 * ball.sum()
    (only,) = found.objects
    assert (only.label, only.voxel_count) == (1, found.labels.sum())
    assert only.volume == 2 * only.voxel_count
    assert only.mean_intensity == pytest.approx(150, abs=5)
    assert np.isfinite(found.times[found.labels > 0]).all() and np.isinf(found.times[-1, -1, -1])


@pytest.mark.parametrize("space", [(30, 34), (24, 26, 22)])
def test_an_object_is_followed_along_the_last_axis(space):
    centre = (12, 13, 11)[:len(space)]
    balls = np.stack([distances_from(centre, space) < radius for radius in (7, 6.5, 6)], -1)
    found = eikonal.segment(scan_of(balls), (*centre, 1), across_time=len(space) == 2)
    assert (found.labels != balls).sum() < 0.05 * balls.sum()
    assert [(each.step, each.voxel_count) for each in found.objects] == [
        (step, found.labels[..., step].sum()) for step in range(3)]


@pytest.mark.parametrize("arguments, options, message", [
    ((np.ones((4, 6)), (4, 1)), {}, "is outside.*axis 0 from 0 to 3, axis 1 from 0 to 5"),
    ((np.ones((1, 6)), (2, 1)), {}, "Every seed is outside"),
    ((np.ones((4, 6)), (-1, -1)), {}, "Every seed is outside"),
    ((np.zeros((4, 6)), (1, 1)), {}, "Every seed is in a wall"),
    ((np.ones((4, 6)),), {}, "There is no seed"),
    ((np.ones((4, 6)), [(1, 1, 0), (2, 2, 0)]), {}, "Give each point 2 indices"),
    ((np.ones((2, 2)), np.eye(2, dtype=bool)), {}, "Give it indices"),
    ((np.ones((4, 4)), (np.array([0, 3]), np.array([1, 2]))), {}, "numpy.argwhere"),
    ((np.ones(3), np.ma.masked_equal([0, 2], 2)), {}, "masked indices"),
    ((np.ones((4, 0)), (0, 0)), {}, "The image is empty"),
    ((1.0, ()), {}, "0 dimensions"),
    ((np.ones((2,) * 5), (0,) * 5), {}, "5 dimensions"),
    ((np.ones(3, complex), [0]), {}, "Give it real numbers"),
    ((np.ones(3), [0]), {"spacing": (1, 1)}, "one for each of the 1 axes"),
    ((np.ones(3), [0]), {"spacing": -1}, "positive length"),
    ((np.ones(3), [0]), {"spacing": np.nan}, "spacing"),
    ((np.ones(3), [0]), {"mask_array": np.ones(4)}, r"Give it \(3,\)"),
    ((np.ones(3), [0]), {"solver": "Dijkstra"}, "one of: Auto, FMM"),
    ((np.ones(3), [0]), {"seed_times": [1, 2]}, "SeedTimes has 2 values for 1 seed"),
    ((np.ones(3), [0]), {"seed_labels": [2**40]}, "fit 32 bits"),
    ((np.ones(3), [0]), {"number_of_threads": -1}, "number of threads"),
])
def test_bad_input_is_refused_with_its_cause(arguments, options, message):
    with warnings.catch_warnings(), pytest.raises(ValueError, match=message):
        warnings.simplefilter("ignore")
        eikonal.arrival_time(*arguments, **options)


def test_warnings_name_the_indices_and_point_at_the_caller():
    speed = np.ones((4, 6))
    speed[2, 3] = -1
    with pytest.warns(eikonal.EikonalWarning) as heard:
        eikonal.arrival_time(speed, [(0, 0), (2, 3)])
    assert [str(each.message)[:30] for each in heard] == ['"speed" has 1 speed that is ne',
                                                          "The seed at (2, 3) is skipped."]
    assert {each.filename for each in heard} == {__file__}


@pytest.mark.parametrize("function, options, message", [
    ("arrival_time", {"stop_time": 2}, "stop_time has no effect, since stop_at is 'Never'"),
    ("arrival_time", {"target_points": [3], "stop_at": "Time"}, "target_points .* is 'Time'"),
    ("arrival_time", {"seed_array": np.ones(9)}, "seed_points .* seed_array is given"),
    ("segment", {"stop_volume": 5}, "stop_volume has no effect"),
    ("speed", {"intensity_range": (1, 2)}, "intensity_range .* model is 'Edges'"),
    ("speed", {"beta": 3}, "beta .* alpha is 0"),
])
def test_an_option_without_effect_gets_a_warning(function, options, message):
    seeds = [] if function == "speed" else [[4]]
    with pytest.warns(eikonal.EikonalWarning) as heard:
        getattr(eikonal, function)(np.arange(1, 10), *seeds, **options)
    assert re.match(message, str(heard[0].message))


def test_levels_that_a_float_cannot_hold_get_a_warning():
    levels = np.exp(-np.arange(16.0)**2) * np.sign(np.arange(16) - 2.5)
    with pytest.warns(eikonal.EikonalWarning, match="has 6 levels .* Precision to Double"):
        eikonal.distance(levels)
    assert eikonal.distance(levels, precision="Double").distance[15] == pytest.approx(12, abs=0.01)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux tells how much memory is left")
def test_too_little_memory_is_a_memory_error(monkeypatch):
    monkeypatch.setenv("EIKONAL_MEMORY_MB", "1")
    with pytest.raises(MemoryError, match="too little memory for this image"):
        eikonal.arrival_time(np.ones((300, 300, 300), np.float32), (0, 0, 0))


@pytest.mark.parametrize("axes", [(0, 1, 2), (2, 1, 0), (1, 2, 0)])
def test_an_array_without_gaps_is_not_copied(axes):
    """NumPy tells tracemalloc of its arrays. Core would convert only for another type."""
    speed = np.ones((50, 60, 70), np.float32).transpose(axes)
    eikonal.arrival_time(speed[:2, :2, :2], (0, 0, 0))
    tracemalloc.start()
    times = eikonal.arrival_time(speed, (0, 0, 0)).times
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < speed.nbytes / 10 and times.strides == speed.strides


@pytest.fixture
def long_solve():
    """Sweeping takes minutes over these speeds."""
    speed = np.random.default_rng(0).uniform(0.01, 1, (3000, 3000)).astype(np.float32)
    return lambda: eikonal.arrival_time(speed, (0, 0), solver="FSM")


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_it(long_solve):
    """The signal comes from a thread, which needs the GIL."""
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt) as stop:
            long_solve()
    finally:
        signal.signal(signal.SIGINT, earlier or signal.SIG_DFL)
    assert stop.traceback[-1].name == "run"
    assert eikonal.arrival_time(np.ones(3), [0]).times.tolist() == [0, 1, 2]


def test_threads_may_call_at_once():
    speeds = np.random.default_rng(3).uniform(1, 9, (4, 60, 60, 60))
    found = {}
    threads = [threading.Thread(target=lambda n=n: found.update(
        {n: eikonal.arrival_time(speeds[n], (0, 0, 0)).times})) for n in range(4)]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    for n, speed in enumerate(speeds):
        assert_array_equal(found[n], eikonal.arrival_time(speed, (0, 0, 0)).times)


@pytest.mark.parametrize("function", PROXIES, ids=lambda function: function.__name__)
def test_the_options_are_the_filters_properties(function):
    main, *options = inspect.signature(function).parameters.values()
    given = {option.name: option.default for option in options}
    properties = {snake_case(name): each
                  for name, each in properties_of("Eikonal" + PROXIES[function]).items()}
    # The main array is the first argument, and steps are the points' last indices.
    left_out = {"seed_from", "seed_steps", "background_steps", f"{main.name}_array"}
    assert set(given) - {"spacing"} == set(properties) - left_out
    for name in set(given) - {"spacing", "unreached"}:
        if name == "periodic":  # One flag stands for all axes.
            assert [given[name]] * 3 == properties[name].default
        elif given[name] is not None:
            assert properties[name].checked(given[name]) == properties[name].default, name
        assert name in function.__doc__ or "those of `arrival_time`" in function.__doc__, name


def test_importing_and_solving_loads_no_vtk():
    done = run_python("import eikonal, sys; eikonal.arrival_time([1, 1], [0]);"
                      "print([name for name in sys.modules if 'vtk' in name.lower()])")
    assert (done.stdout, done.stderr) == ("[]\n", "")


def test_python_may_end_while_a_daemon_thread_solves():
    done = run_python("""
import eikonal, numpy, threading, time
def solve():
    while True:
        eikonal.arrival_time(numpy.ones((300, 300)), (0, 0))
threading.Thread(target=solve, daemon=True).start()
time.sleep(0.2)""")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("order", ["C", "F"])
def test_tensors_fibres_and_periods_follow_the_arrays_axes(order):
    speed, fibre = np.ones((21, 31), order=order), np.array([0.6, 0.8])
    tensor = np.eye(2) + 8 * np.outer(fibre, fibre)
    ways = np.moveaxis(np.indices(speed.shape), 0, -1) - (10, 2)
    ways[..., 1] = (ways[..., 1] + 15) % 31 - 15
    exact = np.sqrt(np.einsum("...i,ij,...j", ways, np.linalg.inv(tensor), ways))
    for options in (dict(tensor_array=np.broadcast_to(tensor, (21, 31, 2, 2))),
                    dict(fibre_array=np.broadcast_to(fibre, (21, 31, 2)), fibre_ratio=3)):
        times = eikonal.arrival_time(speed, (10, 2), periodic=(False, True), **options).times
        assert np.abs(times - exact)[abs(ways[..., 1]) < 9].mean() < 0.6
        (path,) = eikonal.minimal_paths(speed, (10, 2), (4, 25), periodic=(0, 1), **options)
        first, second = np.split(path.points, path.breaks)
        assert (first[-1, 1], second[0, 1]) == (-0.5, 30.5)
        assert path.length == pytest.approx(10, rel=0.01)


def test_a_masked_fibre_is_a_wall_and_bad_directions_are_refused():
    fibres = np.ma.masked_array(np.ones((5, 4, 2)), False)
    fibres[2, :, 1] = np.ma.masked
    assert eikonal.arrival_time(np.ones((5, 4)), (0, 0), fibre_array=fibres).reached.sum() == 8
    for shape, options, words in (((5, 4), dict(fibre_array=np.ones((5, 4, 3))), "3 components"),
                                  ((5, 4), dict(tensor_array=np.ones((5, 4, 1, 3))), "square"),
                                  ((5,), dict(fibre_array=np.ones((5, 1))), "2 or 3 dimensions"),
                                  ((5, 4), dict(periodic=[1, 0, 1]), "each of the 2 axes")):
        with pytest.raises(ValueError, match=words):
            eikonal.arrival_time(np.ones(shape), [0] * len(shape), **options)
