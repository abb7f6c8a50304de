"""The objects that seeds belong to: numbers and names from anywhere, to one set of numbers."""

import itertools
import re
from dataclasses import replace
from typing import Dict, List

from .messages import RAW_BYTES, Failure, printable, warn
from .rows import ERROR_CELL, number_in
from .seeds import BACKGROUND, Seed
from .text import identity_of, tidy

LABELS = range(2**31)


def is_background(name: str) -> bool:
    return re.match(r"(background|bg)(?![a-z])", name.strip().lower()) is not None


def is_label(number: float) -> bool:
    return number.is_integer() and int(number) in LABELS


def without_comments(cells: List[str]) -> List[str]:
    """A comment begins with "# ". But in "Lesion # 2" a number follows, and is part of the name."""
    def bare(cell: str) -> str:
        before, *comment = re.split(r"(?:^|\s+)#\s+", cell, maxsplit=1)
        is_name = number_in(before) is None and not is_background(before)
        return cell if is_name and re.match(r"\d", "".join(comment)) else before

    commented: Dict[str, str] = {}
    for cell in cells:
        name = bare(cell)
        if name not in ("", cell) and number_in(name) is None and not is_background(name):
            if (other := commented.setdefault(identity_of(name), cell)) != cell:
                warn(f'"{other}" and "{cell}" are one object, since "# " begins a comment. '
                     "For two, leave the # out.")
    return list(map(bare, cells))


def labelled(seed: Seed, cell: str) -> Seed:
    """The seed with the number or the name in a table's cell. The background stays as it is."""
    if seed.label == BACKGROUND or is_background(cell):
        return replace(seed, label=BACKGROUND)
    if ERROR_CELL.fullmatch(cell):
        raise Failure(f'{seed.source} has the error "{cell}" for its label. Mend that cell.')
    number = number_in(cell)
    if number is None:
        return replace(seed, name=tidy(cell))
    if not is_label(number):
        raise Failure(f'{seed.source} has the label "{cell}". Give a whole number from 0 up.')
    return replace(seed, label=int(number))


def number_names(seeds: List[Seed]) -> List[Seed]:
    """Gives each name the first number, from its seed's label up, that no other object has.

    It needs all seeds of a run at once, since a later one may claim a number.
    """
    taken = {seed.label for seed in seeds if not seed.name}
    numbers: Dict[str, int] = {}
    for seed in seeds:
        if seed.name and identity_of(seed.name) not in numbers:
            free = next(number for number in itertools.count(seed.label) if number not in taken)
            if free not in LABELS:
                raise Failure(f'No number is left for "{seed.name}". Give a lower --label.')
            taken.add(free)
            numbers[identity_of(seed.name)] = free
            print(printable(f'"{seed.name}" is label {free}.'))
    if raw := next((seed for seed in seeds if RAW_BYTES.search(seed.name)), None):
        warn(f'{raw.source} is not UTF-8, so a name such as "{raw.name}" is known only by its '
             "bytes. To have it spelt, give --encoding, such as cp1252, or save the file as UTF-8.")
    return [replace(seed, label=numbers.get(identity_of(seed.name), seed.label)) for seed in seeds]
