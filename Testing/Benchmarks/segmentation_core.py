"""Core's segmentation through ctypes: today's with any weights, and that of an earlier release."""

import ctypes
import subprocess
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from Testing.Benchmarks.Builds.commits import sources_of
from Testing.Benchmarks.survey_core import BUILD, ROOT, pointer

RELEASE = "2f2ead8"

# In the order of Core's enums.
MEASURES = ["Alignment", "Border", "Depth", "Smallness", "Enclosure", "Misfit"]
CUES = ["Prior", "Histograms", "Competition", "Smoothness", "Balance"]

Array = NDArray[Any]


class Request(ctypes.Structure):
    _fields_ = [("size", ctypes.c_int64 * 4), ("spacing", ctypes.c_double * 4),
                ("image", ctypes.c_void_p), ("clicks", ctypes.c_void_p),
                ("is_seed", ctypes.c_void_p), ("click_count", ctypes.c_int64),
                ("box", ctypes.c_void_p), ("weights", ctypes.c_void_p)]


def build_release() -> Path:
    """Takes the release's Core from the history, and builds it beside today's."""
    folder = sources_of(RELEASE)
    module = folder / "segmentation/libReleased.so"
    if not module.exists():
        for words in ([f"-S{ROOT}/Testing/Benchmarks/Segmentation", f"-B{module.parent}", "-GNinja",
                       f"-DRELEASE_DIR={folder}", "-DCMAKE_BUILD_TYPE=Release"],
                      ["--build", str(module.parent)]):
            subprocess.run(["cmake", *words], check=True, stdout=subprocess.DEVNULL)
    return module


@cache
def library(released: bool) -> ctypes.CDLL:
    module = build_release() if released else BUILD / "lib/libSegmentation.so"
    return ctypes.CDLL(str(module))


def positions_of(points: Any) -> Array:
    return np.array([[*point, 0][:4] for point in points], float)


@dataclass
class Session:
    """One user's work on a scan or a time series. Positions count in voxels."""

    scan: Array
    spacing: Array
    weights: Optional[Array] = None  # For the measures and then the cues. By default, Core's own.
    released: bool = False
    box: Optional[Array] = None
    clicks: list[Array] = field(default_factory=list)
    are_seeds: list[bool] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.scan = np.asfortranarray(self.scan, np.float32)

    def add(self, voxel: Array, is_seed: bool = True) -> None:
        self.clicks.append(voxel)
        self.are_seeds.append(is_seed)

    def segment(self) -> Array:
        mask = np.zeros(self.scan.shape, bool, order="F")
        self._call("segmentScan", pointer(mask))
        return mask

    def candidates(self, truth: Array) -> Array:
        """A row for each of the first click: its measures, its voxels and its true voxels."""
        return self._table("listCandidates", truth, len(MEASURES) + 2)

    def cells(self, truth: Array) -> Array:
        """The same with the cues, for each cell that the last correction weighed."""
        return self._table("listCells", truth, len(CUES) + 2)

    def _table(self, function: str, truth: Array, columns: int) -> Array:
        table, truth = np.empty(columns << 20, np.float32), np.asfortranarray(truth)
        used = self._call(function, pointer(truth), pointer(table), ctypes.c_int64(table.size))
        return table[:used].reshape(-1, columns).copy()

    def _call(self, function: str, *arguments: Any) -> int:
        clicks, are_seeds = positions_of(self.clicks), np.array(self.are_seeds)
        box = None if self.box is None else positions_of(self.box)
        optional = [None if array is None else pointer(array) for array in (box, self.weights)]
        request = Request((*self.scan.shape, 1)[:4], (*self.spacing, 1), pointer(self.scan),
                          pointer(clicks), pointer(are_seeds), len(clicks), *optional)
        result: int = getattr(library(self.released), function)(ctypes.byref(request), *arguments)
        if result < 0:
            raise RuntimeError(f"{function} failed.")
        return result
