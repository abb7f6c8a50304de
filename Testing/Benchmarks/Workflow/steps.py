"""The steps of a workflow on the head, each timed through its filter and then checked."""

import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any

import eikonal
import nibabel
import numpy as np
from scipy import ndimage

from Testing.Benchmarks.measure import Run, timed
from Testing.Benchmarks.survey_core import BUILD
from Testing.Benchmarks.Workflow.checks import (neighbours, require, require_first_order,
                                                require_upwind, sample)
from Testing.Support.data import HEAD, HEAD_VENTRICLE, head_edge_speed
from Testing.Support.images import field_of, image_of
from Testing.Support.paths import lines_of, values_of
from Testing.Support.updates import Result, configure, update

# Each is a method of Steps.
TITLES = {
    "solve": "A first-order solve", "moved": "A moved seed", "high": "Accuracy High",
    "edges": "Edges", "vessels": "Vessels", "distance": "Distance",
    "extension": "Distance with extension", "labels": "Two seeds with labels",
    "path": "A path to a target 60 mm away", "click": "A first click",
    "save": "Saving the times as .nii.gz"}

OTHER_VENTRICLE = (102, 115, 95)
TARGET = (114, 163, 95)  # In the right frontal white matter, 60 mm from the seed.
SKIN = 20.5  # The level that parts the head from the air around it.


class Steps:
    """A step's result is a remark for the table."""

    def __init__(self, threads: int) -> None:
        self.threads = threads
        self.scan, self.speed = np.asarray(nibabel.load(HEAD).dataobj), head_edge_speed()
        self.scan_image, self.speed_image = image_of(self.scan, "Image"), image_of(self.speed)
        self.voxels = sample(self.scan.shape)
        self.sampled = tuple(self.voxels)
        self.solved = update(self._solver())

    def solve(self) -> Run:
        run = self._time(self._solver())
        require_first_order(run.result["ArrivalTime"], self.speed, [HEAD_VENTRICLE])
        return remarked(run)

    def moved(self) -> Run:
        """It moves to the seed of `solve`, so that both have the same times to find."""
        solver = self._solver()
        update(solver, SeedPoints=OTHER_VENTRICLE)
        run = self._time(solver, SeedPoints=HEAD_VENTRICLE)
        require(np.array_equal(run.result["ArrivalTime"], self.solved["ArrivalTime"]),
                "a reused filter differs from a new one")
        return remarked(run)

    def high(self) -> Run:
        run = self._time(self._solver(), Accuracy="High")
        ratios = run.result["ArrivalTime"][self.sampled] / self.solved["ArrivalTime"][self.sampled]
        require(np.isfinite(ratios).all() and 0.005 < np.median(np.abs(ratios - 1)) < 0.3,
                "second order is not a small correction to first order")
        return remarked(run)

    def edges(self) -> Run:
        run = self._time(eikonal.vtkEikonalSpeed(), self.scan_image, Model="Edges")
        alpha, beta = (field_of(run.result.output, name) for name in ("AlphaUsed", "BetaUsed"))
        expected = (1 + np.tanh((self._gradients - beta) / (2 * alpha))) / 2
        require(np.abs(run.result["Speed"][self.sampled] - expected).mean() < 0.01,
                "the speed is not the sigmoid of SciPy's gradient")
        return remarked(run)

    def vessels(self) -> Run:
        run = self._time(eikonal.vtkEikonalSpeed(), self.scan_image, Model="Vessels")
        speed = run.result["Speed"]
        tubes = speed > 0.1
        require(0 < speed.min() and 0.5 < speed.max() <= 1 and 0.001 < tubes.mean() < 0.2
                and self.scan[tubes].mean() > 1.5 * self.scan.mean(),
                "the fast voxels are not a few bright ones")
        return remarked(run)

    def distance(self) -> Run:
        return remarked(self._distance(self.scan_image))

    def extension(self) -> Run:
        """The array is x, so each voxel must get the x of its nearest point on the surface."""
        run = self._distance(self._scan_with_x, ExtendArray="X")
        distance = run.result["Distance"]
        far = self.voxels[:, np.abs(distance[self.sampled]) > 5]
        before, after = neighbours(distance, far)[:, 0]
        nearest = far[0] - distance[tuple(far)] * (after - before) / 2
        require(np.median(np.abs(run.result["Extended"][tuple(far)] - nearest)) < 1,
                "the values do not come from the nearest point of the surface")
        return remarked(run)

    def labels(self) -> Run:
        seeds = [HEAD_VENTRICLE, OTHER_VENTRICLE]
        run = self._time(self._solver(), SeedPoints=np.ravel(seeds), ComputeLabels=True)
        times, labels = run.result["ArrivalTime"], run.result["Label"]
        require_first_order(times, self.speed, seeds)
        found, from_first = labels[self.sampled], self.solved["ArrivalTime"][self.sampled]
        # The second front has won where the time is clearly earlier than from the first alone.
        is_earlier = times[self.sampled] < 0.95 * from_first
        require([labels[seed] for seed in seeds] == [1, 2] and set(found) == {1, 2}
                and (found[is_earlier] == 2).mean() > 0.99, "the labels are not the first fronts'")
        return remarked(run)

    def path(self) -> Run:
        run = self._time(eikonal.vtkEikonalMinimalPath(), self.speed_image,
                         SeedPoints=HEAD_VENTRICLE, TargetPoints=TARGET)
        require(run.result.output.GetNumberOfLines() == 1, "there is no path")
        points = lines_of(run.result)[0]
        require(np.allclose(points[[0, -1]], [HEAD_VENTRICLE, TARGET], atol=0.01)
                and np.isclose(values_of(run.result, "TravelTime")[0],
                               self.solved["ArrivalTime"][TARGET], rtol=0.01),
                "the path does not join the seed to the target in the target's time")
        return remarked(run, f"{values_of(run.result, 'Length')[0]:.0f} mm long")

    def click(self) -> Run:
        run = self._time(eikonal.vtkEikonalSegmentation(), self.scan_image,
                         SeedPoints=HEAD_VENTRICLE)
        inside = self.scan[run.result["Segmentation"] == 1]
        # A ventricle holds about 10 ml of fluid, whose value is about 30. Grey matter has 85.
        require(5000 < inside.size < 30000 and inside.mean() < 45, "the object is no ventricle")
        return remarked(run, f"{inside.size:,} voxels")

    def save(self) -> Run:
        with tempfile.TemporaryDirectory(dir=BUILD) as folder:  # /tmp may be held in memory.
            path = Path(folder) / "times.nii.gz"
            run = self._time(eikonal.vtkEikonalNIfTIWriter(), self.solved.output,
                             FileName=str(path), ImageArray="ArrivalTime")
            require(np.array_equal(nibabel.load(path).dataobj, self.solved["ArrivalTime"]),
                    "nibabel reads other times from the file")
            return remarked(run, f"{path.stat().st_size / 1e6:.2f} MB")

    def _solver(self) -> Any:
        return configure(eikonal.vtkEikonalArrivalTime(), self.speed_image,
                         SeedPoints=HEAD_VENTRICLE, NumberOfThreads=self.threads)

    def _time(self, algorithm: Any, image: Any = None, **properties: Any) -> Run:
        configure(algorithm, image, NumberOfThreads=self.threads, **properties)
        return timed(lambda: update(algorithm))

    def _distance(self, image: Any, **properties: Any) -> Run:
        run = self._time(eikonal.vtkEikonalDistance(), image, IsoValue=SKIN, **properties)
        result: Result = run.result
        distance = result["Distance"][self.sampled]
        require(np.array_equal(distance > 0, self.scan[self.sampled] > SKIN), "a sign is wrong")
        require_upwind(np.abs(result["Distance"]), self.voxels[:, np.abs(distance) > 2], 1)
        return run

    @cached_property
    def _gradients(self) -> np.ndarray:
        return ndimage.gaussian_gradient_magnitude(self.scan.astype(np.float32), 1)[self.sampled]

    @cached_property
    def _scan_with_x(self) -> Any:
        return image_of(self.scan, "Image", X=np.indices(self.scan.shape, np.float32)[0])


def remarked(run: Run, remark: str = "") -> Run:
    return Run(run.seconds, run.peak_bytes, remark)
