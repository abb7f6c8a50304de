"""The other solvers. Each is timed from speeds in memory, in its own format, until it has times."""

import subprocess
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
import skfmm

from Testing.Benchmarks.measure import Run, timed
from Testing.Benchmarks.Peers.maps import Map
from Testing.Benchmarks.pypi import optional_peer
from Testing.Benchmarks.survey_core import BUILD


@dataclass
class Peer:
    name: str
    run: Callable[[Map], Run]  # The result is the times.
    most_dimensions: int = 4
    other_scheme: str = ""  # Empty if it solves the same discrete problem as Eikonal.


def build_itk() -> Path:
    folder = BUILD / "itk"
    for command in (["-G", "Ninja", "-S", Path(__file__).parent / "Itk", "-B", folder],
                    ["--build", folder]):
        subprocess.run(["cmake", *map(str, command)], check=True, stdout=subprocess.DEVNULL)
    return folder / "ItkPeer"


def itk(program: Path, on: Map) -> Run:
    words = map(str, [program, on.spacing, *on.speed.shape, *on.seed])
    output = subprocess.run(list(words), input=on.speed.tobytes("F"), stdout=subprocess.PIPE,
                            check=True).stdout
    seconds, peak_bytes = np.frombuffer(output, np.float64, 2)
    times = np.frombuffer(output, np.float32, offset=16).reshape(on.speed.shape, order="F")
    return Run(seconds, peak_bytes, times)


def doubles(on: Map) -> np.ndarray:
    """For the peers that know no walls, these become very slow."""
    return np.ascontiguousarray(np.where(on.speed > 0, on.speed, 1e-30), np.float64)


def scikit_fmm(on: Map) -> Run:
    level, speed = np.ones(on.speed.shape), np.ascontiguousarray(on.speed, np.float64)
    level[on.seed] = 0
    run = timed(lambda: skfmm.travel_time(level, speed, dx=on.spacing, order=1))
    return Run(run.seconds, run.peak_bytes, np.ma.filled(run.result, np.inf))


def simple_itk(module: Any, on: Map) -> Run:
    image = module.GetImageFromArray(on.speed.T)
    image.SetSpacing([on.spacing] * on.speed.ndim)
    run = timed(lambda: module.FastMarching(image, [list(on.seed)]))
    return Run(run.seconds, run.peak_bytes, module.GetArrayFromImage(run.result).T)


def eikonalfm(module: Any, on: Map) -> Run:
    speed = doubles(on)
    return timed(lambda: module.fast_marching(speed, on.seed, (on.spacing,) * speed.ndim, 1))


def pykonal_times(module: Any, speed: np.ndarray, spacing: float, seed: Any) -> np.ndarray:
    solver = module.EikonalSolver(coord_sys="cartesian")
    solver.velocity.min_coords = 0, 0, 0
    solver.velocity.node_intervals = spacing, spacing, spacing
    solver.velocity.npts = np.atleast_3d(speed).shape
    solver.velocity.values = np.atleast_3d(speed)
    voxel = (*seed, 0)[:3]
    solver.traveltime.values[voxel] = 0
    solver.unknown[voxel] = False
    solver.trial.push(*voxel)
    solver.solve()
    return np.reshape(solver.traveltime.values, speed.shape)


def pykonal(module: Any, on: Map) -> Run:
    return timed(partial(pykonal_times, module, doubles(on), on.spacing, on.seed))


def fteikpy(module: Any, on: Map) -> Run:
    def prepare(speed: np.ndarray, seed: Any) -> Any:
        model = getattr(module, f"Eikonal{speed.ndim}D")(speed, [on.spacing] * speed.ndim)
        return lambda: model.solve(np.multiply(seed, on.spacing)).grid[(slice(-1),) * speed.ndim]

    prepare(np.ones((4,) * on.speed.ndim), (1,) * on.speed.ndim)()  # Numba compiles it here.
    return timed(prepare(doubles(on), on.seed))


def all_peers(with_pypi: bool) -> list[Peer]:
    peers = [Peer("ITK", partial(itk, build_itk())), Peer("scikit-fmm", scikit_fmm)]
    for name, run, scheme in [
            ("SimpleITK", simple_itk, ""), ("eikonalfm", eikonalfm, ""),
            ("pykonal", pykonal, "another scheme: mixed first and second order"),
            ("fteikpy", fteikpy, "another scheme: speeds in cells, two sweeps")]:
        module = optional_peer(name) if with_pypi else None
        if module is not None:
            peers.append(Peer(name, partial(run, module), 3, scheme))
    return peers
