"""The objects that seeds belong to: numbers and names from anywhere, to one set of numbers."""

import itertools
import re
from dataclasses import replace
from typing import Dict, List

from .messages import Failure
from .seeds import BACKGROUND, Seed
from .tables import number_in

LABELS = range(2**31)


def is_background(name: str) -> bool:
    return re.match(r"(background|bg)(?![a-z])", name.strip().lower()) is not None


def is_label(number: float) -> bool:
    return number.is_integer() and int(number) in LABELS


def labelled(seed: Seed, cell: str) -> Seed:
    """The seed with the number or the name in a table's cell. The background stays as it is."""
    if seed.label == BACKGROUND or is_background(cell):
        return replace(seed, label=BACKGROUND)
    number = number_in(cell)
    if number is None:
        return replace(seed, name=cell)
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
        if seed.name and seed.name.casefold() not in numbers:
            free = next(number for number in itertools.count(seed.label) if number not in taken)
            if free not in LABELS:
                raise Failure(f'No number is left for "{seed.name}". Give a lower --label.')
            taken.add(free)
            numbers[seed.name.casefold()] = free
            print(f'"{seed.name}" is label {free}.')
    return [replace(seed, label=numbers.get(seed.name.casefold(), seed.label)) for seed in seeds]
