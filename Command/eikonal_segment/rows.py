"""The rows of a table of points, as spreadsheets and scripts save it: from text to cells."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, List, Optional, Tuple

from .messages import Failure, warn
from .text import records_in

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
#: What spreadsheets put in place of a value: #DIV/0!, #NAME?, #N/A, ##### and their translations.
ERROR_CELL = re.compile(r"#[^\sa-z]+[!?]|#\w/\w|#NV|#{3,}|Err:\d+")


@dataclass
class Row:
    source: str  #: Its line and file, for messages.
    cells: List[str]
    #: Whether it begins with a number in quotes and holds another without, as R writes a row.
    is_numbered: bool = False
    is_quoted: bool = False  #: Whether its first cell is.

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


def rows_in(path: Path, text: str) -> List[Row]:
    """The lines that hold something, comments too, cut at whichever separator the table uses."""
    lines = [(number, line) for number, line in records_in(text)
             if line.strip(' \t,;"') and not line.lower().startswith("sep=")]
    body = [(number, line) for number, line in lines if not line.lstrip(' "').startswith("#")]
    separator = separator_of([line for _, line in body or lines[-1:]])

    def cut(number: int, line: str) -> Row:
        line = " ".join(line.split()) if separator == " " else line
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [""])
        first, *others = (field.strip() for field in line.split(separator))
        is_numbered = (re.fullmatch(r'"\d+"', first) is not None
                       and any(number_in(field) is not None for field in others))
        return Row(f'Line {number} of "{path}"', [cell.strip() for cell in cells], is_numbered,
                   first.startswith('"'))

    if body and axes_in(cut(*body[0]).cells):
        return [cut(*line) for line in lines if line >= body[0]]
    # numpy.savetxt writes the names of the columns as a comment.
    for number, line in reversed([line for line in lines if not body or line < body[0]]):
        if axes_in((header := cut(number, line.lstrip("# "))).cells):
            return [header, *(cut(*line) for line in lines if line[0] > number)]
        if not any(number_in(cell) is not None for cell in header.cells[1:]):
            break  # The names come last, but for rows that begin with #.
    return [cut(*line) for line in lines]


def is_error_row(row: Row) -> bool:
    """Whether it begins with a spreadsheet's error. An unknown one must go on like a point."""
    first, others = row.cell(0), list(filter(None, row.cells[1:3]))
    if first.strip("#") and ERROR_CELL.fullmatch(first):
        return True
    return (re.fullmatch(r"#[^\sa-z]+", first) is not None and number_in(first[1:]) is None
            and {cell == first or number_in(cell) is not None for cell in others} == {True})


def is_comment(row: Row, axes: List[int]) -> bool:
    """A first cell that begins with # may also be an error, or a name such as #1."""
    first = row.cell(0)
    if not first.startswith("#") or is_error_row(row):
        return False
    if 0 in axes:
        return not (row.is_quoted and row.has_numbers([n + 1 for n in axes]))  # R's row name.
    if not all(number_in(cell) is not None or ERROR_CELL.fullmatch(cell)
               for cell in map(row.cell, axes)):
        return True
    if row.is_quoted:
        return False
    is_spaced = not first[1:2].strip()
    warn(f'{row.source} begins with "{first}", and is taken as a '
         + ("comment. If that is a name, put it in quotes." if is_spaced else
            "point. If it is a comment, put a space after the #."))
    return is_spaced
