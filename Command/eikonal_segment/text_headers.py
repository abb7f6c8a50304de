"""NRRD and MetaImage: a text header and then the voxels, in one file or two.

VTK's readers drop the orientation of both, and take a MetaImage that is cut short for whole.
"""

import bz2
import gzip
import math
import re
import zlib
from pathlib import Path
from typing import BinaryIO, Dict, List, Literal

import numpy as np

from .messages import Failure, warn
from .scan import Scan, scan_of
from .units import millimetres_in

NRRD_FRAMES = {"right-anterior-superior": "RAS", "left-posterior-superior": "LPS",
               "left-anterior-superior": "LAS", "ras": "RAS", "lps": "LPS", "las": "LAS"}
#: The bytes of C's integer types. MetaImage's long has four.
INTEGER_BYTES = {"char": 1, "short": 2, "longlong": 8, "long": 4, "int": 4}
UNPLACED = ("The scan's header gives no orientation. It is taken as LPS with the axes of the "
            "voxels, as ITK and 3D Slicer take it. Check the mask in your viewer.")


def numbers_in(text: str) -> List[float]:
    return [float(word) for word in re.findall(r"[^\s(),]+", text)]


def dtype_of(name: str, big_endian: bool) -> np.dtype:
    """For names such as "unsigned short", "uint16_t" and "MET_USHORT"."""
    word = re.sub(r"^met_|_t$|[ _]", "", name.lower())
    order: Literal[">", "<"] = ">" if big_endian else "<"
    if word in ("float", "double"):
        return np.dtype(word[0]).newbyteorder(order)
    sign = "u" if word.startswith("u") else "i"
    if bits := re.fullmatch(r"u?int(8|16|32|64)", word):
        return np.dtype(f"{order}{sign}{int(bits[1]) // 8}")
    for part, size in INTEGER_BYTES.items():
        if part in word:
            return np.dtype(f"{order}{sign}{size}")
    raise Failure(f'Its type, "{name}", is not supported.')


def voxels_in(data: bytes, dtype: np.dtype, sizes: str, skip: int) -> np.ndarray:
    """A skip of -1 means that the voxels are the last bytes."""
    shape = [int(size) for size in sizes.split()]
    needed = math.prod(shape) * dtype.itemsize
    if min(shape, default=0) < 1 or len(data) < needed + max(skip, 0):
        raise Failure(f"It is cut short, or its header is damaged: the sizes {sizes} need {needed} "
                      f"bytes, and it holds {len(data)}. Copy or download it again.")
    offset = len(data) - needed if skip < 0 else skip
    return np.frombuffer(data, dtype, math.prod(shape), offset).reshape(shape, order="F")


def detached_data(header: Path, name: str) -> bytes:
    if name.split()[:1] == ["LIST"] or re.search(r"%\d*d", name):
        raise Failure("Its voxels are spread over many files. Save them as one.")
    return (header.parent / name).read_bytes()


def fields_in(file: BinaryIO, separator: str) -> Dict[str, str]:
    """Reads up to the end of the header. The keys are in lower case, without spaces."""
    fields = {}
    for raw in iter(file.readline, b""):
        line = raw.decode("utf-8", "surrogateescape").strip()
        key, found, value = line.partition(separator)
        if found and not line.startswith("#") and not value.startswith("="):
            fields[key.lower().replace(" ", "")] = value.strip()
        if "elementdatafile" in fields or (separator == ":" and not line):
            break
    return fields


def nrrd_units(fields: Dict[str, str], count: int) -> np.ndarray:
    """The millimetres in each axis's unit. An axis that names none has that of the first."""
    text = fields.get("spaceunits", fields.get("units", ""))
    names = re.findall(r'"(.*?)"', text) or text.split()
    first = next(filter(None, names), "")
    names = [name or first for name in names + [""] * count][:count]
    sizes = {name: millimetres_in(name) for name in dict.fromkeys(names)}
    return np.array([sizes[name] for name in names])


def read_nrrd(path: Path) -> Scan:
    with path.open("rb") as file:
        if not file.readline().startswith(b"NRRD"):
            raise Failure("It does not begin with a NRRD header.")
        fields = fields_in(file, ":")
        data = detached_data(path, fields["datafile"]) if "datafile" in fields else file.read()
    data = data.split(b"\n", int(fields.get("lineskip", 0)))[-1]

    dtype = dtype_of(fields["type"], fields.get("endian") == "big")
    encoding = fields["encoding"].lower()
    if encoding in ("gz", "gzip"):
        data = gzip.decompress(data)
    elif encoding in ("bz2", "bzip2"):
        data = bz2.decompress(data)
    elif encoding in ("ascii", "text", "txt"):
        data = np.array(numbers_in(data.decode())).astype(dtype).tobytes()
    elif encoding != "raw":
        raise Failure(f'Its encoding, "{encoding}", is not supported. Save it as raw or gzip.')
    values = voxels_in(data, dtype, fields["sizes"], int(fields.get("byteskip", 0)))

    if "none" in fields.get("spacedirections", "") or values.ndim > 3:
        raise Failure("It holds vectors or a series. Save one 2D or 3D image by itself.")
    frame = NRRD_FRAMES.get(fields.get("space", "").lower())
    if "spacedirections" in fields:
        axes = np.reshape(numbers_in(fields["spacedirections"]), (values.ndim, -1))
        if frame is None:
            warn("The scan's header names no anatomical space. It is taken as LPS, as in ITK.")
    else:
        axes = np.diag(np.nan_to_num(numbers_in(fields.get("spacings", "1 " * values.ndim)), nan=1))
        frame = None
        warn(UNPLACED)
    origin = numbers_in(fields.get("spaceorigin", "0 " * axes.shape[1]))
    units = nrrd_units(fields, axes.shape[1])
    to_first = units / units[0]
    scan = scan_of(values, axes * to_first, origin * to_first, frame or "LPS")
    scan.unit = float(units[0])
    return scan


def read_metaimage(path: Path) -> Scan:
    with path.open("rb") as file:
        fields = fields_in(file, "=")
        name = fields["elementdatafile"]
        data = file.read() if name.upper() == "LOCAL" else detached_data(path, name)

    def first_of(*names: str, default: str = "") -> str:
        return next((fields[name] for name in names if name in fields), default)

    def is_on(*names: str) -> bool:
        return first_of(*names).lower() in ("true", "1")

    if first_of("elementnumberofchannels", default="1") != "1":
        raise Failure("It holds vectors. Save one 2D or 3D image by itself.")
    if "binarydata" in fields and not is_on("binarydata"):
        raise Failure("Its voxels are text. Save it as binary.")
    if is_on("compresseddata"):
        data = zlib.decompress(data, 32 + zlib.MAX_WBITS)  # With zlib's header or gzip's.
    dtype = dtype_of(fields["elementtype"], is_on("binarydatabyteordermsb", "elementbyteordermsb"))
    values = voxels_in(data, dtype, fields["dimsize"], int(fields.get("headersize", 0)))

    n = values.ndim
    directions = numbers_in(first_of("transformmatrix", "rotation", "orientation"))
    if not directions:
        warn(UNPLACED)
    elif "?" in first_of("anatomicalorientation") and np.allclose(directions, np.eye(n).ravel()):
        # VTK's writer puts these two, whatever the image's orientation.
        warn(f"{UNPLACED} If ParaView saved it, the orientation was lost then: give this script "
             "the original.")
    spacing = numbers_in(first_of("elementspacing", "elementsize", default="1 " * n))
    axes = np.diag(spacing) @ (np.reshape(directions, (n, n)) if directions else np.eye(n))
    origin = numbers_in(first_of("offset", "position", "origin", default="0 " * n))
    scan = scan_of(values, axes, origin, "LPS")
    scan.unit = millimetres_in(first_of("distanceunits"))
    return scan
