"""The speed maps of the peers benchmark. Each is made only when it is asked for."""

from dataclasses import dataclass
from functools import partial
from typing import Callable, Iterator

import numpy as np
from eikonal import vtkEikonalTestMap
from scipy import ndimage, sparse

from Testing.Support import data
from Testing.Support.series import stacked
from Testing.Support.updates import configure

Shape = tuple[int, ...]


@dataclass
class Map:
    name: str
    speed: np.ndarray  # Float, indexed [i, j, k, step].
    seed: Shape
    spacing: float = 1

    def __str__(self) -> str:
        return f"{self.name}, {'x'.join(map(str, self.speed.shape))}"


def centred(name: str, speed: np.ndarray) -> Map:
    return Map(name, speed.astype(np.float32), tuple(side // 2 for side in speed.shape),
               1 / speed.shape[0])


def survey_map(name: str, shape: Shape) -> Map:
    """With nine barriers, or speeds from 1 to 100."""
    source = configure(vtkEikonalTestMap(), Map=name, Dimensions=(*shape, 1, 1)[:4],
                       MaximumSpeed=100, NumberOfBarriers=9)
    made = centred(name, stacked(source, "Speed"))
    if name == "Barriers":
        made.seed = (1,) * len(shape)
    return made


def noise(name: str, shape: Shape) -> Map:
    return centred(name, np.random.default_rng(1).lognormal(0, 3, shape))


def head(name: str, _: Shape) -> Map:
    return Map(name, data.head_edge_speed(), data.HEAD_VENTRICLE)


def marmousi(name: str, shape: Shape) -> Map:
    """Refined to square cells, as many as `shape` holds, with a shot at the surface."""
    coarse = data.marmousi()
    factor = float(np.sqrt(np.prod(shape) / coarse.size))
    speed = ndimage.zoom(coarse, factor, order=1)
    return Map(name, speed, (speed.shape[0] // 2, 0), 20 / factor)


def peer_maps() -> Iterator[tuple[str, Callable[[], Map]]]:
    """Each map's key, such as 3D-random, and how to make it."""
    cube, square = (159,) * 3, (2000,) * 2
    paper = ["Empty", "Random", "Checkerboard"]
    plan: list[tuple[Callable[[str, Shape], Map], str, Shape]] = [
        *((survey_map, name, cube) for name in paper), (noise, "Noise", cube),
        (survey_map, "Barriers", (100, 100, 200)), (head, "Head", cube),
        *((survey_map, name, square) for name in paper), (noise, "Noise", square),
        (survey_map, "Barriers", square), (marmousi, "Marmousi2", square),
        *((survey_map, name, (45,) * 4) for name in paper)]
    for make, name, shape in plan:
        yield f"{len(shape)}D-{name.lower()}", partial(make, name, shape)


def spiral(side: int) -> Map:
    """A square spiral, with a corridor and walls one voxel wide."""
    speed = np.zeros((side, side), np.float32)
    for low in range(0, side // 2, 2):
        high = side - 1 - low
        speed[max(low - 2, 0):high + 1, low] = speed[high, low:high + 1] = 1
        speed[low:high + 1, high] = speed[low, low + 2:high + 1] = 1
    return Map("Spiral", speed, (0, 0))


def maze(shape: Shape) -> Map:
    """A random spanning tree of the voxels with even indices."""
    voxels = np.arange(np.prod(shape)).reshape(shape)
    rooms = voxels[(slice(None, None, 2),) * len(shape)]
    near, far = (np.concatenate([np.delete(rooms, end, axis).ravel() for axis in range(len(shape))])
                 for end in (-1, 0))
    weights = np.random.default_rng(2).uniform(1, 2, near.size)
    doors = sparse.coo_matrix((weights, (near, far)), (voxels.size,) * 2)
    near, far = sparse.csgraph.minimum_spanning_tree(doors).nonzero()
    speed = np.zeros(shape, np.float32)
    speed.flat[np.concatenate([near, far, (near + far) // 2])] = 1
    return Map("Maze", speed, (0,) * len(shape))


def twelve_decades(shape: Shape) -> Map:
    return centred("Twelve decades", 10 ** np.random.default_rng(3).uniform(-6, 6, shape))
