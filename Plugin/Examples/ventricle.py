"""Activates a ventricle-shaped shell whose fibres turn through the wall, beside one with none."""

import argparse
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--output", type=Path, default=Path("."), help="the folder to write to")
folder = parser.parse_args().output
folder.mkdir(parents=True, exist_ok=True)

# Half an ellipsoid, in mm. The depth in the wall goes from 0 inside to 1 outside.
z, y, x = np.mgrid[-104:17, -56:57, -56:57] * 0.625
inner, outer = (np.hypot(np.hypot(x, y) / a, z / c) - 1 for a, c in ((22, 54), (33, 63)))
depth = inner / (inner - outer + 1e-9)
wall = (inner > 0) & (outer < 0)

# The fibres wind round the wall, and climb at 60 degrees inside and at -60 outside.
around = np.stack([-y, x, 0 * z], -1)
upward = np.cross(np.stack([x / 27**2, y / 27**2, z / 58**2], -1), around)
around, upward = (v / (np.linalg.norm(v, axis=-1, keepdims=True) + 1e-9) for v in (around, upward))
helix = np.radians(60 - 120 * depth)[..., None]
fibres = np.cos(helix) * around + np.sin(helix) * upward

image = vtkImageData()
image.SetExtent(-56, 56, -56, 56, -104, 16)
image.SetSpacing(0.625, 0.625, 0.625)
for name, values in (("Speed", 0.25 * wall), ("Fibre", fibres), ("Depth", depth)):  # In mm / ms.
    array = numpy_to_vtk(values.reshape(wall.size, -1), deep=True)
    array.SetName(name)
    image.GetPointData().AddArray(array)
heart = simple.TrivialProducer()
heart.GetClientSideObject().SetOutput(image)

view = simple.CreateRenderView(ViewSize=[900, 520], OrientationAxesVisibility=0)
for name, ratio, shift in (("Without fibres", 1, -38), ("With fibres", 3, 38)):
    times = simple.EikonalArrivalTime(Input=heart, SpeedArray="Speed", SeedPoints=[0, -29, -22],
                                      FibreArray="Fibre", FibreRatio=ratio)
    muscle = simple.Threshold(Input=times, Scalars="Reached", LowerThreshold=1, UpperThreshold=1)
    muscle.UpdatePipeline()
    print(f"{name}: all is active after {muscle.PointData['ArrivalTime'].GetRange()[1]:.1f} ms")
    shell = simple.Transform(Input=simple.Contour(Input=muscle, ContourBy="Depth",
                                                  Isosurfaces=[0.15, 0.85]))
    shell.Transform.Translate = [shift, 0, 0]
    shown = simple.Show(shell, view, Ambient=0.3)
    simple.ColorBy(shown, ("POINTS", "ArrivalTime"))
colours = simple.GetColorTransferFunction("ArrivalTime")
colours.ApplyPreset("Turbo", True)
colours.NumberOfTableValues = 20
colours.RescaleTransferFunction(0, 300)
shown.SetScalarBarVisibility(view, True)
simple.Render(view)
view.CameraPosition, view.CameraFocalPoint = [14, -200, 30], [14, 0, -22]
view.CameraViewUp, view.CameraParallelProjection, view.CameraParallelScale = [0, 0, 1], 1, 53
simple.SaveScreenshot(str(folder / "ventricle.png"), view)
