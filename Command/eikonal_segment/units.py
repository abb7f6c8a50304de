"""Units of length, as the headers of scans spell them."""

import re

from .messages import warn

MILLIMETRES = {"m": 1e3, "dm": 100.0, "cm": 10.0, "mm": 1.0, "um": 1e-3, "nm": 1e-6,
               "micron": 1e-3, "angstrom": 1e-7, "å": 1e-7, "in": 25.4, "inch": 25.4}
#: The third micro sign is Latin-1's byte, as a header decoded as UTF-8 keeps it.
SHORT_FORMS = {"met(er|re)": "m", "deci": "d", "centi": "c", "milli": "m", "nano": "n",
               "micro(?!n)|\N{MICRO SIGN}|\udcb5|\N{GREEK SMALL LETTER MU}": "u"}
NO_UNIT = ("", "?", "???", "unknown")


def millimetres_in(unit: str) -> float:
    """A unit that is not known is taken as the millimetre, with a warning."""
    word = re.sub(r"[\s.-]", "", unit.lower())
    if word in NO_UNIT:
        return 1.0
    for long, short in SHORT_FORMS.items():
        word = re.sub(long, short, word)
    if len(unit) > 4:  # A plural, and not "ms".
        word = re.sub("e?s$", "", word)
    if word not in MILLIMETRES:
        warn(f'The scan\'s unit, "{unit}", is not known, and is taken as mm. For true millilitres, '
             "give m, cm, mm, um or nm in its header.")
    return MILLIMETRES.get(word, 1.0)
