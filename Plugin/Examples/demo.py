"""Segments the ventricles of a real head scan from a click in each, and draws them over the scan."""

import argparse
import time
from pathlib import Path
from typing import Any, List

from paraview import servermanager, simple

HEAD = "/usr/share/mricron/templates/ch2.nii.gz"
CLICKS = [-12, -10, 24, 12, -10, 24]  # In millimetres: the left ventricle, and the right.
SIDES = {1: "left", 2: "right"}
COLOURS = {1: [1, 0.55, 0.15], 2: [0.2, 0.75, 1]}


def new_view() -> Any:
    return simple.CreateRenderView(OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                                   Background=[0, 0, 0])


def show_slice(head: Any, view: Any, extent: List[int]) -> None:
    # Without the air around the head, one slice does not hide another.
    tissue = simple.Clip(Input=simple.ExtractSubset(Input=head, VOI=extent), ClipType="Scalar",
                         Scalars=["POINTS", "Image"], Value=1, Invert=0)
    simple.ColorBy(simple.Show(tissue, view, Ambient=1, Diffuse=0), "Image")


def show_ventricle(surfaces: Any, label: int, flat: Any, solid: Any) -> None:
    surface = simple.Threshold(Input=surfaces, Scalars="Label", LowerThreshold=label,
                               UpperThreshold=label)
    outline = simple.Slice(Input=surface)
    outline.SliceType.Origin, outline.SliceType.Normal = [0, 0, 24.05], [0, 0, 1]
    paint = dict(ColorArrayName=[None, ""], DiffuseColor=COLOURS[label], AmbientColor=COLOURS[label])
    simple.Show(outline, flat, LineWidth=2, Ambient=1, Diffuse=0, Position=[0, 0, 1], **paint)
    simple.Show(surface, solid, Ambient=0.1, Specular=0.2, SpecularPower=15, **paint)


def aim(view: Any, position: List[float], target: List[float], up: List[float]) -> None:
    simple.Render(view)  # The first render resets the camera.
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = position, target, up


def draw(head: Any, surfaces: Any, picture: Path) -> None:
    """On the left the slice of the clicks, and on the right the surfaces among slices."""
    flat, solid = new_view(), new_view()
    show_slice(head, flat, [0, 180, 0, 216, 95, 95])
    show_slice(head, solid, [0, 180, 68, 216, 68, 68])
    show_slice(head, solid, [0, 180, 68, 68, 68, 180])
    for label in SIDES:
        show_ventricle(surfaces, label, flat, solid)
    greys = simple.GetColorTransferFunction("Image")
    greys.ApplyPreset("Grayscale")
    greys.RescaleTransferFunction(10, 150)

    layout = simple.CreateLayout()
    layout.SplitHorizontal(0, 0.4)
    layout.AssignView(1, flat)
    layout.AssignView(2, solid)
    layout.SetSize(1000, 480)
    aim(flat, [0, -16, 450], [0, -16, 24], [0, 1, 0])
    aim(solid, [-190, 225, 160], [0, -8, 24], [0, 0, 1])
    simple.SaveScreenshot(str(picture), layout, SeparatorColor=[0, 0, 0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("."), help="the folder to write to")
    folder = parser.parse_args().output
    folder.mkdir(parents=True, exist_ok=True)

    head = simple.OpenDataFile(HEAD)
    head.UpdatePipeline()
    ventricles = simple.EikonalSegmentation(Input=head, SeedPoints=CLICKS, SeedLabels=list(SIDES))
    start = time.perf_counter()
    ventricles.UpdatePipeline()
    seconds = time.perf_counter() - start
    print(f"Segmented {head.GetDataInformation().GetNumberOfPoints():,} voxels in {seconds:.2f} s")
    volumes = servermanager.Fetch(ventricles, idx=2).GetColumnByName("Volume")
    for row, side in enumerate(SIDES.values()):
        print(f"The {side} ventricle holds {volumes.GetValue(row) / 1000:.1f} ml")

    simple.SaveData(str(folder / "ventricles.nii.gz"), ventricles)
    draw(head, simple.OutputPort(ventricles, 1), folder / "demo.png")
    print(f"Wrote demo.png and ventricles.nii.gz in {folder}")


if __name__ == "__main__":
    main()
