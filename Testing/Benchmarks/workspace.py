#!/usr/bin/python3
"""In the real ParaView, on the head: the time from a click to its outline, against the filter's
own update and one render. Also what a step to the next slice costs, and whether it solves.

Without a graphics card, the renders run on the same cores as the filter.
"""

import argparse
import json
import os
import statistics
import sys
import tempfile
from pathlib import Path

from Testing.Support.data import HEAD
from Testing.Support.recording import LEFT, RIGHT, Recording

# A name, a button, and a place in an axial view that is 80 mm high, around the left ventricle.
CLICKS = (("First click", LEFT, (0.5, 0.5)), ("Background point", RIGHT, (0.5, 0.41)),
          ("Further seed", LEFT, (0.56, 0.8)))
AIM = "aim(-12, -10, 24, height=80)"


def record(repeats: int) -> Recording:
    user = Recording()
    user.open_scan(HEAD)
    user.segment()
    user.shell("from Testing.Benchmarks.workspace_clock import Clock; clock = Clock()")
    for repeat in range(repeats + 1):  # The first round compiles shaders, and is left out.
        for name, button, (x, y) in CLICKS:
            user.shell(f"{AIM}; clock.arm()")
            # A new first seed each round, since the filter remembers the last one's mask.
            user.click("Axial", (x, y + 0.0125 * (repeat % 2)), button=button)
            user.shell(f"clock.read({name!r})")
        user.shell("clock.arm()")
        user.wheel("Axial", 1)
        user.shell("clock.read('Next slice'); clock.clear_points()")
    user.shell("clock.save('times.json')")
    return user


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    arguments = parser.parse_args()
    if "DISPLAY" not in os.environ:
        display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1200x24"]
        os.execvp(display[0], [*display, sys.executable, *sys.argv])

    with tempfile.TemporaryDirectory() as folder:
        record(arguments.repeats).play(Path(folder))
        times = json.loads(Path(folder, "times.json").read_text())

    print("| Action | Solves | The filter alone, ms | One render, ms | To the outline, ms "
          "| Over filter and render | To all views, ms |\n" + "|---" * 7 + "|")
    for name, runs in times.items():
        alone, render, outline, whole = (1000 * statistics.median(run[key] for run in runs[1:])
                                         for key in ("alone", "render", "outline", "all"))
        print(f"| {name} | {max(run['solves'] for run in runs)} | {alone:.0f} | {render:.0f} "
              f"| {outline:.0f} | {outline / (alone + render):.2f} | {whole:.0f} |")


if __name__ == "__main__":
    main()
