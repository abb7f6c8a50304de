"""Plans a route that keeps clear of walls (Fast Marching Square), beside the shortest one."""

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

# A floor of 16 m by 10 m at 5 cm: 1 is free and 0 a wall. For a picture, use simple.OpenDataFile.
y, x = np.mgrid[:201, :321] * 0.05
walls = (abs(x - 8) > 7.8) | (abs(y - 5) > 4.8) | (np.hypot(x - 7.6, y - 5.2) < 1)
walls |= (abs(x - 4) < 0.15) & (y < 7) | (abs(x - 11) < 0.15) & (abs(y - 2.5) > 0.9)
walls |= (abs(y - 6) < 0.15) & (x > 11) & (x < 14)
image = vtkImageData()
image.SetDimensions(321, 201, 1)
image.SetSpacing(0.05, 0.05, 1)
image.GetPointData().SetScalars(numpy_to_vtk(1.0 - walls.ravel(), deep=True))
image.GetPointData().GetScalars().SetName("Free")
floor = simple.TrivialProducer()
floor.GetClientSideObject().SetOutput(image)

ends = {"SeedPoints": [2, 1.5, 0], "TargetPoints": [12.5, 8.5, 0], "Accuracy": "High"}
clearance = simple.EikonalSpeed(Input=floor, Model="Clearance", ClearanceDistance=1.2)
clear = simple.EikonalMinimalPath(Input=clearance, **ends)
shortest = simple.EikonalMinimalPath(Input=floor, **ends)

view = simple.CreateRenderView(ViewSize=[800, 500], OrientationAxesVisibility=0)
simple.ColorBy(simple.Show(clearance, view), ("POINTS", "Speed"))
simple.GetColorTransferFunction("Speed").RGBPoints = [0, 0, 0, 0, 0.03, 0.6, 0.65, 0.7, 1, 1, 1, 1]
for name, route, colour in (("Clear", clear, [0, 0.4, 0.9]), ("Shortest", shortest, [0.9, 0.3, 0])):
    line = simple.servermanager.Fetch(route)
    speeds = simple.servermanager.Fetch(simple.ResampleWithDataset(
        SourceDataArrays=clearance, DestinationMesh=route)).GetPointData().GetArray("Speed")
    print(f"{name} route: {line.GetCellData().GetArray('Length').GetValue(0):.2f} m long, "
          f"{1.2 * vtk_to_numpy(speeds).min():.2f} m from the nearest wall")
    raised = simple.Transform(Input=simple.Tube(Input=route, Radius=0.04))
    raised.Transform.Translate = [0, 0, 0.1]
    shown = simple.Show(raised, view, AmbientColor=colour, Ambient=1, Diffuse=0)
    shown.ColorArrayName = ["POINTS", ""]
simple.Render(view)
simple.ResetCamera(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, 5
simple.SaveScreenshot(str(folder / "clear_route.png"), view)
