"""The half of the workspace's benchmark that runs in ParaView's Python shell."""

import json
import time
from pathlib import Path
from typing import Any, Callable

from eikonal import vtkEikonalSegmentation
from paraview import simple

from Testing.Gui.shell import segmentation, slices

POINTS = ("SeedPoints", "BackgroundPoints")


def seconds_of(call: Callable[[], Any]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


class Clock:
    """An action begins when it sets its first property. A render ends when its pixels are there."""

    def __init__(self) -> None:
        self.source = segmentation()
        self.view = slices()["Axial"][0]
        self.events: list[tuple[str, float]] = []
        self.runs: dict[str, list[dict[str, float]]] = {}
        self.alone = vtkEikonalSegmentation()
        self.alone.SetInputData(self.source.Input.GetClientSideObject().GetOutput())

        self.listen(self.source.GetClientSideObject(), "EndEvent", "solved")
        for _, shown in slices().values():
            self.listen(shown.GetProperty("SlicePoint").SMProperty, "ModifiedEvent", "begun")
        for view in simple.GetRenderViews():
            window = view.GetRenderWindow()
            window.AddObserver("EndEvent", lambda window, _: window.WaitForCompletion(), 1)
            self.listen(window, "EndEvent", "outline" if view == self.view else "other view")
        for name in POINTS:
            self.listen(self.source.GetProperty(name).SMProperty, "ModifiedEvent", "begun")

    def listen(self, speaker: Any, event: str, name: str) -> None:
        speaker.AddObserver(event, lambda *_: self.events.append((name, time.perf_counter())))

    def arm(self) -> None:
        self.events.clear()

    def read(self, action: str) -> None:
        start = next(at for name, at in self.events if name == "begun")
        solves = [at for name, at in self.events if name == "solved"]
        outline = next(at for name, at in self.events
                       if name == "outline" and at > max([start, *solves]))
        run = {"solves": len(solves), "outline": outline - start, "all": self.events[-1][1] - start}
        self.view.StillRender()  # It may still have to update.
        run["render"] = seconds_of(self.view.StillRender)
        for name in POINTS:
            getattr(self.alone, f"Set{name}")(self.source.GetProperty(name)[:])
        run["alone"] = seconds_of(self.alone.Update)
        self.runs.setdefault(action, []).append(run)

    def clear_points(self) -> None:
        self.source.SeedPoints = self.source.SeedLabels = self.source.BackgroundPoints = []
        simple.RenderAllViews()

    def save(self, file: str) -> None:
        Path(file).write_text(json.dumps(self.runs))
