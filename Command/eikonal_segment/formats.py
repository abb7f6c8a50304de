"""Opens a scan: a .vti file with VTK's reader, and any other with Eikonal's."""

from pathlib import Path
from typing import Any, Optional

import eikonal
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkIOXML import vtkXMLImageDataReader

from .messages import Failure, run, warn
from .scan import Scan

#: A .vti file that release 1.0 made from NIfTI has the unit's name alone.
NIFTI_MILLIMETRES = {"m": 1e3, "mm": 1.0, "um": 1e-3, "unknown": 1.0}


def field_of(image: Any, name: str, default: Any = None) -> Any:
    values = image.GetFieldData().GetAbstractArray(name)
    return values.GetValue(0) if values and values.GetNumberOfValues() else default


def unit_of(image: Any) -> float:
    name = field_of(image, "LengthUnit", "unknown")
    millimetres = field_of(image, "MillimetresPerUnit", NIFTI_MILLIMETRES.get(name))
    if millimetres is None:
        warn(f'The scan\'s unit, "{name}", is taken as mm. For true millilitres, give it the field '
             "array MillimetresPerUnit.")
    return float(millimetres or 1)


def read_vti(path: Path) -> Scan:
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    try:
        image = run(reader).GetOutput()
    except Failure as failure:
        raise Failure(f'Cannot read "{path}". {failure} If it is whole, save it again with the '
                      "data mode Binary: some builds of ParaView cannot read the mode Appended."
                      ) from failure
    arrays = image.GetPointData()
    if arrays.GetScalars() is None and arrays.GetNumberOfArrays() == 1:
        arrays.SetScalars(arrays.GetArray(0))
    if arrays.GetScalars() is None:
        raise Failure(f'"{path}" needs a single point array, or active point scalars.')
    if not any(map(image.GetFieldData().HasArray, ("FileSpace", "NIfTISpace"))):
        warn("A .vti file names no anatomical frame. Its x, y and z are taken as RAS, and the mask "
             "has the same coordinates. If one of ParaView's own readers made it from NRRD, "
             "MetaImage or DICOM, the orientation was lost then: give the original.")
    return Scan(image, unit=unit_of(image))


def read_scan(path: Path, step: Optional[int] = None, series: Optional[str] = None) -> Scan:
    if not path.exists():
        raise Failure(f'There is no scan "{path}".')
    if path.suffix.lower() == ".vti" and not path.is_dir():
        if step or series is not None:
            raise Failure("A .vti file holds one image. Leave --step and --series out.")
        return read_vti(path)

    reader = eikonal.vtkEikonalScanReader()
    reader.SetFileName(str(path))
    if series is not None:
        reader.SetSeries(series)
    reader.UpdateInformation()
    times = reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS()) or [0]
    has_step = (step or 0) in range(len(times))
    if has_step:
        reader.GetOutputInformation(0).Set(Pipeline.UPDATE_TIME_STEP(), times[step or 0])
    image = run(reader).GetOutput()  # First, since a file that cannot be read has no steps either.
    if not has_step:
        raise Failure(f"There is no step {step}. Give --step a number from 0 to {len(times) - 1}.")
    if step is None and len(times) > 1:
        warn(f"The scan has {len(times)} time steps, and step 0 is used. Choose with --step.")
    if series is not None and reader.GetSeriesNames().GetNumberOfValues() == 0:
        raise Failure("Only DICOM has several series. Leave --series out.")
    return Scan(image, field_of(image, "FileSpace"), unit_of(image))
