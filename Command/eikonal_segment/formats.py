"""Picks the reader for a scan, and reads the formats that need only VTK classes."""

import zlib
from pathlib import Path
from typing import Any, Optional

import eikonal
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

from .dicom import read_dicom
from .messages import Failure, run, warn
from .scan import Scan
from .text_headers import read_metaimage, read_nrrd
from .units import millimetres_in


def unit_of(image: Any) -> float:
    """The unit that the NIfTI reader notes in an image, and that a .vti file keeps."""
    names = image.GetFieldData().GetAbstractArray("LengthUnit")
    return millimetres_in(str(names.GetValue(0)) if names and names.GetNumberOfValues() else "")


def read_nifti(path: Path, step: Optional[int]) -> Scan:
    reader = eikonal.vtkEikonalNIfTIReader()
    reader.SetFileName(str(path))
    reader.UpdateInformation()
    times = reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()) or [0]
    if step is None and len(times) > 1:
        warn(f"The scan has {len(times)} time steps, and step 0 is used. Choose with --step.")
    if not 0 <= (step or 0) < len(times):
        raise Failure(f"There is no step {step}. Give --step a number from 0 to {len(times) - 1}.")
    reader.GetOutputInformation(0).Set(Pipeline.UPDATE_TIME_STEP(), times[step or 0])
    image = run(reader).GetOutput()
    return Scan(image, unit=unit_of(image))


def read_vti(path: Path) -> Scan:
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    try:
        image = run(reader).GetOutput()
    except Failure as failure:
        raise Failure(f"{failure} If it is whole, save it again with the data mode Binary: some "
                      "builds of ParaView cannot read the mode Appended.") from failure
    arrays = image.GetPointData()
    if arrays.GetScalars() is None and arrays.GetNumberOfArrays() == 1:
        arrays.SetScalars(arrays.GetArray(0))
    if arrays.GetScalars() is None:
        raise Failure("It needs a single point array, or active point scalars.")
    if not image.GetFieldData().HasArray("NIfTISpace"):
        warn("A .vti file names no anatomical frame. Its x, y and z are taken as RAS, and the mask "
             "has the same coordinates. If ParaView made it from NRRD, MetaImage or DICOM, the "
             "orientation was lost then: give this script the original.")
    return Scan(image, unit=unit_of(image))


def read_scan(path: Path, step: Optional[int]) -> Scan:
    if not path.exists():
        raise Failure(f'There is no scan "{path}".')
    if path.name.lower().endswith((".nii", ".nii.gz")):
        return read_nifti(path, step)
    readers = {".nrrd": read_nrrd, ".nhdr": read_nrrd, ".mha": read_metaimage,
               ".mhd": read_metaimage, ".vti": read_vti}
    reader = read_dicom if path.is_dir() else readers.get(path.suffix.lower())
    if reader is None:
        raise Failure(f'"{path}" has no known ending. Give a .nii, .nii.gz, {", ".join(readers)} '
                      "file, or the folder of a DICOM series.")
    if step:
        raise Failure("Only a NIfTI file can have time steps here. Leave --step out.")
    try:
        return reader(path)
    except (Failure, OSError) as error:
        raise Failure(f'Cannot read "{path}". {error}') from error
    except KeyError as error:
        raise Failure(f'Cannot read "{path}". Its header has no usable {error}.') from error
    except (ValueError, EOFError, zlib.error) as error:
        raise Failure(f'Cannot read "{path}". It is cut short or damaged: {error}') from error
