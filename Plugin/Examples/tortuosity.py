"""The tortuosity of a periodic porous sample: the way through its pores over the straight one."""

import argparse
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--output", type=Path, default=Path("."), help="the folder to write to")
folder = parser.parse_args().output
folder.mkdir(parents=True, exist_ok=True)

# Round grains. One that leaves through the top comes back in at the bottom.
width, height = 601, 301
y, x = np.mgrid[:height, :width]
pores = np.ones((height, width))
for a, b, radius in np.random.RandomState(4).uniform((0, 0, 8), (width, height, 20), (190, 3)):
    pores[np.hypot(x - a, (y - b + height / 2) % height - height / 2) < radius] = 0
image = vtkImageData()
image.SetDimensions(width, height, 1)
for name, values in (("Pores", pores), ("Inlet", pores * (x == 0))):
    array = numpy_to_vtk(values.ravel(), deep=True)
    array.SetName(name)
    image.GetPointData().AddArray(array)
sample = simple.TrivialProducer()
sample.GetClientSideObject().SetOutput(image)

# At a speed of 1, the time from the inlet is the length of the shortest way.
flow = {"Input": sample, "SpeedArray": "Pores", "SeedArray": "Inlet", "Accuracy": "High"}
for name, periodic in (("closed", [0, 0, 0]), ("periodic", [0, 1, 0])):
    times = simple.EikonalArrivalTime(Periodic=periodic, Unreached="NaN", **flow)
    lengths = simple.servermanager.Fetch(times).GetPointData().GetArray("ArrivalTime")
    outlet = vtk_to_numpy(lengths).reshape(height, width)[:, -1]
    print(f"Tortuosity with {name} sides: {np.nanmean(outlet) / (width - 1):.3f}")

ends = [place for row in np.flatnonzero(outlet > 0)[::12] for place in (width - 1, row, 0)]
paths = simple.EikonalMinimalPath(Periodic=periodic, TargetPoints=ends, **flow)
view = simple.CreateRenderView(ViewSize=[900, 452], OrientationAxesVisibility=0)
simple.ColorBy(simple.Show(times, view), ("POINTS", "ArrivalTime"))
colours = simple.GetColorTransferFunction("ArrivalTime")
colours.RGBPoints, colours.NanColor = [0, 1, 1, 0.9, 700, 0.4, 0.75, 0.9], [0.35, 0.3, 0.25]
raised = simple.Transform(Input=paths)
raised.Transform.Translate = [0, 0, 1]
simple.Show(raised, view, LineWidth=2, DiffuseColor=[0.9, 0.1, 0.1]).ColorArrayName = ["POINTS", ""]
simple.Render(view)
simple.ResetCamera(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, height / 2
simple.SaveScreenshot(str(folder / "tortuosity.png"), view)
