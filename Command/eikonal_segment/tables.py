"""Tables of points: which cell of each row stands under which name."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import List, Optional

from .messages import Failure, warn
from .rows import ERROR_CELL, Row, axes_in, is_comment, number_in, plain_names, rows_in


@dataclass
class Table:
    names: List[str]  #: As `plain_names` gives them.
    rows: List[Row]
    axes: List[int]  #: The columns of the coordinates.
    space: Optional[str]  #: Their space, if their names settle it.

    def cell(self, row: Row, name: str) -> str:
        return row.cell(self.names.index(name)) if name in self.names else ""


def filled(cells: List[str], named: int) -> List[str]:
    """Without the empty cells at the end, or a comment that follows the named columns.

    After a name, what follows # stays with that name, of which it may be a part.
    """
    end = next((n for n in range(named, len(cells)) if cells[n].startswith("#")), len(cells))
    cells, rest = cells[:end], " ".join(cells[end:]).lstrip("# ")
    if rest and cells and cells[-1] and number_in(cells[-1]) is None:
        cells[-1] += f" # {rest}"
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
    def width_of(row: Row) -> int:  # A fourth cell such as #1 or #REF! is no comment.
        return 4 if re.fullmatch(r"#\d+", row.cell(3)) or ERROR_CELL.fullmatch(row.cell(3)) else 3

    rows = [replace(row, cells=filled(row.cells, width_of(row))) for row in rows]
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


def read_table(path: Path, text: str) -> Table:
    rows = rows_in(path, text)
    if rows and not rows[0].cell(0).startswith("#") and (found := axes_in(rows[0].cells)):
        axes, space = found
        return named_table(rows[0], [row for row in rows[1:] if not is_comment(row, axes)], axes,
                           space)
    return unnamed_table(path, [row for row in rows if not is_comment(row, [0, 1, 2])])
