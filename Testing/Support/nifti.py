"""NIfTI files made by nibabel, and images held to what nibabel reads."""

from pathlib import Path
from typing import Any, Optional

import eikonal
import nibabel
import numpy as np
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

from Testing.Support.updates import update

OBLIQUE = np.eye(4)
OBLIQUE[:3, :3] = Rotation.from_rotvec([0.3, -0.5, 0.9]).as_matrix() * [0.7, 1.1, 3]
OBLIQUE[:3, 3] = [-40, 17.5, 260]
LEFT_HANDED = OBLIQUE * [-1, 1, 1, 1]


def save(path: Path, values: np.ndarray, sform: Optional[np.ndarray] = OBLIQUE,
         qform: Optional[np.ndarray] = None, version: int = 1, order: str = "<",
         **fields: Any) -> Path:
    """Writes the values and the header's fields exactly as given."""
    header = (nibabel.Nifti1Header, nibabel.Nifti2Header)[version - 1](endianness=order)
    header.set_data_shape(values.shape)
    header.set_data_dtype(values.dtype)
    header.set_qform(qform, code=0 if qform is None else 1)
    header.set_sform(sform, code=0 if sform is None else 2)
    header["vox_offset"] = header.single_vox_offset
    for name, value in fields.items():
        header[name] = value
    with nibabel.openers.Opener(str(path), "wb") as file:
        file.write(header.binaryblock.ljust(int(header["vox_offset"]), b"\0"))
        file.write(values.astype(header.get_data_dtype()).tobytes(order="F"))
    return path


def read(path: Path, **properties: Any) -> Any:
    return update(eikonal.vtkEikonalNIfTIReader(), FileName=str(path), **properties)


def affine_of(image: Any) -> np.ndarray:
    matrix = image.GetIndexToPhysicalMatrix()
    return np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])


def assert_same_place(found: np.ndarray, expected: np.ndarray) -> None:
    assert_allclose(found, expected, rtol=1e-6, atol=1e-5)
