"""Writes NIfTI. Core makes the header."""

import gzip
import os
import secrets
import shutil
import sys
from pathlib import Path
from typing import Any, Optional, Sequence

import numpy as np
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from .. import _core
from . import pipeline
from .accessors import with_properties
from .conversions import as_image, image_of
from .data_sets import leaves_of
from .files import CHUNK_BYTES, FileAlgorithm

PACKING_LEVEL = 1  # On scans, higher ones take several times as long to save a few percent.


class Draft:
    """A file beside the one that is wanted, which it replaces only when it is whole."""

    def __init__(self, name: str, is_packed: bool) -> None:
        self.path = Path(os.path.realpath(name))  # A link stays a link.
        if self.path.exists() and not (self.path.is_file() and os.access(self.path, os.W_OK)):
            raise ValueError("That name belongs to a folder, or to a read-only file. "
                             "Choose another.")
        self.draft = self.path.with_name(f".eikonal-{secrets.token_hex(4)}.part")
        self.file = open(self.draft, "xb", buffering=CHUNK_BYTES)
        self.stream: Any = self.file
        if is_packed:
            self.stream = gzip.GzipFile("", "wb", PACKING_LEVEL, self.file, mtime=0)

    def publish(self) -> None:
        if self.stream is not self.file:
            self.stream.close()
        self.file.flush()
        os.fsync(self.file.fileno())
        self.file.close()
        if self.path.exists():
            shutil.copymode(self.path, self.draft)
        os.replace(self.draft, self.path)

    def discard(self) -> None:
        for stream in (self.stream, self.file):
            try:
                stream.close()
            except (OSError, ValueError):
                pass  # The fault that ended the writing has been reported.
        self.draft.unlink(missing_ok=True)


@with_properties
class vtkEikonalNIfTIWriter(FileAlgorithm):
    """Writes one array of an image, or of a time series. A failed write leaves any earlier file."""

    _output_types: Sequence[str] = ()
    _draft: Optional[Draft] = None

    def Write(self) -> int:
        """Returns 1 if it wrote the file, and otherwise 0."""
        self._is_written = False
        self.Modified()
        try:
            self.Update()
        finally:
            self._forget()  # A filter upstream may have ended the series early.
        return int(self._is_written)

    def SetNumberOfPieces(self, count: int) -> None:
        """One process writes all of the image."""
        if count != self.GetNumberOfPieces():
            raise ValueError("Only the compiled plugin writes in pieces.")

    def GetNumberOfPieces(self) -> int:
        return 1

    def _forget(self) -> None:
        if self._draft:
            self._draft.discard()
        self._draft, self._step = None, 0
        self._later_planes: list[np.ndarray] = []

    def _times(self) -> Sequence[float]:
        times = pipeline.time_values_of(self.GetInputInformation())
        return times if self.GetWriteTimeSteps() else ()

    def RequestUpdateExtent(self, request: Any, inputs: Any, outputs: Any) -> int:
        if self._step < len(self._times()):
            self.GetInputInformation().Set(Pipeline.UPDATE_TIME_STEP(), self._times()[self._step])
        return super().RequestUpdateExtent(request, inputs, outputs)

    def RequestData(self, request: Any, inputs: Any, outputs: Any) -> int:
        """Has the pipeline run once for each time step."""
        try:
            return super().RequestData(request, inputs, outputs)
        finally:
            if self._draft:
                request.Set(Pipeline.CONTINUE_EXECUTING(), 1)
            else:
                request.Remove(Pipeline.CONTINUE_EXECUTING())

    def _compute(self, request: Any, outputs: Any) -> None:
        if not self.GetFileName():
            raise ValueError("There is no file to write. Set FileName.")
        try:
            self._write_step(request)
        except (ValueError, OSError) as error:
            cause = (f"{error.strerror}. Check that its folder exists, may be written and has room."
                     if isinstance(error, OSError) else error)
            raise ValueError(f'Cannot write "{self._printable_name()}". {cause}') from error

    def _source_is_a(self, name: str) -> bool:
        source = pipeline.stages_from(self)[-1]
        if "paraview" in sys.modules and source.IsA("vtkFileSeriesReader"):
            from paraview.modules.vtkPVVTKExtensionsIOCore import vtkFileSeriesReader
            source = vtkFileSeriesReader.SafeDownCast(source).GetReader()
        return source is not None and bool(source.IsA(name))

    def _write_step(self, request: Any) -> None:
        if self._draft is None:
            self._format = _core.NiftiOutput(self.GetVersion(), self._times())
        upstream = [stage.GetInputDataObject(0, 0) for stage in pipeline.stages_from(self)[:-1]]
        step = self._format.step(
            self._inputs(request, [as_image(leaf) for leaf in leaves_of(self.GetInput())]),
            [image_of(data) for data in upstream if data is not None and data.IsA("vtkImageData")],
            self._source_is_a, self._listener())
        if self._draft is None:
            self._draft = Draft(self.GetFileName(), _core.is_packed_name(self._printable_name()))
        self._draft.stream.write(step.header)
        # The file holds all steps of one component before the next, so those of a vector wait.
        planes = np.stack(np.split(step.array.values, step.planes, axis=1)) if step.planes > 1 \
            else step.array.values[None]
        self._write(self._draft, planes[0])
        self._later_planes += [planes[1:]] if step.planes > 1 else []
        self._step += 1
        if self._step >= len(self._times()):
            for plane in (each[n] for n in range(step.planes - 1) for each in self._later_planes):
                self._write(self._draft, plane)
            self._draft.publish()
            self._is_written = True
            self._forget()

    def _write(self, draft: Draft, values: np.ndarray) -> None:
        data = values.reshape(-1).view(np.uint8)
        for done in range(0, len(data), CHUNK_BYTES):
            self._report((self._step + done / len(data)) / max(len(self._times()), 1))
            draft.stream.write(data[done:done + CHUNK_BYTES].data)
