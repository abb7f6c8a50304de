"""A filter whose front starts from seeds."""

from typing import Any, Sequence

from vtkmodules.vtkCommonDataModel import vtkDataObject

from .. import _core
from . import pipeline
from .algorithm import vtkEikonalAlgorithm
from .conversions import as_image, image_of
from .data_sets import leaves_of

CENTRE, HALFWAY_OUT = 0, 1  # Landmarks.


class vtkEikonalSeededAlgorithm(vtkEikonalAlgorithm):
    _input_count = 2
    _takes_speeds = True

    def SetSeedConnection(self, port: Any) -> None:
        self.SetInputConnection(1, port)

    def SetSeedData(self, data: Any) -> None:
        self.SetInputDataObject(1, data)

    def AddSeedPoint(self, x: float, y: float, z: float) -> None:
        self.SetSeedPoints((*self.GetSeedPoints(), x, y, z))

    def GetCentralPoint(self) -> Sequence[float]:
        """A usable voxel at or near the centre of the input, as it was last updated."""
        return self._usable_point(CENTRE)

    def ShareCentralPoint(self) -> None:
        """One process has nothing to share."""

    def _usable_point(self, landmark: int) -> Sequence[float]:
        if not self.GetNumberOfInputConnections(0):
            return (0.0, 0.0, 0.0)
        data = self.GetInput()
        try:
            images = [as_image(leaf) for leaf in ([] if data is None else leaves_of(data))]
            known = [image_of(image) for image in images if image is not None]
            return tuple(_core.usable_point(known, pipeline.choices_of(self),
                                            not self._takes_speeds, landmark))
        except (ValueError, MemoryError):
            # The input has yet to be updated, or else an update will say what is wrong.
            return self._announced_point(landmark)

    def _announced_point(self, landmark: int) -> Sequence[float]:
        """The pipeline does not pass the direction downstream, so it is sought upstream."""
        outline = pipeline.announced_outline(self.GetInputInformation())
        if outline is None:
            return (0.0, 0.0, 0.0)
        for stage in pipeline.stages_from(self)[:-1]:
            port = stage.GetInputInformation()
            if not port.Has(vtkDataObject.ORIGIN()):
                break
            if port.Has(vtkDataObject.DIRECTION()):
                outline = outline._replace(direction=port.Get(vtkDataObject.DIRECTION()))
                break
        return tuple(_core.announced_point(outline, landmark))
