"""Tables of points, as spreadsheets and scripts save them: from text to cells under their names."""

import codecs
import csv
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Dict, List, Optional, Tuple

from .messages import Failure, warn

#: The names of the columns of coordinates, and their space if the names settle it.
AXES: Dict[Tuple[str, ...], Optional[str]] = {
    ("r", "a", "s"): "RAS",
    ("l", "p", "s"): "LPS",
    ("x", "y", "z"): None,
    ("points0", "points1", "points2"): None,  # ParaView's Save Data.
    ("i", "j", "k"): "voxel",
}
NUMBER = r'"?[-+\N{MINUS SIGN}]?\d+([.,]\d+)?([eE][-+]?\d+)?"?'
#: Two numbers with nothing but white space between them, as in "-12,0 -10,0".
SPACED_NUMBERS = re.compile(rf"(^|\s){NUMBER}\s+{NUMBER}(\s|$)")
#: Two commas with one number between them, as in "1,2,3" and "1, 2, 3".
SEPARATING_COMMAS = re.compile(rf",\s*{NUMBER}\s*,")


@dataclass
class Row:
    source: str  #: Its line and file, for messages.
    cells: List[str]
    #: Whether it begins with a number in quotes and holds another without, as R writes a row.
    is_numbered: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def has_numbers(self, columns: List[int]) -> bool:
        return all(number_in(self.cell(column)) is not None for column in columns)

    def position(self, columns: List[int]) -> List[float]:
        numbers = [number_in(self.cell(column)) for column in columns]
        position = [number for number in numbers if number is not None]
        if len(position) < max(len(columns), 2):
            raise Failure(f'{self.source} lacks a number for a coordinate: "{" ".join(self.cells)}"'
                          ". Name the columns x, y, z or i, j, k, and fill each in.")
        return position


@dataclass
class Table:
    names: List[str]  #: As `plain_names` gives them.
    rows: List[Row]
    axes: List[int]  #: The columns of the coordinates.
    space: Optional[str]  #: Their space, if their names settle it.

    def cell(self, row: Row, name: str) -> str:
        return row.cell(self.names.index(name)) if name in self.names else ""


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


def separator_of(lines: List[str]) -> str:
    separator = next((s for s in ";\t," if all(s in line for line in lines)), " ")
    if separator == "," and all(SPACED_NUMBERS.search(line) and not SEPARATING_COMMAS.search(line)
                                for line in lines):
        return " "  # The commas are decimal.
    return separator


def rows_in(path: Path) -> List[Row]:
    """The lines that hold something, cut at whichever separator the table uses."""
    lines = [(number, line) for number, line in enumerate(text_of(path).splitlines(), 1)
             if line.strip(' \t,;"') and not line.lower().startswith("sep=")]
    body = [(number, line) for number, line in lines if not line.lstrip(' "').startswith("#")]
    if not body:
        return []
    separator = separator_of([line for _, line in body])

    def cut(number: int, line: str) -> Row:
        line = " ".join(line.split()) if separator == " " else line
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        first, *others = (field.strip() for field in line.split(separator))
        is_numbered = (re.fullmatch(r'"\d+"', first) is not None
                       and any(number_in(field) is not None for field in others))
        return Row(f'Line {number} of "{path}"', [cell.strip() for cell in cells], is_numbered)

    rows = [cut(*line) for line in body]
    # numpy.savetxt writes the names of the columns as a comment.
    comments = [cut(number, line.lstrip("# ")) for number, line in lines if number < body[0][0]]
    if comments and axes_in(comments[-1].cells) and not axes_in(rows[0].cells):
        return [comments[-1], *rows]
    return rows


def filled(cells: List[str], named: int) -> List[str]:
    """Without the empty cells at the end, or a comment that follows the named columns."""
    cells = cells[:next((n for n in range(named, len(cells)) if cells[n].startswith("#")), None)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def without_first_cells(rows: List[Row]) -> List[Row]:
    return [replace(row, cells=row.cells[1:]) for row in rows]


def counts_the_rows(rows: List[Row]) -> bool:
    return all(row.cell(0) == str(number) for number, row in enumerate(rows, 1))


def surplus_in(row: Row, width: int) -> Failure:
    return Failure(f"{row.source} has {len(filled(row.cells, width))} fields, and {width} columns "
                   "are named. Name every column, row names too, and put quotes around a field "
                   "that holds the separator.")


def has_row_names(rows: List[Row], width: int, axes: List[int]) -> bool:
    """R's write.table begins each row with a name, for which its first line has no column."""
    if not all(len(row.cells) > width and row.has_numbers([n + 1 for n in axes]) for row in rows):
        return False
    if all(row.is_numbered for row in rows):
        return True
    names = [row.cell(0) for row in rows]
    widest = max((len(filled(row.cells, width)) for row in rows), default=0)
    if widest != width + 1 or len(set(names)) < len(names):
        return False
    if not all(name.isdigit() for name in names):
        return 0 in axes and all(number_in(name) is None for name in names)
    if any(row.has_numbers(axes) for row in rows):  # The odd field may as well be the last.
        if not counts_the_rows(rows):
            raise surplus_in(rows[0], width)
        warn(f"{rows[0].source} has a field more than there are names. The first of each row is "
             "taken as the row's number. If it is not, name every column.")
    return True


def named_table(header: Row, rows: List[Row], axes: List[int], space: Optional[str]) -> Table:
    names = plain_names(header.cells)
    if has_row_names(rows, len(filled(header.cells, len(names))), axes):
        rows = without_first_cells(rows)
    width = len(names)
    rows = [replace(row, cells=filled(row.cells, width)) for row in rows]
    is_even = len({len(row.cells) for row in rows}) == 1
    for row in rows:
        if len(row.cells) <= width:
            continue
        last, *surplus = row.cells[width - 1:]
        is_label = (len(surplus) == 1 and "label" not in names
                    and (is_even or number_in(surplus[0]) is None))
        if width - 1 not in axes and last and number_in(last) is None:
            row.cells[width - 1:] = [" ".join([last, *surplus])]  # Text with the separator in it.
        elif not is_label:
            raise surplus_in(row, width)
    return Table([*names, "label"], rows, axes, space)


def unnamed_table(path: Path, rows: List[Row]) -> Table:
    rows = [replace(row, cells=filled(row.cells, 3)) for row in rows]
    if all(row.is_numbered for row in rows):
        rows = without_first_cells(rows)
    elif len(rows) > 1 and counts_the_rows(rows) and all(len(row.cells) == 4 for row in rows):
        warn(f'The first column of "{path}" counts 1, 2 and so on, and is taken as a coordinate. '
             "If it numbers the rows, name the columns in a first line: row, x, y, z.")
    width = max((len(row.cells) for row in rows), default=0)
    if width > 4:
        raise Failure(f'"{path}" has {width} columns. Name them in a first line: x, y, z or '
                      "i, j, k, and label.")
    return Table(["", "", "", "label"], rows, list(range(min(width, 3))), None)


def read_table(path: Path) -> Table:
    rows = rows_in(path)
    if rows and (axes := axes_in(rows[0].cells)):
        return named_table(rows[0], rows[1:], *axes)
    return unnamed_table(path, rows)
