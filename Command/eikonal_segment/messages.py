"""Failures and warnings, from this command and from the VTK filters that it runs."""

import re
import sys
from typing import Any, List

from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING

#: Bytes that could not be decoded, as Python's "surrogateescape" keeps them.
RAW_BYTES = re.compile("[\udc80-\udcff]")


class Failure(Exception):
    """Input that cannot be used. The message names the cause and says what to change."""


def printable(text: str) -> str:
    return RAW_BYTES.sub(lambda byte: f"\\x{ord(byte[0]) & 0xff:02x}", text)


def say(kind: str, message: str) -> None:
    print(printable(f"{kind}: {message}"), file=sys.__stderr__)  # pvpython's own adds colours.


def warn(message: str) -> None:
    say("Warning", message)


def run(algorithm: Any) -> Any:
    """Updates a VTK algorithm. Raises Failure for the first error that it reports."""
    errors: List[str] = []

    @calldata_type(VTK_STRING)
    def listen(_: Any, event: str, report: str) -> None:
        message = report.split("): ", 1)[-1].strip()
        (errors.append if event == "ErrorEvent" else warn)(message)

    for event in ("ErrorEvent", "WarningEvent"):
        algorithm.AddObserver(event, listen)
    algorithm.Update()
    if errors:
        raise Failure(errors[0])
    return algorithm
