"""Reads NIfTI. Core makes sense of the header."""

import gzip
import math
import os
import zlib
from contextlib import contextmanager
from typing import Any, Iterator, Optional

import numpy as np
from vtkmodules.util.numpy_support import get_vtk_array_type
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .. import _core
from .._data import SCALARS, Image, NiftiLayout
from . import pipeline
from .accessors import with_properties
from .conversions import add_arrays, add_fields, set_outline
from .files import CHUNK_BYTES, FileAlgorithm


@contextmanager
def _opened(path: str) -> Iterator[Any]:
    """Packed or not, whatever its name says. Any fault is a ValueError."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            raise ValueError("It is a folder or a device. Choose a file.")
        with open(path, "rb") as file:
            yield gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
    except EOFError as error:
        raise ValueError("It is cut short: its compressed stream has no end. "
                         "Copy or download it again.") from error
    except (gzip.BadGzipFile, zlib.error) as error:
        raise ValueError("It is damaged: its compressed stream fails its checks. "
                         "Copy or download it again.") from error
    except OSError as error:
        raise ValueError(f"{error.strerror}. Check its name and permissions.") from error


@with_properties
class vtkEikonalNIfTIReader(FileAlgorithm):
    """Reads a .nii or .nii.gz file, and puts each voxel where the file says it is."""

    _input_count = 0
    _header: Optional[Any] = None
    _refusal = ""  # Why there is no header. It is reported when data is asked for.

    def RequestInformation(self, request: Any, inputs: Any, outputs: Any) -> int:
        output = outputs.GetInformationObject(0)
        output.Set(self.CAN_PRODUCE_SUB_EXTENT(), 1)
        self._header, self._was_read = None, False
        try:
            with _opened(self.GetFileName()) as file:
                start = np.frombuffer(file.read(_core.NIFTI_HEADER_BYTES), np.uint8)[:, None]
                header = _core.NiftiInput(start, os.fstat(file.fileno()).st_size,
                                          isinstance(file, gzip.GzipFile), self.GetConvertUnits())
        except ValueError as error:
            self._refusal = str(error)
            pipeline.announce_source(output, Image(), [])
            return 1
        self._header, layout = header, header.layout()
        pipeline.announce_source(output, layout.outline, layout.times)
        vtkDataObject.SetPointDataActiveScalarInfo(
            output, get_vtk_array_type(np.dtype(layout.scaled_type)),
            layout.components * layout.planes)
        return 1

    def _read_step(self, header: Any, layout: NiftiLayout, step: int) -> np.ndarray:
        """Indexed by plane, k, j, i and component. The file holds all steps of a plane in a row."""
        count = math.prod(layout.outline.last) * layout.components
        size = count * np.dtype(layout.stored_type).itemsize
        _core.require_room_for(float(size * layout.planes))
        planes = np.empty((layout.planes, size), np.uint8)
        with _opened(self.GetFileName()) as file:
            is_whole = True
            for number, plane in enumerate(planes):
                file.seek(layout.offset + (number * max(len(layout.times), 1) + step) * size)
                for done in range(0, size, CHUNK_BYTES):
                    self._report((number + done / size) / layout.planes)
                    chunk = plane[done:done + CHUNK_BYTES]
                    is_whole &= file.readinto(chunk.data) == len(chunk)
            if not is_whole or not self._was_read:  # Once at least, on to a packed file's checksum.
                header.check_length(file.seek(0, os.SEEK_END))
        values = planes.view(layout.stored_type)
        if layout.is_swapped:
            values.byteswap(inplace=True)
        return values.reshape(layout.planes, *layout.outline.last[2::-1], layout.components)

    def _compute(self, request: Any, outputs: Any) -> None:
        if not self.GetFileName():
            raise ValueError("There is no file to read. Set FileName.")
        output, image = outputs.GetInformationObject(0), vtkDataObject.GetData(outputs)
        step = pipeline.step_asked_of(output)
        try:
            if self._header is None:
                raise ValueError(self._refusal)
            layout = self._header.layout()
            values = self._read_step(self._header, layout, step)
        except (ValueError, MemoryError) as error:
            raise ValueError(f'Cannot read "{self._printable_name()}". {error}') from error
        part = pipeline.part_asked(output, layout.outline)
        box = tuple(slice(part.first[axis], part.last[axis]) for axis in (2, 1, 0))
        tuples = np.ascontiguousarray(np.moveaxis(values, 0, -2)[box])
        scaled = self._header.scale(tuples.reshape(-1, layout.planes * layout.components))
        set_outline(image, part)
        add_arrays([scaled._replace(name="Image", roles=1 << SCALARS)], image.GetPointData())
        image.GetFieldData().Initialize()
        add_fields(part.fields, image)
        if layout.times:
            image.GetInformation().Set(vtkDataObject.DATA_TIME_STEP(), layout.times[step])
        for warning in [] if self._was_read else layout.warnings:
            self._say("WarningEvent", f'"{self._printable_name()}": {warning}')
        self._was_read = True
