"""The filters for a VTK that has no compiled plugin, with the methods of the C++ classes.

Core has their rules. This only converts VTK's data, and runs its pipeline.
"""

from .algorithm import vtkEikonalAlgorithm
from .filters import (vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalDistance,
                      vtkEikonalFronts, vtkEikonalMinimalPath, vtkEikonalSpeed)
from .map_source import vtkEikonalTestMap
from .nifti_reader import vtkEikonalNIfTIReader
from .nifti_writer import vtkEikonalNIfTIWriter
from .seeded import vtkEikonalSeededAlgorithm
from .segmentation import vtkEikonalSegmentation
from .series import vtkEikonalSeriesAlgorithm

__all__ = [each.__name__ for each in (
    vtkEikonalAlgorithm, vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalDistance,
    vtkEikonalFronts, vtkEikonalMinimalPath, vtkEikonalNIfTIReader, vtkEikonalNIfTIWriter,
    vtkEikonalSeededAlgorithm, vtkEikonalSegmentation, vtkEikonalSeriesAlgorithm, vtkEikonalSpeed,
    vtkEikonalTestMap)]


def __getattr__(name: str) -> None:
    raise AttributeError(f"Eikonal has no class {name} without its compiled plugin. It has: "
                         + ", ".join(__all__))
