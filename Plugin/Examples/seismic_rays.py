"""Traces first arrivals from a shot to a line of receivers, through a layered earth."""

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

# 16 km by 5 km at 20 m. Three layers, in km/s: each is faster with depth, and the lowest is domed.
y, x = np.mgrid[-250:1, :801] * 0.02
basement = -y > 3.2 - 0.9 * np.exp(-((x - 10) / 2.5) ** 2)
velocity = np.select([basement, -y > 1.2], [4.2 - 0.25 * y, 2.5 - 0.4 * y], 1.6 - 0.6 * y)
image = vtkImageData()
image.SetDimensions(801, 251, 1)
image.SetSpacing(0.02, 0.02, 1)
image.SetOrigin(0, -5, 0)
image.GetPointData().SetScalars(numpy_to_vtk(velocity.ravel()))
image.GetPointData().GetScalars().SetName("Velocity")
earth = simple.TrivialProducer()
earth.GetClientSideObject().SetOutput(image)

shot = {"SeedPoints": [0.5, 0, 0], "Accuracy": "High"}
receivers = np.arange(1.5, 16, 0.5)
targets = [coordinate for receiver in receivers for coordinate in (receiver, 0, 0)]
rays = simple.EikonalMinimalPath(Input=earth, TargetPoints=targets, **shot)
times = simple.EikonalArrivalTime(Input=earth, **shot)

arrivals = vtk_to_numpy(simple.servermanager.Fetch(rays).GetCellData().GetArray("TravelTime"))
for receiver, arrival in list(zip(receivers, arrivals))[::4]:
    print(f"Offset {receiver - 0.5:4.1f} km: {arrival:.4f} s")

view = simple.CreateRenderView(ViewSize=[960, 300], OrientationAxesVisibility=0)
simple.ColorBy(simple.Show(earth, view), ("POINTS", "Velocity"))
simple.GetColorTransferFunction("Velocity").RGBPoints = [1.6, 1, 0.96, 0.8, 5.5, 0.7, 0.45, 0.3]
fronts = simple.EikonalFronts(Input=times, Times=list(np.arange(0.25, arrivals.max(), 0.25)))
for lines, colour, width in ((fronts, [1, 1, 1], 1), (rays, [0.05, 0.2, 0.5], 1.5)):
    raised = simple.Transform(Input=lines)
    raised.Transform.Translate = [0, 0, width]
    shown = simple.Show(raised, view, LineWidth=width, DiffuseColor=colour)
    shown.ColorArrayName = ["POINTS", ""]
simple.Render(view)
simple.ResetCamera(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, 2.5
simple.SaveScreenshot(str(folder / "seismic_rays.png"), view)
