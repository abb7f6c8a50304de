"""Accuracy = High, against closed forms."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime
from numpy.testing import assert_allclose, assert_array_equal

from Testing.Support.closed_forms import linear_speed
from Testing.Support.images import image_of
from Testing.Support.updates import refusal, update


def high(image, **properties):
    return update(vtkEikonalArrivalTime(), image, **{"Accuracy": "High", **properties})


def largest_error(size, source, **properties):
    speed, exact = linear_speed(size, source)
    image = image_of(speed, spacing=[1 / (size - 1)] * 3)
    times = high(image, SeedPoints=[*source, 0][:3], **properties)["ArrivalTime"]
    return np.abs(times - exact).max()


@pytest.mark.parametrize("precision", ["Float", "Double"])
@pytest.mark.parametrize("source", [(0.5, 0.5), (0, 0), (0.2, 0.4), (0.3137, 0.2219)])
def test_linear_speed_in_2d(source, precision):
    coarse, fine = (largest_error(size, source, Precision=precision) for size in (51, 201))
    assert largest_error(201, source, Precision=precision, Accuracy="First Order") > 100 * fine
    assert np.log2(coarse / fine) / 2 > 1.8


def test_linear_speed_in_3d():
    source = (0.3137, 0.2219, 0.6071)
    coarse, fine = (largest_error(size, source) for size in (51, 201))
    assert largest_error(201, source, Accuracy="First Order") > 100 * fine
    assert np.log2(coarse / fine) / 2 > 1.8


def test_diagonal_neighbour():
    times = high(image_of(np.ones((5, 5))), SeedPoints=[0, 0, 0])["ArrivalTime"]
    assert times[1, 1] == pytest.approx(1.41421, abs=1e-5)


def test_random_speeds_leave_no_pit():
    speed = np.random.default_rng(1).uniform(0.001, 1, (128, 128))
    result = high(image_of(speed), SeedPoints=[40, 70, 0])
    times = np.pad(result["ArrivalTime"], 1, constant_values=np.inf)
    earliest = np.minimum.reduce(
        [times[2:, 1:-1], times[:-2, 1:-1], times[1:-1, 2:], times[1:-1, :-2]])
    assert result["Reached"].all() and np.isfinite(result["ArrivalTime"]).all()
    assert np.argwhere(result["ArrivalTime"] <= earliest).tolist() == [[40, 70]]


def test_several_seeds_with_labels_and_gradient():
    seeds, starts = np.array([[10.3, 12.6], [60, 20], [35.5, 58]]), np.array([0, -3, 4.5])
    offsets = np.moveaxis(np.indices((80, 70)), 0, -1) - seeds[:, None, None]
    cones = np.linalg.norm(offsets, axis=-1) + starts[:, None, None]
    result = high(image_of(np.ones((80, 70))), SeedPoints=np.c_[seeds, [0] * 3].ravel(),
                  SeedTimes=starts, ComputeLabels=True, ComputeGradient=True)
    errors = np.abs(result["ArrivalTime"] - cones.min(axis=0))
    clear = np.diff(np.sort(cones, axis=0), axis=0)[0] > 4  # Of where two fronts meet.
    assert errors[clear].max() < 0.01 and errors.max() < 0.5
    assert_array_equal(result["Label"][clear], cones.argmin(axis=0)[clear] + 1)
    assert_allclose(result["ArrivalGradient"][75, 40, :2], [0.6, 0.8], atol=0.015)


def test_a_painted_body_is_not_taken_for_point_sources():
    x = np.indices((30, 17))[0]
    image = image_of(np.ones(x.shape), Seeds=1.0 * (x <= 4))
    times = high(image, SeedArray="Seeds")["ArrivalTime"]
    assert_allclose(times, np.maximum(x - 4, 0), atol=1e-5)


def test_a_thin_slow_layer_costs_its_full_time():
    speed, seeds = np.ones((16, 16)), np.zeros((16, 16))
    speed[4], seeds[0] = 1e-9, 1
    image = image_of(speed, Seeds=seeds)
    times = high(image, SeedArray="Seeds", Precision="Double")["ArrivalTime"]
    assert_allclose(times[4:], 1e9 + np.indices((16, 16))[0, 4:] - 1, rtol=0, atol=1e-3)


def test_around_a_wall_it_beats_first_order():
    speed = np.ones((101, 101))
    speed[50, :61] = 0
    x, y = np.indices(speed.shape)
    shadow = (x > 55) & (y < 55)
    exact = np.hypot(30, 41) + np.hypot(x - 50, y - 61)
    second, first = (high(image_of(speed), SeedPoints=[20, 20, 0], Accuracy=accuracy)["ArrivalTime"]
                     for accuracy in ("High", "First Order"))
    assert np.abs(second - exact)[shadow].max() < 0.6 * np.abs(first - exact)[shadow].max()


@pytest.mark.parametrize("below, tolerance", [(1.2, 0.02), (2, 0.5), (0.5, 1)])
def test_refraction_follows_fermat(below, tolerance):
    x, y = np.indices((80, 80))
    crossings = np.linspace(0, 79, 800)[:, None]
    exact = (np.hypot(crossings - 20, 19.5) + np.hypot(x[:, 0] - crossings, 39.5) / below).min(0)
    times = high(image_of(np.where(y < 40, 1.0, below)), SeedPoints=[20, 20, 0])["ArrivalTime"]
    assert_allclose(times[:, -1], exact, rtol=0, atol=tolerance)


def test_other_solvers_say_which_to_pick():
    message = refusal(vtkEikonalArrivalTime(), image_of(np.ones((5, 5))), SeedPoints=[0, 0, 0],
                      Accuracy="High", Solver="FSM")
    assert "FSM" in message and "Auto or FMM" in message
