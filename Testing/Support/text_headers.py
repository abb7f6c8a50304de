"""NRRD and MetaImage files, made and read by the formats' descriptions and no library."""

import gzip
import re
from pathlib import Path
from typing import Any, Dict, Tuple

import numpy as np

from Testing.Support.scans import FLIP, Scan

SIGNS = {"LPS": [-1, -1, 1], "RAS": [1, 1, 1], "LAS": [-1, 1, 1]}
MET_TYPES = {"i1": "CHAR", "u1": "UCHAR", "i2": "SHORT", "u2": "USHORT", "i4": "INT", "u4": "UINT",
             "i8": "LONG_LONG", "u8": "ULONG_LONG", "f4": "FLOAT", "f8": "DOUBLE"}


def words(numbers: Any) -> str:
    return " ".join(map(str, np.ravel(numbers).tolist()))


def nrrd_placement(affine: np.ndarray, space: str = "LPS", before: int = 0,
                   after: int = 0) -> Dict[str, str]:
    """There may be other axes before those of space, and after."""
    *steps, origin = (f"({words(column * SIGNS[space]).replace(' ', ',')})"
                      for column in affine[:3].T)
    return {"space": space, "space_origin": origin,
            "space_directions": " ".join(["none"] * before + steps + ["none"] * after)}


def nrrd_header(values: np.ndarray, *lines: str, **fields: Any) -> bytes:
    """An underscore in a field's name stands for a space. None leaves a field out."""
    kind = {"float32": "float", "float64": "double"}.get(values.dtype.name, values.dtype.name)
    fields = {"type": kind, "dimension": values.ndim, "sizes": words(values.shape),
              "encoding": "raw", "endian": "big" if values.dtype.byteorder == ">" else "little",
              **fields}
    named = [f"{name.replace('_', ' ')}: {value}" for name, value in fields.items()
             if value is not None]
    return "\n".join(["NRRD0005", "# A comment: here", *named, *lines, "", ""]).encode(
        errors="surrogateescape")


def metaimage_header(values: np.ndarray, affine: np.ndarray, data: str = "LOCAL",
                     **fields: Any) -> bytes:
    """`affine` has a row and a column for each axis and one more, and leads to LPS."""
    spacing = np.linalg.norm(affine[:-1, :-1], axis=0)
    fields = {"ObjectType": "Image", "NDims": len(spacing),
              "DimSize": words(values.shape[-len(spacing):]),
              "ElementType": "MET_" + MET_TYPES[values.dtype.str[1:]],
              "BinaryDataByteOrderMSB": values.dtype.byteorder == ">",
              "TransformMatrix": words((affine[:-1, :-1] / spacing).T),
              "Offset": words(affine[:-1, -1]), "ElementSpacing": words(spacing), **fields,
              "ElementDataFile": data}
    return "".join(f"{name} = {value}\r\n" for name, value in fields.items()
                   if value is not None).encode()


def numbers_in(text: str) -> np.ndarray:
    return np.array(re.findall(r"-?\d[^\s,)]*", text), float)


def read_written_nrrd(path: Path) -> Tuple[Scan, Dict[str, str]]:
    """The scan, and the header's fields and keys."""
    header, packed = path.read_bytes().split(b"\n\n", 1)
    fields = dict(re.findall(r"(?m)^([^#].*?):[= ](.*)$", header.decode()))
    assert (fields["space"], fields["encoding"]) == ("left-posterior-superior", "gzip")
    name = fields["type"].replace("long long int", "longlong").replace("signed char", "byte")
    dtype = {"float": "f4", "int": "i4", "unsigned int": "u4", "unbyte": "u1"}.get(
        name, name.replace("unsigned ", "u"))
    sizes, kinds = numbers_in(fields["sizes"]).astype(int), fields["kinds"].split()
    values = np.frombuffer(gzip.decompress(packed), dtype).reshape(
        [1] * (kinds[0] == "domain") + [*sizes] + [1] * (kinds[-1] == "domain"), order="F")
    affine = np.eye(4)
    affine[:3] = numbers_in(fields["space directions"] + fields["space origin"]).reshape(4, 3).T
    times = numbers_in(fields.get(f"axis {len(sizes) - 1} index values", ""))
    return Scan(np.moveaxis(values, 0, -1), FLIP @ affine, list(times)), fields


def read_written_metaimage(path: Path) -> Tuple[Scan, Dict[str, str]]:
    header, data = path.read_bytes().split(b"ElementDataFile = LOCAL\n", 1)
    fields = dict(re.findall(r"(?m)^(\w+) = (.*)$", header.decode()))
    dtype, = (code for code, name in MET_TYPES.items() if fields["ElementType"] == "MET_" + name)
    sizes, spacing, origin = (numbers_in(fields[name])
                              for name in ("DimSize", "ElementSpacing", "Offset"))
    values = np.frombuffer(data, dtype).reshape((-1, *sizes.astype(int), 1)[:5], order="F")
    affine = np.eye(4)
    steps = numbers_in(fields["TransformMatrix"]).reshape(len(sizes), -1).T * spacing
    affine[:3, :3], affine[:3, 3] = steps[:3, :3], origin[:3]
    times = origin[3] + spacing[3] * np.arange(sizes[3]) if len(sizes) > 3 else []
    return Scan(np.moveaxis(values, 0, -1), FLIP @ affine, list(times)), fields
