"""Solves a real head scan from a seed in a ventricle, and writes a picture and the volume."""

import argparse
import time
from pathlib import Path

from paraview import simple

HEAD = "/usr/share/mricron/templates/ch2.nii.gz"
VENTRICLE = [-12, -10, 24]

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--output", type=Path, default=Path("."), help="the folder to write to")
folder = parser.parse_args().output
folder.mkdir(parents=True, exist_ok=True)

speed = simple.EikonalSpeed(Input=simple.OpenDataFile(HEAD))
speed.UpdatePipeline()
times = simple.EikonalArrivalTime(Input=speed, SeedPoints=VENTRICLE)
start = time.perf_counter()
times.UpdatePipeline()
voxels = times.GetDataInformation().GetNumberOfPoints()
print(f"Solved {voxels:,} voxels in {time.perf_counter() - start:.2f} s")

view = simple.CreateRenderView(ViewSize=[800, 800], OrientationAxesVisibility=0)
shown = simple.Show(times, view, Representation="Slice", Slice=95)
simple.ColorBy(shown, ("POINTS", "ArrivalTime"))
simple.Render(view)
simple.SaveScreenshot(str(folder / "demo.png"), view)
simple.SaveData(str(folder / "arrival_time.nii.gz"), times)
print(f"Wrote demo.png and arrival_time.nii.gz in {folder}")
