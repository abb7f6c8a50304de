"""Writes the results of a segmentation: all of them, or none."""

import csv
import tempfile
from pathlib import Path
from typing import Any, Dict, List, Optional

import eikonal
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkIOImage import vtkPNGWriter
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

from .messages import Failure, run, warn

MASK, SURFACE, VOLUMES, OVERLAY = NAMES = "mask.nii.gz", "surface.vtp", "volumes.csv", "overlay.png"
SEGMENTS = "mask.seg.nrrd"


def rows_of(table: Any) -> List[Dict[str, Any]]:
    columns = [table.GetColumn(n) for n in range(table.GetNumberOfColumns())]
    return [{column.GetName(): column.GetValue(row) for column in columns}
            for row in range(table.GetNumberOfRows())]


def write_mask(path: Path, image: Any, writer: Any) -> None:
    writer.SetInputData(image)
    writer.SetImageArray("Segmentation")
    writer.SetFileName(str(path))
    run(writer)


def write_segments(path: Path, image: Any, names: Dict[int, str]) -> None:
    writer = eikonal.vtkEikonalScanWriter()
    for label, name in names.items():
        writer.AddSegmentName(label, name)
    write_mask(path, image, writer)


# VTK's own writers encode into memory, since they do not all notice a full disk.

def write_surface(path: Path, surface: Any, image: Any) -> None:
    space = vtkStringArray()  # Without it, 3D Slicer takes a surface to be in LPS.
    space.SetName("SPACE")
    space.InsertNextValue("RAS")
    surface.GetFieldData().AddArray(space)
    if unit := image.GetFieldData().GetAbstractArray("LengthUnit"):
        surface.GetFieldData().AddArray(unit)
    writer = vtkXMLPolyDataWriter()
    writer.SetInputData(surface)
    writer.SetDataModeToBinary()  # Debian's ParaView cannot read the default, Appended.
    writer.WriteToOutputStringOn()
    path.write_text(run(writer).GetOutputString(), "utf-8")


def write_picture(path: Path, picture: Any) -> None:
    writer = vtkPNGWriter()
    writer.SetInputData(picture)
    writer.WriteToMemoryOn()
    writer.Write()
    path.write_bytes(vtk_to_numpy(writer.GetResult()).tobytes())


def write_table(path: Path, rows: List[Dict[str, Any]]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def check_folder(folder: Path, results: List[str], inputs: List[Path]) -> None:
    for path in (folder / name for name in results):
        if path.is_dir() or (path.exists() and any(map(path.samefile, inputs))):
            raise Failure(f'"{path}" is a folder or an input, and would be replaced. '
                          "Choose another --output.")


def write_results(folder: Path, image: Any, surface: Any, rows: List[Dict[str, Any]],
                  picture: Any, segment_names: Optional[Dict[int, str]]) -> None:
    """Earlier results in the folder are replaced only once all new ones are whole."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".draft-", dir=folder) as name:
            draft = Path(name)
            write_mask(draft / MASK, image, eikonal.vtkEikonalNIfTIWriter())
            if segment_names is not None:
                write_segments(draft / SEGMENTS, image, segment_names)
            write_surface(draft / SURFACE, surface, image)
            write_table(draft / VOLUMES, rows)
            write_picture(draft / OVERLAY, picture)
            for result in list(draft.iterdir()):
                result.replace(folder / result.name)
    except OSError as error:
        raise Failure(f'Cannot write to "{folder}": {error.strerror}.') from error
    if segment_names is None and (folder / SEGMENTS).exists():
        warn(f'"{folder / SEGMENTS}" is not from this run. --seg-nrrd would replace it.')
