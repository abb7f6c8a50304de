"""Failures and warnings, from this script and from the VTK filters that it runs."""

import sys
from typing import Any, List

from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING


class Failure(Exception):
    """Input that cannot be used. The message names the cause and says what to change."""


def warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.__stderr__)  # pvpython's own stderr adds colours.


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
