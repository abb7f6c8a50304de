"""Works on a real head scan: sends a front through its white matter, segments its ventricles from a
click in each, and draws both over the scan."""

import argparse
import sys
import time
from pathlib import Path
from typing import Any, List

from paraview import servermanager, simple

HEAD = "/usr/share/mricron/templates/ch2.nii.gz"
WHITE_MATTER = [100, 125]  # The scan's values there.
SOURCE = [-27, -10, 27]  # In millimetres, like the clicks.
LATEST_TIME = 130  # By then the front has filled the white matter of the slice.
CLICKS = [-12, -10, 24, 12, -10, 24]
SIDES = {1: "left", 2: "right"}
COLOURS = {1: [1, 0.55, 0.15], 2: [0.2, 0.75, 1]}
EARLY_TO_LATE = [0, 0.95, 0.95, 0.15, 1, 0.95, 0.5, 0.3, 2, 0.6, 0.1, 0.6, 3, 0.1, 0.05, 0.55]
BACKDROP = [0.05, 0.06, 0.09]
UNLIT = dict(Ambient=1, Diffuse=0)


def new_view(caption: str) -> Any:
    view = simple.CreateRenderView(OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                                   Background=BACKDROP)
    simple.Show(simple.Text(Text=caption), view, WindowLocation="Lower Center", FontSize=16,
                Color=[0.85, 0.87, 0.9])
    return view


def aim(view: Any, position: List[float], target: List[float], up: List[float]) -> None:
    simple.Render(view)  # The first render resets the camera.
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = position, target, up


def raised(source: Any, height: float) -> Any:
    """Moved towards the camera, to lie over the slice."""
    moved = simple.Transform(Input=source)
    moved.Transform.Translate = [0, 0, height]
    return moved


def show_slice(head: Any, view: Any, extent: List[int]) -> None:
    # Without the air around the head, one slice does not hide another.
    tissue = simple.Clip(Input=simple.ExtractSubset(Input=head, VOI=extent), ClipType="Scalar",
                         Scalars=["POINTS", "Image"], Value=20, Invert=0)
    simple.ColorBy(simple.Show(tissue, view, **UNLIT), "Image")


def axial_view(head: Any, k: int, caption: str) -> Any:
    view = new_view(caption)
    show_slice(head, view, [0, 180, 0, 216, k, k])
    aim(view, [0, -24, 470], [0, -24, 24], [0, 1, 0])
    return view


def show_front(times: Any, view: Any, k: int) -> None:
    section = simple.ExtractSubset(Input=times, VOI=[20, 160, 20, 196, k, k])
    white = simple.Clip(Input=section, ClipType="Scalar", Scalars=["POINTS", "ArrivalTime"],
                        Value=LATEST_TIME)
    simple.ColorBy(simple.Show(raised(white, 0.5), view, **UNLIT), "ArrivalTime")
    fronts = simple.EikonalFronts(Input=section, Times=list(range(10, LATEST_TIME, 10)))
    simple.Show(raised(fronts, 1), view, ColorArrayName=[None, ""], AmbientColor=[1, 1, 1], **UNLIT)
    colours = simple.GetColorTransferFunction("ArrivalTime")
    colours.ColorSpace, colours.RGBPoints = "Lab", EARLY_TO_LATE
    colours.RescaleTransferFunction(0, LATEST_TIME)


def show_ventricle(surfaces: Any, label: int, flat: Any, solid: Any) -> None:
    surface = simple.Threshold(Input=surfaces, Scalars="Label", LowerThreshold=label,
                               UpperThreshold=label)
    outline = simple.Slice(Input=surface)
    outline.SliceType.Origin, outline.SliceType.Normal = [0, 0, 24.05], [0, 0, 1]
    colour = COLOURS[label]
    paint = dict(ColorArrayName=[None, ""], DiffuseColor=colour, AmbientColor=colour)
    simple.Show(raised(outline, 1), flat, LineWidth=2, **UNLIT, **paint)
    click = simple.Sphere(Center=CLICKS[3 * label - 3:3 * label], Radius=1.6)
    simple.Show(click, flat, **UNLIT, **paint)
    simple.Show(surface, solid, Ambient=0.15, Specular=0.35, SpecularPower=25, **paint)


def draw(head: Any, times: Any, surfaces: Any, picture: Path) -> None:
    front = axial_view(head, 98, "Arrival times in the white matter")
    show_front(times, front, 98)
    flat = axial_view(head, 95, "A click in each ventricle")
    solid = new_view("Their surfaces")
    show_slice(head, solid, [0, 180, 68, 216, 68, 68])
    show_slice(head, solid, [0, 180, 68, 68, 68, 180])
    for label in SIDES:
        show_ventricle(surfaces, label, flat, solid)
    aim(solid, [-203, 251, 188], [0, -6, 21], [0, 0, 1])
    greys = simple.GetColorTransferFunction("Image")
    greys.ApplyPreset("Grayscale")
    greys.RescaleTransferFunction(15, 175)

    layout = simple.CreateLayout()
    layout.SplitHorizontal(0, 0.58)
    layout.SplitHorizontal(1, 0.5)
    for place, view in ((3, front), (4, flat), (2, solid)):
        layout.AssignView(place, view)
    layout.SetSize(1200, 450)
    simple.SaveScreenshot(str(picture), layout, SeparatorColor=BACKDROP)


def seconds_to_update(source: Any) -> float:
    start = time.perf_counter()
    source.UpdatePipeline()
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("."), help="the folder to write to")
    folder = parser.parse_args().output
    if not Path(HEAD).exists():
        sys.exit(f"The scan {HEAD} is missing. It comes with the package mricron-data.")
    folder.mkdir(parents=True, exist_ok=True)

    head = simple.OpenDataFile(HEAD)
    speed = simple.EikonalSpeed(Input=head, Model="Intensity", IntensityRange=WHITE_MATTER)
    speed.UpdatePipeline()
    times = simple.EikonalArrivalTime(Input=speed, SeedPoints=SOURCE)
    voxels = head.GetDataInformation().GetNumberOfPoints()
    print(f"Solved the arrival times of {voxels:,} voxels in {seconds_to_update(times):.2f} s")

    ventricles = simple.EikonalSegmentation(Input=head, SeedPoints=CLICKS, SeedLabels=list(SIDES))
    print(f"Segmented the ventricles in {seconds_to_update(ventricles):.2f} s")
    volumes = servermanager.Fetch(ventricles, idx=2).GetColumnByName("Volume")
    for row, side in enumerate(SIDES.values()):
        print(f"The {side} one holds {volumes.GetValue(row) / 1000:.1f} ml")

    simple.SaveData(str(folder / "ventricles.nii.gz"), ventricles)
    draw(head, times, simple.OutputPort(ventricles, 1), folder / "demo.png")
    print(f"Wrote demo.png and ventricles.nii.gz in {folder}")


if __name__ == "__main__":
    main()
