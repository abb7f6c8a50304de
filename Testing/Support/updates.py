"""Sets a VTK filter up, updates it, and listens to what it says."""

import re
from dataclasses import dataclass, field
from typing import Any, Dict, List

from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING

from Testing.Support.images import array_of

# Each is called with the algorithm and the result of every attempt.
witnesses: List[Any] = []


@dataclass
class Result:
    """`result["Name"]` is an array of the first output."""

    output: Any = None
    warnings: List[str] = field(default_factory=list)
    errors: List[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> Any:
        return array_of(self.output, name)


def configure(algorithm: Any, image: Any = None, **properties: Any) -> Any:
    """StopTime=3 calls SetStopTime(3), and StopAt="First Target" SetStopAtToFirstTarget()."""
    if image is not None:
        algorithm.SetInputData(image)
    for name, value in properties.items():
        choice = f"Set{name}To{value.replace(' ', '')}" if isinstance(value, str) else ""
        if hasattr(algorithm, choice):
            getattr(algorithm, choice)()
        else:
            getattr(algorithm, f"Set{name}")(value)
    return algorithm


def choices_of(algorithm: Any, name: str) -> Dict[str, int]:
    """For "StopAt": "FirstTarget" with the number that SetStopAtToFirstTarget() sets, and so on."""
    numbers = {}
    for method in dir(algorithm):
        if choice := re.fullmatch(f"Set{name}To([A-Z].*)", method):
            getattr(algorithm, method)()
            numbers[choice[1]] = getattr(algorithm, f"Get{name}")()
    return numbers


def attempt(algorithm: Any, image: Any = None, **properties: Any) -> Result:
    """Configures and updates, whatever comes of it."""
    result = Result()

    @calldata_type(VTK_STRING)
    def listen(_: Any, event: str, message: str) -> None:
        heard = result.errors if event == "ErrorEvent" else result.warnings
        heard.append(message.split("): ", 1)[-1].strip())

    observers = [algorithm.AddObserver(event, listen) for event in ("ErrorEvent", "WarningEvent")]
    configure(algorithm, image, **properties).Update()
    for observer in observers:
        algorithm.RemoveObserver(observer)
    if algorithm.GetNumberOfOutputPorts() > 0:
        output = algorithm.GetOutputDataObject(0)
        result.output = output.NewInstance()
        result.output.ShallowCopy(output)
    for witness in witnesses:
        witness(algorithm, result)
    return result


def update(algorithm: Any, image: Any = None, **properties: Any) -> Result:
    """An update that must give no error and no warning."""
    result = attempt(algorithm, image, **properties)
    assert not result.errors + result.warnings, result.errors + result.warnings
    return result


def refusal(algorithm: Any, image: Any = None, **properties: Any) -> str:
    """The message of an update that must give one error and an empty output."""
    result = attempt(algorithm, image, **properties)
    assert len(result.errors) == 1, result.errors
    assert result.output is None or result.output.GetNumberOfPoints() == 0
    return result.errors[0]
