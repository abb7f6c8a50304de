"""Follows a heart's left ventricle through a cine MRI from one click, and charts its volume.

One 4D solve carries the front from the click through the blood of all time steps. Writes
volumes.csv, mask.nii.gz (4D), volume_curve.png and the film heartbeat.ogv. For example:

  ./run python Plugin/Examples/volume_curve.py cine_4d.nii.gz --voxel 46 47 5 --step 18 -o heart/
"""

import argparse
import sys
from pathlib import Path
from typing import Any, List

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

#: Blood is what is at least so bright, relative to the blood at the click.
DARKEST_BLOOD = 0.6
#: In millimetres. It is short, so that the front reaches about as far in every step.
STEP_LENGTH = 0.5
ORANGE = [1, 0.55, 0.15]


def image_at(source: Any, time: float) -> Any:
    source.UpdatePipeline(time)
    image = servermanager.Fetch(source)
    if image.GetNumberOfPoints() == 0:
        sys.exit("No curve was made: see the error above.")
    return image


def values_at(source: Any, time: float, name: str) -> np.ndarray:
    return vtk_to_numpy(image_at(source, time).GetPointData().GetArray(name)).copy()


def follow_cavity(cine: Any, voxel: List[int], step: int, reach: float) -> Any:
    """A time series with the array Reached, which is 1 in the cavity."""
    time = cine.TimestepValues[step]
    i, j, k = voxel
    around = simple.ExtractSubset(Input=cine, VOI=[i - 3, i + 3, j - 3, j + 3, k, k])
    blood = float(np.median(values_at(around, time, "Image")))
    speed = simple.EikonalSpeed(Input=cine, Model="Intensity", Softness=blood / 100,
                                IntensityRange=[DARKEST_BLOOD * blood, np.inf])
    point = [0.0] * 3
    image_at(cine, time).TransformIndexToPhysicalPoint(voxel, point)
    return simple.EikonalArrivalTime4D(Input=speed, SeedPoints=point, SeedSteps=[step],
                                       StepLength=STEP_LENGTH, StopAt="Time", StopTime=reach)


def draw_slice(front: Any, slice_index: int, image: Any) -> Any:
    """A view straight onto one slice of the scan, with the cavity's outline."""
    view = simple.CreateRenderView(OrientationAxesVisibility=0, CameraParallelProjection=1)
    section = simple.ExtractSubset(Input=front, VOI=[*image.GetExtent()[:4], *[slice_index] * 2])
    shown = simple.Show(simple.ImageDatatoPointSet(Input=section), view, Representation="Surface",
                        Ambient=1, Diffuse=0)
    simple.ColorBy(shown, "Image")
    simple.GetColorTransferFunction("Image").ApplyPreset("Grayscale")
    outline = simple.EikonalFronts(Input=section, TimeArray="Reached", Times=[0.5])
    simple.Show(outline, view, ColorArrayName=[None, ""], AmbientColor=ORANGE, Ambient=1, Diffuse=0,
                LineWidth=2)
    simple.Render(view)
    _, up, normal = np.reshape(image.GetDirectionMatrix().GetData(), (3, 3)).T
    height = image.GetDimensions()[1] * image.GetSpacing()[1]
    view.CameraPosition = list(view.CameraFocalPoint + 3 * height * normal)
    view.CameraViewUp, view.CameraParallelScale = list(up), 0.48 * height
    return view


def draw_curve(table: Path) -> Any:
    view = simple.CreateXYPlotView(ShowLegend=0, BottomAxisTitle="Time (s)",
                                   LeftAxisTitle="Volume (ml)")
    simple.Show(simple.CSVReader(FileName=[str(table)]), view, UseIndexForXAxis=0,
                XArrayName="Seconds", SeriesVisibility=["Millilitres"],
                SeriesColor=["Millilitres", *map(str, ORANGE)])
    return view


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cine", type=Path, help="a 4D NIfTI file in which blood is bright")
    parser.add_argument("--voxel", type=int, nargs=3, required=True, metavar=("I", "J", "K"),
                        help="a voxel in the middle of the cavity, counted from 0")
    parser.add_argument("--step", type=int, default=0, help="its time step, best at end diastole")
    parser.add_argument("--reach", type=float, default=50, metavar="MM",
                        help="how far the cavity reaches from the click: about half its length, "
                        "since no edge parts it from the atrium and the aorta (default: 50)")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER")
    arguments = parser.parse_args()

    cine = simple.EikonalNIfTIReader(FileName=str(arguments.cine), ConvertUnits=1)
    image = image_at(cine, 0)
    times = list(cine.TimestepValues)
    if not 0 <= arguments.step < len(times):
        parser.error(f"there is no step {arguments.step} in a series of {len(times)}")
    if not all(0 <= index < size for index, size in zip(arguments.voxel, image.GetDimensions())):
        parser.error(f"the voxel lies outside the image, whose size is {image.GetDimensions()}")
    front = follow_cavity(cine, arguments.voxel, arguments.step, arguments.reach)
    voxel_millilitres = np.prod(image.GetSpacing()) / 1000
    volumes = [values_at(front, time, "Reached").sum() * voxel_millilitres for time in times]

    folder = arguments.output
    folder.mkdir(parents=True, exist_ok=True)
    np.savetxt(folder / "volumes.csv", np.transpose([times, volumes]), "%.6g", ",",
               header="Seconds,Millilitres", comments="")
    simple.SaveData(str(folder / "mask.nii.gz"), front, ImageArray=["POINTS", "Reached"])
    layout = simple.CreateLayout()
    layout.SplitHorizontal(0, 0.4)
    layout.AssignView(1, draw_slice(front, arguments.voxel[2], image))
    layout.AssignView(2, draw_curve(folder / "volumes.csv"))
    layout.SetSize(800, 320)
    scene = simple.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    simple.SaveAnimation(str(folder / "heartbeat.ogv"), layout, FrameRate=20)
    scene.AnimationTime = times[arguments.step]
    simple.SaveScreenshot(str(folder / "volume_curve.png"), layout)
    print(f"Largest {max(volumes):.0f} ml at step {np.argmax(volumes)}, "
          f"smallest {min(volumes):.0f} ml at step {np.argmin(volumes)}. Wrote {folder}")


if __name__ == "__main__":
    main()
