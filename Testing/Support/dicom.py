"""DICOM files made by pydicom."""

import struct
from pathlib import Path
from typing import Any, Dict, List

import numpy as np
import pydicom
from pydicom import uid

from Testing.Support.scans import FLIP

PATIENT = {"PatientName": "Doe^Jane", "PatientID": "ID-4711-X", "PatientBirthDate": "19570203"}


def dataset_of(**attributes: Any) -> Any:
    """A list of dictionaries becomes a sequence."""
    dataset = pydicom.Dataset()
    for name, value in attributes.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = [dataset_of(**item) for item in value]
        if value is not None:
            setattr(dataset, name, value)
    return dataset


def decimals(numbers: Any) -> List[str]:
    return [f"{number:.9g}" for number in np.ravel(numbers)]


def plane_of(affine: np.ndarray, k: float) -> Dict[str, Any]:
    """The attributes that place slice k of a volume, given its affine to RAS."""
    lps = (FLIP @ affine)[:3]
    spacing = np.linalg.norm(lps[:, :3], axis=0)
    return {"ImagePositionPatient": decimals(lps @ [0, 0, k, 1]),
            "ImageOrientationPatient": decimals((lps[:, :2] / spacing[:2]).T),
            "PixelSpacing": decimals(spacing[[1, 0]]), "SliceThickness": f"{spacing[2]:.9g}"}


def image_of(pixels: np.ndarray, **attributes: Any) -> Any:
    """`pixels` is indexed [column, row] or [column, row, frame]."""
    bits = 8 * pixels.itemsize
    return dataset_of(**{
        **PATIENT, "SOPClassUID": uid.CTImageStorage, "SOPInstanceUID": uid.generate_uid(),
        "StudyInstanceUID": "1.2", "SeriesInstanceUID": "1.3", "SeriesNumber": 1, "Modality": "CT",
        "Columns": pixels.shape[0], "Rows": pixels.shape[1], "SamplesPerPixel": 1,
        "NumberOfFrames": pixels.shape[2] if pixels.ndim > 2 else None,
        "PhotometricInterpretation": "MONOCHROME2", "BitsAllocated": bits, "BitsStored": bits,
        "HighBit": bits - 1, "PixelRepresentation": int(pixels.dtype.kind == "i"),
        "PixelData": pixels.tobytes("F"), **attributes})


def save(path: Path, dataset: Any, syntax: str = uid.ExplicitVRLittleEndian,
         bare: bool = False) -> Path:
    """A bare file has no preamble, and does not name its transfer syntax."""
    path.parent.mkdir(parents=True, exist_ok=True)
    implicit, little = syntax == uid.ImplicitVRLittleEndian, syntax != uid.ExplicitVRBigEndian
    if "PixelData" in dataset:
        dataset["PixelData"].VR = "OW" if dataset.BitsAllocated > 8 else "OB"
        if not little:
            dataset.PixelData = np.frombuffer(dataset.PixelData, "<u2").astype(">u2").tobytes()
    dataset.file_meta = pydicom.dataset.FileMetaDataset()
    if not bare:
        dataset.file_meta.TransferSyntaxUID = syntax
    options: Dict[str, Any] = {"write_like_original": bare}
    if pydicom.__version__ < "3":
        dataset.is_implicit_VR, dataset.is_little_endian = implicit, little
    else:
        options = {"enforce_file_format": not bare, "implicit_vr": implicit,
                   "little_endian": little}
    pydicom.dcmwrite(path, dataset, **options)
    return path


def save_series(folder: Path, values: np.ndarray, affine: np.ndarray, prefix: str = "IM",
                syntax: str = uid.ExplicitVRLittleEndian, bare: bool = False,
                **attributes: Any) -> List[Path]:
    """The files in slice order, which is not that of their names. An attribute may be a function
    of the slice's index."""
    numbers = np.random.default_rng(0).permutation(values.shape[2])
    return [save(folder / f"{prefix}{number}", image_of(values[..., k], **{
        **plane_of(affine, k),
        **{name: value(k) if callable(value) else value for name, value in attributes.items()}}),
        syntax, bare) for k, number in enumerate(numbers)]


def enhanced_of(values: np.ndarray, affine: np.ndarray, frames: List[Dict[str, Any]]) -> Any:
    """One frame for each dictionary, which has its slice `k` and more functional groups."""
    plane = plane_of(affine, 0)
    return image_of(
        values, SOPClassUID="1.2.840.10008.5.1.4.1.1.4.1", Modality="MR",
        SharedFunctionalGroupsSequence=[{
            "PlaneOrientationSequence": [
                {"ImageOrientationPatient": plane["ImageOrientationPatient"]}],
            "PixelMeasuresSequence": [
                {name: plane[name] for name in ("PixelSpacing", "SliceThickness")}]}],
        PerFrameFunctionalGroupsSequence=[{
            "PlanePositionSequence": [
                {"ImagePositionPatient": plane_of(affine, frame["k"])["ImagePositionPatient"]}],
            **{name: group for name, group in frame.items() if name != "k"}} for frame in frames])


def csa_header(**entries: List[Any]) -> bytes:
    """Siemens's own header, in its second version. An entry has six items, some of them empty."""
    parts = [b"SV10\4\3\2\1", struct.pack("<II", len(entries), 77)]
    for name, values in entries.items():
        parts.append(struct.pack("<64sI4sIII", name.encode(), len(values), b"DS", 3, 6, 77))
        for word in [str(value).encode() + b"\0" for value in values] + [b""] * (6 - len(values)):
            parts += [struct.pack("<4I", len(word), len(word), 77, len(word)),
                      word + b"\0" * (-len(word) % 4)]
    return b"".join(parts)


def mosaic_of(values: np.ndarray, affine: np.ndarray, **attributes: Any) -> Any:
    columns, rows, count = values.shape
    across = int(np.ceil(np.sqrt(count)))
    frame = np.zeros((across * columns, across * rows), values.dtype)
    for k in range(count):
        i, j = k % across * columns, k // across * rows
        frame[i:i + columns, j:j + rows] = values[..., k]
    shift = np.eye(4)
    shift[:2, 3] = (np.array([columns, rows]) - frame.shape) / 2
    plane = plane_of(affine @ shift, 0)
    between, plane["SliceThickness"] = plane["SliceThickness"], 1
    dataset = image_of(
        frame, **plane, SpacingBetweenSlices=between, Manufacturer="SIEMENS",
        SOPClassUID=uid.MRImageStorage, Modality="MR",
        ImageType=["ORIGINAL", "PRIMARY", "M", "ND", "MOSAIC"], **attributes)
    normal = (FLIP @ affine)[:3, 2]
    header = csa_header(NumberOfImagesInMosaic=[count],
                        SliceNormalVector=decimals(normal / np.linalg.norm(normal)))
    dataset.private_block(0x29, "SIEMENS CSA HEADER", create=True).add_new(0x10, "OB", header)
    return dataset
