"""A folder of DICOM slices, through pydicom.

VTK's reader drops the orientation, and does not notice a missing slice or a second series.
"""

import warnings
from collections import Counter
from pathlib import Path
from typing import Any, List, MutableSequence

import numpy as np

from .messages import Failure, warn
from .scan import Scan, scan_of

#: How many values each field of numbers holds. A backslash separates them.
PLACEMENT = {"ImagePositionPatient": 3, "ImageOrientationPatient": 6, "PixelSpacing": 2}
COUNTS = {**PLACEMENT, "NumberOfFrames": 1, "RescaleSlope": 1, "RescaleIntercept": 1}
#: Without a preamble, a file begins with a field of group 2 or 8, in either byte order.
FIRST_GROUPS = (b"\2\0", b"\x08\0", b"\0\x08")
#: What lies beside a series and cannot be a damaged slice of it.
COMPANIONS = (".txt", ".md", ".csv", ".json", ".xml", ".html", ".pdf", ".db", ".ini", ".png",
              ".jpg")


def values_in(dataset: Any, name: str) -> List[Any]:
    """pydicom gives a list for a field with a backslash in it, and else the value itself."""
    value = dataset.get(name)
    if isinstance(value, MutableSequence):
        return list(value)
    return [] if value in (None, "") else [value]


def text_in(dataset: Any, name: str) -> str:
    return "\\".join(map(str, values_in(dataset, name)))


def dataset_in(path: Path) -> Any:
    """None if the file is not DICOM."""
    try:
        import pydicom
    except ImportError as error:
        raise Failure("Reading DICOM needs pydicom. Install python3-pydicom.") from error

    with path.open("rb") as file:
        start = file.read(132)
    has_preamble = start[128:] == b"DICM"
    if not (has_preamble or start.startswith(FIRST_GROUPS)):
        return None
    try:
        dataset = pydicom.dcmread(path, defer_size="1 KB", force=True)
    except Exception as error:  # pydicom raises many kinds for a damaged file.
        if not has_preamble:
            return None  # Two bytes do not prove that it ever was DICOM.
        raise Failure(f'"{path.name}" is cut short or damaged: {error}') from error
    if "TransferSyntaxUID" not in dataset.file_meta:
        # pydicom has worked the encoding out, but decodes no pixels until it is named.
        dataset.file_meta.TransferSyntaxUID = (
            pydicom.uid.ImplicitVRLittleEndian if dataset.is_implicit_VR
            else pydicom.uid.ExplicitVRLittleEndian if dataset.is_little_endian
            else pydicom.uid.ExplicitVRBigEndian)
    return dataset


def slices_in(folder: Path) -> List[Any]:
    """The DICOM images in and below the folder. Other files, such as a DICOMDIR, are passed by."""
    slices = {}
    for path in sorted(filter(Path.is_file, folder.rglob("*"))):
        dataset = dataset_in(path)
        if dataset is None:
            if not (path.name.startswith(".") or path.suffix.lower() in COMPANIONS):
                warn(f'"{path}" is passed by: it has no DICOM header.')
        elif "Columns" not in dataset:
            if path.name.upper() != "DICOMDIR":
                warn(f'"{path}" is passed by: it holds no image.')
        elif "LOCALIZER" not in text_in(dataset, "ImageType"):
            # A second copy of a file is no second slice.
            identity = [dataset.get(name) for name in ("SOPInstanceUID", "ImagePositionPatient")]
            slices[str(identity) if identity[0] else str(path)] = dataset
    return list(slices.values())


def check_one_series(slices: List[Any]) -> None:
    if not slices:
        raise Failure("It holds no DICOM image.")
    series = Counter((text_in(dataset, "SeriesInstanceUID"), text_in(dataset, "SeriesDescription"))
                     for dataset in slices)
    if len(series) > 1:
        names = ", ".join(f'"{name}" ({count} files)' for (_, name), count in series.items())
        raise Failure(f"It holds {len(series)} series: {names}. Give the folder of one.")
    for dataset in slices:
        for name, count in COUNTS.items():
            if len(values_in(dataset, name)) not in (0, count):
                raise Failure(f'"{dataset.filename}" is damaged: its {name} is '
                              f'"{text_in(dataset, name)}", where DICOM has {count} value(s).')
        if int(dataset.get("NumberOfFrames") or 1) > 1 or dataset.get("SamplesPerPixel", 1) > 1:
            raise Failure("It holds colour or multi-frame images. Convert them to NIfTI.")
        if missing := [name for name in PLACEMENT if not dataset.get(name)]:
            raise Failure(f'"{dataset.filename}" has no {missing[0]}, so it has no place.')
        if "PixelData" not in dataset:
            raise Failure(f'"{dataset.filename}" is cut short: it has no pixels.')
        for name in ("Rows", "Columns", "PixelSpacing", "ImageOrientationPatient"):
            if not np.allclose(dataset.get(name), slices[0].get(name), atol=1e-3):
                raise Failure(f"Its slices differ in {name}. Give the folder of one stack.")


def step_between(positions: np.ndarray, pixel: float) -> np.ndarray:
    """The step from slice to slice. Raises Failure unless it is the same throughout."""
    gaps = np.linalg.norm(np.diff(positions, axis=0), axis=1)
    if gaps.min() < pixel / 100:
        raise Failure("Several of its images lie at one position, as time steps or echoes do. "
                      "Give a folder with one of each.")
    even = np.linspace(positions[0], positions[-1], len(positions))
    if np.linalg.norm(positions - even, axis=1).max() > gaps.min() / 20:
        raise Failure(f"Its slices are uneven, {gaps.min():.3g} to {gaps.max():.3g} mm apart. "
                      "Add the missing slices, or resample the series.")
    return even[1] - even[0]


def values_of(dataset: Any) -> np.ndarray:
    """Indexed [column, row], in the scanner's units, such as Hounsfield's."""
    try:
        stored = dataset.pixel_array.T.astype(np.float32)
    except Exception as error:
        raise Failure(f'The pixels of "{dataset.filename}" cannot be decoded. If they are '
                      f"compressed, install python3-gdcm. pydicom says: {error}") from error
    slope, intercept = dataset.get("RescaleSlope") or 1, dataset.get("RescaleIntercept") or 0
    return stored * float(slope) + float(intercept)


def read_dicom(folder: Path) -> Scan:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About the spelling of fields that are not used here.
        slices = slices_in(folder)
        check_one_series(slices)
        along_row, along_column = np.array(slices[0].ImageOrientationPatient, float).reshape(2, 3)
        normal = np.cross(along_row, along_column)
        slices.sort(key=lambda dataset: normal @ np.array(dataset.ImagePositionPatient, float))
        positions = np.array([dataset.ImagePositionPatient for dataset in slices], float)
        between_rows, between_columns = map(float, slices[0].PixelSpacing)
        step = (step_between(positions, between_rows) if len(slices) > 1
                else normal * float([*values_in(slices[0], "SliceThickness"), 1][0] or 1))
        values = np.stack([values_of(dataset) for dataset in slices], axis=-1)
    axes = [along_row * between_columns, along_column * between_rows, step]
    return scan_of(values, axes, positions[0], "LPS")
