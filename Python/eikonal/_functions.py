"""The filters as functions of NumPy arrays. Their options are the properties, in snake case."""

from __future__ import annotations

import bisect
import math
from typing import TYPE_CHECKING, Optional

import numpy as np

from ._arrays import MOST_AXES, indices_of
from ._call import Call
from ._data import Pass
from ._properties import properties_of, snake_case
from ._results import ArrivalTimes, Distances, MinimalPath, Object, Segmentation

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def arrival_time(
        speed: ArrayLike, seed_points: Optional[ArrayLike] = None, *, spacing: ArrayLike = 1,
        seed_times: ArrayLike = (), seed_labels: ArrayLike = (),
        seed_array: Optional[ArrayLike] = None, mask_array: Optional[ArrayLike] = None,
        speed_meaning: str = "Speed", accuracy: str = "First Order", precision: str = "Float",
        stop_at: str = "Never", stop_time: float = 1, stop_volume: float = 1000,
        target_points: ArrayLike = (), compute_labels: bool = False, compute_gradient: bool = False,
        unreached: str = "Infinity", unreached_value: float = -1, solver: str = "Auto",
        ufmm_buckets: int = 0, ufmm_range: float = 0, gmm_delta: float = 0, fim_epsilon: float = 0,
        ddqm_step: float = 0, heuristic: bool = False, tensor_array: Optional[ArrayLike] = None,
        fibre_array: Optional[ArrayLike] = None, fibre_ratio: float = 2,
        periodic: ArrayLike = False, number_of_threads: int = 0) -> ArrivalTimes:
    """The time at which a front from the seeds arrives at each voxel.

    Parameters
    ----------
    speed
        1 to 4 dimensions. A voxel is a wall if it is zero or masked, and with a warning if it is
        negative or not finite.
    seed_points
        Indices, which may be fractional: `[(3, 4, 5)]` starts at `speed[3, 4, 5]`.
    spacing
        The length of a step along each axis, or one for all.
    seed_times, seed_labels
        One for each seed point. By default the times are 0 and the labels count from 1.
    seed_array
        In place of the points: every voxel that is not zero is a seed, and its value the label.
    mask_array
        The front never enters a voxel where this is zero.
    speed_meaning
        "Speed", or "Slowness" for a cost for each unit of length.
    accuracy
        "First Order", or "High" for second order.
    precision
        "Float" or "Double", the type of the times. A contiguous array of it is not copied.
    stop_at
        "Never", "Time" (at `stop_time`), "Volume" (at `stop_volume`), "First Target" or
        "All Targets" (of `target_points`). Every voxel that is reached holds its final time.
    compute_labels, compute_gradient
        Whether the result has `labels`, and `gradient`.
    unreached
        The time where the front does not come: "Infinity", "NaN", "Value" (`unreached_value`), or
        "Ceiling", just above the latest time.
    solver
        "Auto" is the fastest. The classic methods are "FMM", "FMMFib", "SFMM", "UFMM", "GMM",
        "FIM", "FSM", "LSM", "DDQM" and "USFMM".
    ufmm_buckets, ufmm_range, gmm_delta, fim_epsilon, ddqm_step
        Parameters of those methods. 0 draws a value from the problem.
    heuristic
        With a stop at targets, has FMM, FMMFib, SFMM, UFMM and USFMM go toward them first.
    tensor_array
        In 2 or 3 dimensions, a symmetric matrix for each voxel, on two further axes. The speed
        along an eigenvector is `speed` times the root of the eigenvalue.
    fibre_array, fibre_ratio
        In its place, a direction for each voxel on a further axis, and the speed along it over
        `speed`, which is that across it.
    periodic
        Whether the first voxel follows the last: one flag for all axes, or one for each.
    number_of_threads
        0 means all cores. The result does not depend on it.

    Raises ValueError for input that cannot be solved, and MemoryError.
    """
    with Call("EikonalArrivalTime", arrival_time, locals()) as call:
        outputs = call.run()
    arrays = call.arrays_of(outputs)
    return ArrivalTimes(
        call.masked(arrays["ArrivalTime"][..., 0]), arrays["Reached"][..., 0].view(bool),
        arrays["Label"][..., 0] if compute_labels else None, arrays.get("ArrivalGradient"),
        {snake_case(name): value for name, value in outputs.additions[0].fields.items()})


def speed(
        image: ArrayLike, *, spacing: ArrayLike = 1, mask_array: Optional[ArrayLike] = None,
        model: str = "Edges", sigma: float = 0, alpha: float = 0, beta: float = 0,
        intensity_range: ArrayLike = (0, 0), softness: float = 0, vessel_radii: ArrayLike = (0, 0),
        vessel_polarity: str = "Bright", clearance_distance: float = 0, wall_threshold: float = 0,
        wall_polarity: str = "Dark", minimum_speed: float = 0.001,
        number_of_threads: int = 0) -> np.ndarray:
    """Turns a scan or a map into a speed in [0, 1], as float32.

    Lengths are in the unit of the spacing. A parameter that is 0 is drawn from the image.

    Parameters
    ----------
    image
        1 to 4 dimensions. The speed is 0, a wall, where it is masked or not finite.
    spacing, mask_array, number_of_threads
        As for `arrival_time`.
    model
        "Edges" is fast where the gradient is low, "Intensity" within a range of values, "Vessels"
        in tubes (2D and 3D), and "Clearance" far from walls.
    sigma, alpha, beta
        For Edges: the scale of the gradient, and the width and the middle of its sigmoid.
    intensity_range, softness
        For Intensity: the fast values, and the width of the fall beside them.
    vessel_radii, vessel_polarity
        For Vessels: the smallest and the largest radius, and "Bright" or "Dark".
    clearance_distance, wall_threshold, wall_polarity
        For Clearance: where the speed reaches 1, and whether walls are "Dark", at or below the
        threshold, or "Bright".
    minimum_speed
        No speed is lower, except in walls and for Clearance.
    """
    with Call("EikonalSpeed", speed, locals()) as call:
        return call.masked(call.arrays_of(call.run())["Speed"][..., 0])


def distance(
        level_set: ArrayLike, iso_value: float = 0, *, spacing: ArrayLike = 1, signed: bool = True,
        band_width: float = 0, speed_array: Optional[ArrayLike] = None,
        speed_meaning: str = "Speed", mask_array: Optional[ArrayLike] = None,
        extend_array: Optional[ArrayLike] = None, accuracy: str = "First Order",
        precision: str = "Float", periodic: ArrayLike = False,
        number_of_threads: int = 0) -> Distances:
    """The distance, or the travel time, from an iso-surface that lies between the voxels.

    Parameters
    ----------
    level_set
        1 to 4 dimensions. A voxel that is masked or not finite is a wall.
    iso_value
        The level of the surface. For a mask of zeros and ones, give 0.5.
    signed
        Makes the distance negative where the level is below the iso-value.
    band_width
        How far to go on each side of the surface. 0 means everywhere.
    speed_array
        With speeds, distances are travel times.
    extend_array
        Values at the surface, to be carried outward. A further, last axis may hold components.
    spacing, speed_meaning, mask_array, accuracy, precision, periodic, number_of_threads
        As for `arrival_time`.
    """
    with Call("EikonalDistance", distance, locals()) as call:
        outputs = call.run()
    arrays = call.arrays_of(outputs)
    lengths, reached = arrays["Distance"][..., 0], arrays["Reached"][..., 0].view(bool)
    extended = arrays.get("Extended")
    if outputs.additions[0].fields["ReachedCount"] < reached.size:
        np.copysign(np.inf, lengths, out=lengths, where=~reached)
        if extended is not None:
            extended[~reached] = np.nan
    if extended is not None and call.arrays["extend_array"].ndim == lengths.ndim:
        extended = extended[..., 0]
    return Distances(call.masked(lengths), reached, extended)


def minimal_paths(
        speed: ArrayLike, seed_points: Optional[ArrayLike] = None, target_points: ArrayLike = (), *,
        spacing: ArrayLike = 1, way_points: ArrayLike = (), seed_times: ArrayLike = (),
        seed_labels: ArrayLike = (), seed_array: Optional[ArrayLike] = None,
        mask_array: Optional[ArrayLike] = None, speed_meaning: str = "Speed",
        accuracy: str = "First Order", precision: str = "Double",
        tensor_array: Optional[ArrayLike] = None, fibre_array: Optional[ArrayLike] = None,
        fibre_ratio: float = 2, periodic: ArrayLike = False,
        number_of_threads: int = 0) -> list[MinimalPath]:
    """The quickest path from the seeds to each target, in the order of the targets.

    Parameters
    ----------
    target_points
        Indices, which may be fractional. A target that cannot be reached gets a warning, and a
        path without points.
    way_points
        Every path passes these, in this order.

    The other parameters are those of `arrival_time`.
    """
    with Call("EikonalMinimalPath", minimal_paths, locals()) as call:
        lines = call.run().poly_data
    assert lines is not None
    times = lines.point_arrays[0].values[:, 0]
    paths = [MinimalPath(("reached", "unreachable", "outside")[status], lines.points[:0], times[:0],
                         math.inf, math.inf, 0)
             for status in lines.fields["TargetStatus"].values[:, 0]]
    cells = {array.name: array.values[:, 0].tolist() for array in lines.cell_arrays}
    targets, offsets = cells["TargetId"], lines.offsets[:, 0]
    for target in set(targets):
        cell, end = bisect.bisect_left(targets, target), bisect.bisect_right(targets, target)
        part = slice(offsets[cell], offsets[end])
        paths[target] = MinimalPath("reached", lines.points[part], times[part],
                                    cells["Length"][cell], cells["TravelTime"][cell],
                                    cells["Label"][cell],
                                    tuple((offsets[cell + 1:end] - offsets[cell]).tolist()))
    return paths


def segment(
        image: ArrayLike, seed_points: Optional[ArrayLike] = None, *, spacing: ArrayLike = 1,
        seed_labels: ArrayLike = (), seed_times: ArrayLike = (), seed_radii: ArrayLike = (),
        seed_array: Optional[ArrayLike] = None, background_points: ArrayLike = (),
        background_radii: ArrayLike = (), box_points: ArrayLike = (), box_labels: ArrayLike = (),
        mask_array: Optional[ArrayLike] = None, mode: str = "Grow", growth: float = 0,
        stop_at: str = "Auto", stop_volume: float = 1000, stop_time: float = 10,
        across_time: bool = False, allow_empty: bool = False,
        number_of_threads: int = 0) -> Segmentation:
    """The objects around some seeds, or in some boxes, of a scan.

    Parameters
    ----------
    image
        1 to 3 dimensions, or a time series. A voxel that is masked or not finite is a wall.
    seed_points, seed_labels
        Seeds of one label grow one object, and several labels compete. By default all are 1.
    background_points
        Points that belong to no object.
    seed_radii, background_radii
        A length for each point. Every voxel within it is certain.
    box_points, box_labels
        Two opposite corners for each box, which its object lies in and about fills. A box needs no
        seed. By default the boxes go to the labels in rising order.
    mode
        "Grow", or "Between Points" for the vessel that joins each seed to the next.
    growth
        Moves the boundary: -1 leaves a third of each object's volume, and 1 triples it.
    stop_at
        "Auto" is at the boundary that the scan shows. Otherwise "Volume" (at `stop_volume`) or
        "Time" (at `stop_time`).
    across_time
        Takes the last axis for time steps, and follows the objects from the steps that have points.
        With 4 dimensions it always does. A point's last index is its step. A box has no such index,
        and holds in the step of its label's first seed. The spacing needs no entry for the steps.
    allow_empty
        With no seed and no box, gives no object in place of an error.
    spacing, seed_times, seed_array, mask_array, number_of_threads
        As for `arrival_time`.
    """
    with Call("EikonalSegmentation", segment, locals()) as call:
        call.properties["IsUnreachedInfinite"] = True
        if across_time or call.main.ndim == MOST_AXES:
            steps = _segment_series(call)
            labels, times = (np.stack([getattr(step, name) for step in steps], -1)
                             for name in ("labels", "times"))
            found = Segmentation(labels, times, [each for step in steps for each in step.objects])
        else:
            found = _segment_step(call)
    return Segmentation(found.labels, call.masked(found.times), found.objects)


def _segment_step(call: Call, step: Optional[int] = None,
                  series: Optional[Pass] = None) -> Segmentation:
    outputs = call.run(step, series)
    arrays = call.arrays_of(outputs)
    rows = zip(*(column.values[:, 0].tolist() for column in outputs.table))
    return Segmentation(arrays["Segmentation"][..., 0], arrays["ArrivalTime"][..., 0],
                        [Object(label, count, volume, mean, step or 0)
                         for label, count, volume, mean in rows])


def _segment_series(call: Call) -> list[Segmentation]:
    shape = call.main.shape
    if len(shape) < 2 or shape[-1] == 0:
        raise ValueError(f"The array has the shape {shape}. A time series needs an axis of space, "
                         "and then one with at least one step.")
    for name, values in call.arrays.items():
        if values.shape != shape:
            raise ValueError(f'"{name}" has the shape {values.shape}. Give it {shape}.')
    if np.shape(call.spacing) == (len(shape),):
        call.spacing = np.asarray(call.spacing)[:-1]
    for kind in ("Seed", "Background"):
        points = indices_of(call.points.get(f"{kind}Points", ()), len(shape), f"{kind}Points")
        call.points[f"{kind}Points"] = points[:, :-1]
        steps = properties_of("EikonalSegmentation")[f"{kind}Steps"]
        call.properties[steps.name] = steps.checked(points[:, -1])
    times = [float(step) for step in range(shape[-1])]
    for step in range(len(times)):
        call.run(step, Pass(times, step, 0))
    return [_segment_step(call, step, Pass(times, len(times), step)) for step in range(len(times))]
