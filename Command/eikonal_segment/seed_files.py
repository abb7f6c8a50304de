"""Seeds from tables and from 3D Slicer's markups."""

import csv
import json
import re
from pathlib import Path
from typing import Any, Dict, List, Optional

from .labels import is_background, is_label, labelled, without_comments
from .messages import Failure, warn
from .rows import Row, number_in
from .seeds import BACKGROUND, Seed
from .tables import Table, read_table
from .text import records_in, text_of

SLICER_SPACES = {"0": "RAS", "RAS": "RAS", "1": "LPS", "LPS": "LPS", "2": "voxel", "IJK": "voxel"}
SLICER_COLUMNS = {"defined", "selected", "visible", "locked"}
SLICER_POINT = re.compile(r".+[-_]\d+")  #: The names that it makes up, such as F-1 and F_2.


def without_point_names(path: Path, table: Table, cells: List[str]) -> List[str]:
    """In 3D Slicer's tables, as in its markups, a name in `label` is a point's and no object's."""
    def is_object(cell: str) -> bool:
        number = number_in(cell)
        return is_background(cell) if number is None else is_label(number)

    names = {cell for cell in cells if cell and not is_object(cell)}
    are_made_up = all(map(SLICER_POINT.fullmatch, names))
    if not (SLICER_COLUMNS & set(table.names) or (table.names[0] == "label" and are_made_up)):
        return cells
    if len(names) > 1 and not are_made_up:
        warn(f'"{path}" is a point list of 3D Slicer, so its named points are all one object. '
             "For several objects, name the points 1, 2 and so on.")
    return ["" if cell in names else cell for cell in cells]


def read_points(path: Path, text: str, space: str, label: int) -> List[Seed]:
    table = read_table(path, text)
    rows = []
    for row in table.rows:
        defined = table.cell(row, "defined")
        if number_in(defined) == 0 or defined.lower() == "false":
            warn(f"{row.source} was never placed, and is passed by.")
        else:
            rows.append(row)
    cells = without_comments([table.cell(row, "label") for row in rows])
    is_anatomical = table.space in ("RAS", "LPS")
    if is_anatomical:
        cells = without_point_names(path, table, cells)
    return [labelled(Seed(row.position(table.axes), table.space or space, label, row.source,
                          unit=1 if is_anatomical else None), cell)
            for row, cell in zip(rows, cells)]


def read_fcsv(path: Path, text: str, label: int) -> List[Seed]:
    header = dict(re.findall(r"^#\s*(\w+)\s*=\s*(.*?)[\s,]*$", text, re.MULTILINE))
    space = SLICER_SPACES[header.get("CoordinateSystem", "RAS").upper()]
    names = header.get("columns", "id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label").split(",")
    columns = [names.index(axis) for axis in "xyz"]
    status_column, placed = 14, "2"  # Slicer 5 adds this column without naming it.
    seeds = []
    for number, line in records_in(text):
        source, cells = f'Line {number} of "{path}"', next(csv.reader([line]))
        if not any(cells) or cells[0].startswith("#"):
            continue
        if "".join(cells[status_column:status_column + 1]) not in ("", placed):
            warn(f"{source} was never placed, and is passed by.")
            continue
        name = dict(zip(names, cells)).get("label", "")
        seeds.append(Seed(Row(source, cells).position(columns), space,
                          BACKGROUND if is_background(name) else label, source, unit=1))
    return seeds


def without_nulls(fields: Dict[str, Any]) -> Dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}


def read_markups(path: Path, text: str, label: int) -> List[Seed]:
    seeds = []
    for markup in json.loads(text, object_hook=without_nulls)["markups"]:
        if markup.get("type") in ("ROI", "Plane"):
            raise Failure(f'"{path}" holds a {markup["type"]}. Save a point list.')
        space = SLICER_SPACES[markup.get("coordinateSystem", "LPS").upper()]
        units = markup.get("coordinateUnits", "mm")
        unit = {"mm": 1, "um": 1e-3}[units if isinstance(units, str) else units[0]]
        for point in markup.get("controlPoints", []):
            name = str(point.get("label", ""))
            source = f'The point "{name}" of "{path}"'
            if point.get("positionStatus", "defined") != "defined":
                warn(f"{source} was never placed, and is passed by.")
                continue
            position = [number_in(str(number)) for number in point.get("position", [])]
            numbers = [number for number in position if number is not None]
            if not len(numbers) == len(position) == 3:
                raise Failure(f"{source} has no position of three numbers. Place it, or delete it.")
            seeds.append(Seed(numbers, space, BACKGROUND if is_background(name) else label, source,
                              unit))
    return seeds


def read_seed_file(path: Path, space: str, label: int, encoding: Optional[str]) -> List[Seed]:
    """`space` and `label` stand in where the file gives none. Names are not yet numbered."""
    try:
        text = text_of(path, encoding)
        if path.suffix.lower() == ".json":
            seeds = read_markups(path, text, label)
        elif path.suffix.lower() == ".fcsv":
            seeds = read_fcsv(path, text, label)
        else:
            seeds = read_points(path, text, space, label)
    except OSError as error:
        raise Failure(f'Cannot read "{path}": {error.strerror}.') from error
    except (ValueError, LookupError, TypeError, AttributeError, csv.Error) as error:
        raise Failure(f'"{path}" is neither a table of text nor a sound markups file of 3D Slicer '
                      f"({error}). Save it again as .csv, .fcsv or .mrk.json.") from error
    if not seeds:
        raise Failure(f'"{path}" holds no point.')
    return seeds
