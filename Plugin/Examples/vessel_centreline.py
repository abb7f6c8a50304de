"""Finds the centrelines of a branching vessel in a noisy scan: a Vessels speed, then paths."""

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

# A made-up angiogram whose true centrelines are known. For a real one, use simple.OpenDataFile.
t = np.linspace(0, 1, 400)[:, None]
trunk = np.hstack([8 + 80 * t, 32 + 16 * np.sin(7 * t), 24 + 12 * np.cos(7 * t)])
branch = trunk[150] + np.hstack([46 * t, 14 * np.sin(2 * t), 26 * t**2])
z, y, x = np.ogrid[:48, :64, :96]
voxels = np.zeros((48, 64, 96))
for curve, radius in ((trunk, 2.5), (branch, 1.8)):
    for a, b, c in curve[::3]:
        u, v, w = (np.exp(-(offset / radius) ** 2) for offset in (x - a, y - b, z - c))
        voxels = np.maximum(voxels, u * v * w)
voxels += np.random.default_rng(0).normal(0, 0.1, voxels.shape)
image = vtkImageData()
image.SetDimensions(voxels.shape[::-1])
image.GetPointData().SetScalars(numpy_to_vtk(voxels.ravel()))
image.GetPointData().GetScalars().SetName("Image")
scan = simple.TrivialProducer()
scan.GetClientSideObject().SetOutput(image)

speed = simple.EikonalSpeed(Input=scan, Model="Vessels", VesselRadii=[1.5, 3])
paths = simple.EikonalMinimalPath(Input=speed, SeedPoints=list(trunk[0]),
                                  TargetPoints=[*trunk[-1], *branch[-1]])

points = vtk_to_numpy(simple.servermanager.Fetch(paths).GetPoints().GetData())
misses = np.linalg.norm(points[:, None] - np.vstack([trunk, branch]), axis=2).min(axis=1)
print(f"Mean distance from the true centrelines: {misses.mean():.2f} voxels")

view = simple.CreateRenderView(ViewSize=[800, 440], OrientationAxesVisibility=0,
                               UseColorPaletteForBackground=0, Background=[1, 1, 1])
wall = simple.EikonalFronts(Input=scan, Times=[0.4])
simple.Show(wall, view, ColorArrayName=[None, ""], Opacity=0.25, DiffuseColor=[0.85, 0.3, 0.3])
simple.ColorBy(simple.Show(simple.Tube(Input=paths, Radius=0.45), view), ("CELLS", "TargetId"))
simple.GetColorTransferFunction("TargetId").RGBPoints = [0, 0.1, 0.3, 0.8, 1, 0, 0.6, 0.3]
simple.Render(view)
simple.ResetCamera(view)
view.GetActiveCamera().Elevation(-20)
view.GetActiveCamera().Zoom(2.1)
simple.SaveScreenshot(str(folder / "vessel_centreline.png"), view)
