"""Seeds from tables, as spreadsheets and scripts save them, and from 3D Slicer's markups."""

import codecs
import csv
import json
import re
from pathlib import Path
from typing import Dict, List, Optional, Tuple

from .messages import Failure, warn
from .seeds import BACKGROUND, Seed

Row = Tuple[int, List[str]]  #: A line's number and its cells.

#: The names of the columns of coordinates, and their space if the names settle it.
AXES: Dict[Tuple[str, ...], Optional[str]] = {
    ("r", "a", "s"): "RAS",
    ("l", "p", "s"): "LPS",
    ("x", "y", "z"): None,
    ("points0", "points1", "points2"): None,  # ParaView's Save Data.
    ("i", "j", "k"): "voxel",
}
SLICER_SPACES = {"0": "RAS", "RAS": "RAS", "1": "LPS", "LPS": "LPS", "2": "voxel", "IJK": "voxel"}


def text_of(path: Path) -> str:
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    return data.decode("utf-8-sig", "replace")


def number_in(cell: str) -> Optional[float]:
    try:
        return float(cell.replace(",", ".").replace("\N{MINUS SIGN}", "-"))
    except ValueError:
        return None


def is_background(name: str) -> bool:
    return re.match(r"(background|bg)(?![a-z])", name.strip().lower()) is not None


def rows_of(text: str) -> List[Row]:
    """The lines that hold something, cut at whichever separator the table uses."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1)
             if line.strip(' \t,;"') and not line.lower().startswith("sep=")]
    body = [(number, line) for number, line in lines if not line.lstrip(' "').startswith("#")]
    if not body:
        return []
    # numpy.savetxt writes the names of the columns as a comment.
    comments = [(number, line.lstrip("# ")) for number, line in lines if number < body[0][0]]
    separator = next((s for s in ";\t," if all(s in line for _, line in body)), " ")

    def cut(line: str) -> List[str]:
        line = " ".join(line.split()) if separator == " " else line
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        return [cell.strip() for cell in cells]

    named = [(number, line) for number, line in comments[-1:] if axes_in(cut(line))]
    has_names = axes_in(cut(body[0][1])) is not None
    return [(number, cut(line)) for number, line in ([] if has_names else named) + body]


def plain_names(cells: List[str]) -> List[str]:
    """ "X (mm)" and "x_mm" become "x", and "Points:0" becomes "points0"."""
    return [re.sub(r"\(.*\)|\[.*\]|[ _]mm$|[\W_]", "", cell.lower()) for cell in cells]


def axes_in(cells: List[str]) -> Optional[Tuple[List[int], Optional[str]]]:
    """The columns of the coordinates and their space, if the cells name them."""
    names = plain_names(cells)
    for count in (3, 2):
        for axes, space in AXES.items():
            if set(axes[:count]) <= set(names):
                return [names.index(axis) for axis in axes[:count]], space
    return None


class Labels:
    """Turns cells into labels. Each new name gets the next number that no cell uses."""

    def __init__(self, cells: List[str], default: int) -> None:
        self.default = default
        self.taken = {number_in(cell) for cell in cells} | {default if "" in cells else None}
        self.numbers: Dict[str, int] = {}

    def of(self, cell: str, source: str) -> int:
        number = number_in(cell)
        if self.default == BACKGROUND or is_background(cell):
            return BACKGROUND
        if not cell:
            return self.default
        if number is not None:
            if not (number.is_integer() and 0 <= number < 2**31):
                raise Failure(f'{source} has the label "{cell}". Give a whole number from 0 up.')
            return int(number)
        if cell.lower() not in self.numbers:
            free = self.default
            while free in self.taken:
                free += 1
            self.taken.add(free)
            self.numbers[cell.lower()] = free
            print(f'"{cell}" is label {free}.')
        return self.numbers[cell.lower()]


def position_in(row: Row, columns: List[int], source: str) -> List[float]:
    numbers = [number_in(row[1][column]) if column < len(row[1]) else None for column in columns]
    position = [number for number in numbers if number is not None]
    if len(position) < max(len(columns), 2):
        raise Failure(f'{source} lacks a number for a coordinate: "{" ".join(row[1])}". Name the '
                      "columns x, y, z or i, j, k, and fill each in.")
    return position


def read_table(path: Path, space: str, label: int) -> List[Seed]:
    rows = rows_of(text_of(path))
    if not rows:
        return []
    first = rows[0][1]
    if axes := axes_in(first):
        rows = rows[1:]
        columns, space = axes[0], axes[1] or space
        label_column = (plain_names(first) + ["label"]).index("label")
    else:
        filled = max(len(cells) - next(n for n, c in enumerate(cells[::-1] + ["x"]) if c)
                     for _, cells in rows)
        if filled > 4:
            raise Failure(f'"{path}" has {filled} columns. Name them in a first line: x, y, z or '
                          "i, j, k, and label.")
        columns, label_column = list(range(min(filled, 3))), 3

    cells = ["".join(row[1][label_column:label_column + 1]) for row in rows]
    from_slicer = axes is not None and axes[1] in ("RAS", "LPS")
    if from_slicer:  # Its label column names points, and not objects.
        cells = [cell if is_background(cell) or cell.isdigit() else "" for cell in cells]
    labels = Labels(cells, label)
    seeds = []
    for row, cell in zip(rows, cells):
        source = f'Line {row[0]} of "{path}"'
        seeds.append(Seed(position_in(row, columns, source), space, labels.of(cell, source), source,
                          unit=1 if from_slicer else None))
    return seeds


def read_fcsv(path: Path, label: int) -> List[Seed]:
    text = text_of(path)
    header = dict(re.findall(r"^#\s*(\w+)\s*=\s*(.*?)[\s,]*$", text, re.MULTILINE))
    space = SLICER_SPACES[header.get("CoordinateSystem", "RAS").upper()]
    names = header.get("columns", "id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label").split(",")
    columns = [names.index(axis) for axis in "xyz"]
    status_column, placed = 14, "2"  # Slicer 5 adds this column without naming it.
    seeds = []
    for number, cells in enumerate(csv.reader(text.splitlines()), 1):
        source = f'Line {number} of "{path}"'
        if not any(cells) or cells[0].startswith("#"):
            continue
        if "".join(cells[status_column:status_column + 1]) not in ("", placed):
            warn(f"{source} was never placed, and is passed by.")
            continue
        name = dict(zip(names, cells)).get("label", "")
        seeds.append(Seed(position_in((number, cells), columns, source), space,
                          BACKGROUND if is_background(name) else label, source, unit=1))
    return seeds


def read_markups(path: Path, label: int) -> List[Seed]:
    seeds = []
    for markup in json.loads(text_of(path))["markups"]:
        if markup.get("type") in ("ROI", "Plane"):
            raise Failure(f'"{path}" holds a {markup["type"]}. Save a point list.')
        space = SLICER_SPACES[markup.get("coordinateSystem", "LPS").upper()]
        units = markup.get("coordinateUnits", "mm")
        unit = {"mm": 1, "um": 1e-3}[units if isinstance(units, str) else units[0]]
        for point in markup.get("controlPoints", []):
            name = point.get("label", "")
            source = f'The point "{name}" of "{path}"'
            if point.get("positionStatus", "defined") != "defined":
                warn(f"{source} was never placed, and is passed by.")
                continue
            x, y, z = map(float, point["position"])
            seeds.append(Seed((x, y, z), space, BACKGROUND if is_background(name) else label,
                              source, unit))
    return seeds


def read_seed_file(path: Path, space: str, label: int) -> List[Seed]:
    """`space` and `label` stand in where the file gives none."""
    try:
        if path.suffix.lower() == ".json":
            seeds = read_markups(path, label)
        elif path.suffix.lower() == ".fcsv":
            seeds = read_fcsv(path, label)
        else:
            seeds = read_table(path, space, label)
    except OSError as error:
        raise Failure(f'Cannot read "{path}": {error.strerror}.') from error
    except (ValueError, LookupError, TypeError, AttributeError, csv.Error) as error:
        raise Failure(f'"{path}" is neither a table of text nor a sound markups file of 3D Slicer '
                      f"({error}). Save it again as .csv, .fcsv or .mrk.json.") from error
    if not seeds:
        raise Failure(f'"{path}" holds no point.')
    return seeds
