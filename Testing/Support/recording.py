"""Writes what a user does in ParaView's window as events for its test player, and plays them.

The player waits for each event to be handled, however slow the machine. A place in a view is
given as shares of its width and height, from the upper left.
"""

import os
import pickle
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator, Optional, Sequence
from xml.etree import ElementTree

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
DOCK = f"{WINDOW}/EikonalDock/Whole/Area/qt_scrollarea_viewport/Controls"
SAVE = f"{WINDOW}/EikonalDock/Whole/SaveMask"
TABS = f"{WINDOW}/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget"
SHELL = f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget"
CELLS = {"Axial": 3, "Sagittal": 4, "3D": 5, "Coronal": 6, "Flat": 0}

# Qt's numbers.
LEFT, RIGHT, MIDDLE = 1, 2, 4
SHIFT, CONTROL = 1 << 25, 1 << 26
NOTCH = 120

LONGEST_PLAY = 600  # In seconds. The player waits for ever at a dialog that it does not expect.

Place = tuple[float, float]


class Recording:
    def __init__(self) -> None:
        self.events = ElementTree.Element("pqevents")
        self.tab = 2  # The number in the name of the workspace's tab.
        self.signalled: Optional[list[str]] = None
        self.shell("from Testing.Gui.shell import *")

    def event(self, widget: str, command: str, arguments: Any = "") -> None:
        ElementTree.SubElement(self.events, "pqevent", object=widget, command=command,
                               arguments=str(arguments))

    def expect(self, widget: str, name: str, value: Any) -> None:
        """The play fails unless the widget's Qt property has this value."""
        self.settle()
        ElementTree.SubElement(self.events, "pqcheck", object=widget, property=name,
                               arguments=str(value))

    def settle(self) -> None:
        """One timer may start the next: a result, then the views that follow it, then a render."""
        for _ in range(3):
            self.event(WINDOW, "pause", 10)

    def shell(self, line: str) -> None:
        self.settle()
        if self.signalled is None:
            self.event(SHELL, "executeCommand", line)
        else:
            self.signalled.append(line)
            self.mouse("3D", "mouseRelease", (0.5, 0.5), MIDDLE)

    @contextmanager
    def keeping_undo(self) -> Iterator[None]:
        """Each line in ParaView's shell empties the undo stack. So this block's lines are given
        beforehand, and each is run at a signal: a release of the middle button in the 3D view."""
        self.shell("")
        given, self.signalled = self.events[-1], []
        yield
        given.set("arguments", f"run_at_signals({self.signalled!r})")
        self.signalled = None

    def note(self, moment: str) -> None:
        self.shell(f"note_workspace({moment!r})")

    def menu(self, menu: str, entry: str) -> None:
        self.event(f"{WINDOW}/menubar", "activate", menu)
        self.event(f"{WINDOW}/menubar/{menu}", "activate", entry)

    def choose_file(self, dialog: str, file: Path) -> None:
        self.event(f"{WINDOW}/{dialog}", "filesSelected", file)

    def open_scan(self, file: Path) -> None:
        self.menu("menu_File", "actionFileOpen")
        self.choose_file("FileOpenDialog", file)
        self.event(f"{PANEL}/Accept", "activate")

    def segment(self) -> None:
        self.event(f"{WINDOW}/EikonalToolBar/Segment", "activate")
        self.settle()

    def frame(self, view: str) -> str:
        return f"{TABS}/MultiViewWidget{self.tab}/Container/Frame.{CELLS[view]}"

    def viewport(self, view: str) -> str:
        return f"{self.frame(view)}/CentralWidgetFrame/Viewport"

    def mouse(self, view: str, command: str, place: Place, button: int = 0, held: int = 0,
              keys: int = 0) -> None:
        self.event(self.viewport(view), command, f"({place[0]},{place[1]},{button},{held},{keys})")

    def drag(self, view: str, *places: Place, button: int = LEFT, keys: int = 0) -> None:
        """With one place, it is a click."""
        self.mouse(view, "mousePress", places[0], button, button, keys)
        for place in places[1:]:
            self.mouse(view, "mouseMove", place, 0, button, keys)
        self.mouse(view, "mouseRelease", places[-1], button, 0, keys)

    click = drag

    def wheel(self, view: str, notches: int, keys: int = 0) -> None:
        self.event(self.viewport(view), "mouseWheel", f"{NOTCH * notches},0,{keys},40,40")

    def tool(self, name: str) -> None:
        self.event(f"{DOCK}/{name}Tool", "set_boolean", "true")

    def undo(self) -> None:
        self.menu("menu_Edit", "actionEditUndo")
        self.settle()

    def redo(self) -> None:
        self.menu("menu_Edit", "actionEditRedo")
        self.settle()

    def save_mask(self, file: Path) -> None:
        self.event(SAVE, "activate")
        self.choose_file("SaveMaskDialog", file)

    def play(self, folder: Path, *options: str) -> dict[str, Any]:
        ElementTree.ElementTree(self.events).write(folder / "recording.xml")
        return play([folder / "recording.xml"], folder, *options)


def play(recordings: Sequence[Path], folder: Path, *options: str) -> dict[str, Any]:
    """Starts ParaView once for all. It must print no warning. Returns the notes by their names."""
    command = ["paraview", "--disable-registry", "--no-mpi", f"--test-directory={folder}", "--exit",
               *options, *(f"--test-script={recording}" for recording in recordings)]
    home = {name: str(folder) for name in ("XDG_CONFIG_HOME", "XDG_RUNTIME_DIR")}
    played = subprocess.run(command, cwd=folder, env={**os.environ, **home}, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=LONGEST_PLAY)
    complaints = ("ERR|", "WARN|", "critical:", "warning:", "Traceback")
    if played.returncode != 0 or any(word in played.stdout for word in complaints):
        raise RuntimeError(f"ParaView ended with status {played.returncode}:\n{played.stdout}")
    return {file.stem: pickle.loads(file.read_bytes()) for file in folder.glob("*.pickle")}
