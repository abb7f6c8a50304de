"""However NumPy stores some values, each function makes the same of them. The draws are seeded."""

import warnings

import eikonal
import numpy as np
import pytest
from eikonal._arrays import Grid, numbers_of
from numpy.testing import assert_allclose, assert_array_equal

TYPES = ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "g"]
CALLS = {
    "arrival_time": lambda values, other, point, spacing: eikonal.arrival_time(
        values, point, spacing=spacing, mask_array=other).times,
    "distance": lambda values, other, point, spacing: eikonal.distance(
        values, 0.5, spacing=spacing, speed_array=other).distance,
    "speed": lambda values, other, point, spacing: eikonal.speed(
        values, spacing=spacing, mask_array=other, alpha=-1, beta=1),
    "minimal_paths": lambda values, other, point, spacing: np.array([
        path.travel_time for path in eikonal.minimal_paths(
            values, point, np.zeros_like(point), spacing=spacing, mask_array=other)]),
    "segment": lambda values, other, point, spacing: eikonal.segment(
        values, point, spacing=spacing, mask_array=other).labels,
}


def stored_somehow(values, random):
    """The same values in any type, byte order, order of axes, strides and alignment."""
    kinds = TYPES if values.max(initial=0) <= 1 else TYPES[1:]
    kind = np.dtype(random.choice(kinds)).newbyteorder(random.choice(["<", ">"]))
    axes = random.permutation(values.ndim)
    steps = random.choice([1, 1, 1, -1, 2, -3] if random.random() < 0.5 else [1], values.ndim)
    shape = [values.shape[axis] * abs(step) for axis, step in zip(axes, steps)]
    memory = np.zeros(int(np.prod(shape)) * kind.itemsize + 1, np.uint8)
    whole = (memory[1:] if random.random() < 0.3 else memory[:-1]).view(kind).reshape(shape)
    view = whole[tuple(slice(None, None, step) for step in steps)].transpose(np.argsort(axes))
    view[...] = values
    view.flags.writeable = random.random() < 0.5
    return view


def outcome_of(call, *arguments):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", eikonal.EikonalWarning)
        try:
            return call(*arguments)
        except ValueError as error:
            return str(error)


@pytest.mark.parametrize("name", CALLS)
def test_the_storage_does_not_matter(name):
    random, solved = np.random.default_rng(0), 0
    for draw in range(150):
        shape = random.choice([0, 1, 2, 5, 9], random.integers(1, 5), p=[0.03, 0.17, 0.1, 0.4, 0.3])
        values = random.integers(0, random.choice([2, 100]), shape)
        other = (random.random(shape) < 0.9).astype(int)
        rest = random.random(len(shape)) * (shape - 1), random.uniform(0.5, 2, len(shape))
        stored = stored_somehow(values, random)
        found = outcome_of(CALLS[name], stored, stored_somehow(other, random), *rest)
        assert_array_equal(stored, values)
        # As doubles with no gaps, and their axes in the order in which Core gets those.
        order = Grid(numbers_of(stored, ""), 1).slow_to_fast
        plain = np.ascontiguousarray(values.transpose(order), float).transpose(np.argsort(order))
        assert_array_equal(found, outcome_of(CALLS[name], plain, other, *rest), f"Draw {draw}")
        solved += not isinstance(found, str)
        if name in ("arrival_time", "distance") and not isinstance(found, str):
            assert_allclose(found, outcome_of(CALLS[name], values, other, *rest), rtol=1e-5)
    assert solved > 60


@pytest.mark.parametrize("count", [1, 2, 3, 4])
@pytest.mark.parametrize("name", CALLS)
def test_empty_arrays_are_refused(name, count):
    empty = np.ones((0, 3, 3, 3)[:count])
    assert "The image is empty" in outcome_of(CALLS[name], empty, None, np.zeros(count), 1)


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_one_voxel(count):
    voxel, point = np.ones((1,) * count), np.zeros(count)
    found = {name: outcome_of(call, voxel, None, point, 1) for name, call in CALLS.items()}
    assert found["arrival_time"].shape == found["speed"].shape == voxel.shape
    assert (found["arrival_time"], found["minimal_paths"], found["segment"]) == (0, 0, 1)
    assert "never crosses the iso-value" in found["distance"]


def test_lists_and_broadcast_arrays():
    expected = [[0, 0.5, 1]]
    assert eikonal.arrival_time([[2, 2, 2]], (0, 0)).times.tolist() == expected
    assert eikonal.arrival_time(np.broadcast_to(2.0, (1, 3)), (0, 0)).times.tolist() == expected


def test_results_own_their_memory():
    times = eikonal.arrival_time(np.ones(1000), [0]).times[500:]
    for _ in range(10):
        eikonal.arrival_time(np.full(1000, 7), [3])
    times += 1
    assert_array_equal(times, np.arange(501, 1001))
