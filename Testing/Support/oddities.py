"""Draws small images and settings that are ordinary but for a few oddities."""

import re
from functools import cache

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkImageData

from Testing.Support.images import add_array, image_of, points_of
from Testing.Support.series import Series

NUMBERS = [0, -0.0, -1, 0.5, 1, 3, 1e-7, 1e7, 1e-30, 1e30, 1e-300, 1e300, -1e300, np.inf, -np.inf,
           np.nan]
INTEGERS = [-2**31, -1, 0, 1, 2, 3, 100, 2**31 - 1]
TYPES = [np.uint8, np.int8, np.int16, np.uint32, np.int64, np.float64]


def pick(random, choices):
    return choices[random.integers(len(choices))]


def sprinkle(random, values, share):
    """Replaces about a share of the values, and at least one, by one odd number."""
    values = np.array(values, float)
    chosen = random.random(values.shape) < share
    chosen.flat[random.integers(values.size)] = True
    values[chosen] = pick(random, NUMBERS)
    return values


def draw_values(random, shape):
    values = pick(random, [np.ones(shape), random.uniform(0.1, 9, shape),
                           random.integers(0, 4, shape), np.indices(shape).sum(0) - 1.5,
                           (np.indices(shape)[0] < 4) * 100.0 + random.normal(20, 3, shape)])
    if random.random() < 0.3:
        values = sprinkle(random, values, pick(random, [0, 0.2, 1]))
    if random.random() < 0.1:
        values = values * pick(random, [1e-300, 1e-40, 1e-20, 1e20, 1e37, 1e300])
    return values.astype(pick(random, TYPES) if random.random() < 0.4 else np.float32)


def draw_image(random):
    """Has the active array Values, and Other beside it, unless it is empty or bare."""
    shape = tuple(pick(random, [1, 1, 2, 3, 5, 9, 12, 17]) for _ in range(3))
    geometry = {"spacing": pick(random, [(1, 1, 1), (0.5, -2, 3)]), "origin": (3, -2, 0.5),
                "direction": pick(random, [np.eye(3), np.linalg.qr(random.normal(size=(3, 3)))[0]])}
    for name in geometry:
        if random.random() < 0.06:
            geometry[name] = sprinkle(random, geometry[name], pick(random, [0, 1]))
    start = pick(random, [(0, 0, 0), (0, 0, 0), (-7, 4, 1), (2**31 - 20, -2**31 + 2, 0)])
    image = image_of(draw_values(random, shape), "Values", start=start, cells=random.random() < 0.2,
                     Other=draw_values(random, shape), **geometry)
    data = image.GetPointData() if image.GetPointData().GetScalars() else image.GetCellData()
    oddity = random.integers(40)
    if oddity == 0:
        return vtkImageData()
    if oddity == 1:
        data.Initialize()
    if oddity == 2:
        data.GetArray(pick(random, ["Values", "Other"])).SetNumberOfTuples(np.prod(shape) // 2)
    if oddity in (3, 4):
        components = random.integers(2, 6)
        add_array(data, pick(random, ["Values", "Other"]),
                  draw_values(random, (*shape, components)), components)
    return image


def draw_series(random, image):
    """The image as the first of a few steps, one of which may not match it."""
    steps = [image] * pick(random, [1, 2, 3, 6])
    if len(steps) > 1 and random.random() < 0.1:
        steps[-1] = image.NewInstance()
        steps[-1].DeepCopy(image)
        pick(random, [steps[-1].GetPointData().Initialize, lambda: steps[-1].SetOrigin(9, 9, 9)])()
    return Series(steps)


def draw_points(random, image, count):
    """Flat world coordinates of places in the image, some of them voxel centres."""
    extent = np.reshape(image.GetExtent(), (3, 2))
    points = np.zeros((count, 3))
    for point in points:
        index = extent[:, 0] + random.random(3) * (extent[:, 1] - extent[:, 0])
        image.TransformContinuousIndexToPhysicalPoint(pick(random, [index, index.round()]), point)
    return points.ravel().tolist()


def draw_seeds(random, image):
    """Points for the Seeds input, with or without times and labels."""
    count = pick(random, [0, 1, 2, 3, 40])
    points = draw_points(random, image, count)
    if count and random.random() < 0.3:
        points = sprinkle(random, points, 0)
    arrays = {name: [pick(random, NUMBERS) if random.random() < 0.1 else random.integers(4)
                     for _ in range(count + (random.random() < 0.1))]
              for name in ("StartTime", "Label") if count and random.random() < 0.5}
    return points_of(points, **arrays)


@cache
def settings_of(kind):
    """The Python type that each of Eikonal's own setters takes, by the setting's name."""
    settings = {}
    for base in reversed(kind.__mro__):
        for name, method in vars(base).items() if "Eikonal" in base.__name__ else ():
            found = re.match(r"Set(\w+)\(self, \w+:\s*([^)]*)\)", str(method.__doc__))
            if found and name.startswith("Set") and "vtk" not in found[2]:
                settings[found[1]] = found[2]
    return settings


@cache
def count_choices(kind, name):
    return sum(method.startswith(f"Set{name}To") for method in dir(kind))


def draw_setting(random, kind, name, takes, image):
    """Any value that the setter takes."""
    choices = count_choices(kind, name)
    if choices:
        return pick(random, [-1, choices] + 5 * list(range(choices)))
    if takes in ("str", "bool"):
        names = ["Values", "Other", "Other", "Absent", ""]
        return pick(random, names if takes == "str" else [0, 1])
    numbers = INTEGERS if takes.lstrip("(").startswith("int") else NUMBERS
    if name.endswith("Points"):
        points = draw_points(random, image, random.integers(1, 4))
        return pick(random, [points, points, points * 2, points[1:], [],
                             sprinkle(random, points, 0).tolist()])
    if "..." in takes:
        return [pick(random, numbers) for _ in range(pick(random, [0, 1, 2, 2, 2, 2, 5]))]
    values = [pick(random, numbers) for _ in takes.split(",")]
    return values if len(values) > 1 else values[0]


def draw_settings(random, kind, image):
    """Two seeds, two targets and every choice drawn freely; then up to three odd settings."""
    takes = settings_of(kind)
    settings = {name: draw_points(random, image, 2)
                for name in ("SeedPoints", "TargetPoints") if name in takes}
    scalars = image.GetPointData().GetScalars() or image.GetCellData().GetScalars()
    if "IsoValue" in takes and scalars and random.random() < 0.8:
        settings["IsoValue"] = np.mean(scalars.GetFiniteRange(0))
    if "SeedPoints" in takes and random.random() < 0.15:
        settings["SeedData"] = draw_seeds(random, image)
    for name in sorted(takes):
        count = count_choices(kind, name)
        if (count or takes[name] == "bool") and random.random() < 0.5:
            settings[name] = int(random.integers(count or 2))
    for name in random.choice(sorted(takes), random.integers(4)):
        settings[str(name)] = draw_setting(random, kind, name, takes[name], image)
    return settings
