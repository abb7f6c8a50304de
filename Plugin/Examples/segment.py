"""Segments a scan from seeds, for batch use.

Writes mask.nii.gz, surface.vtp, volumes.csv and overlay.png. On any failure it writes none of them,
and its exit status is not zero. For example:

  ./run python Plugin/Examples/segment.py ct.nii.gz --seed-voxel 80 74 25 --output ct/
  ./run python Plugin/Examples/segment.py dicom/ --seed-file clicks.mrk.json --output heart/
"""

import argparse
import sys
from pathlib import Path
from typing import Any, Dict, List, Optional

import eikonal
import numpy as np

from batch.formats import read_scan
from batch.messages import Failure, run
from batch.overlay import Click, overlay_of
from batch.results import NAMES, check_folder, rows_of, write_results
from batch.scan import Scan, voxels_of
from batch.seed_files import read_seed_file
from batch.seeds import BACKGROUND, Seed, describe, voxel_of


class AddSeeds(argparse.Action):
    """Keeps the seed options in their order, each with the --label that came before it."""

    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        label = BACKGROUND if self.dest.startswith("background") else arguments.label
        arguments.seed_options.append((self.option_strings[0], values, label))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.set_defaults(seed_options=[])
    parser.add_argument("scan", type=Path,
                        help="a NIfTI, NRRD, MetaImage or .vti file, or a folder of DICOM slices")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER",
                        help="where the results go; it is made if need be")
    parser.add_argument("--step", type=int, help="the time step of a 4D NIfTI file, from 0")

    seeds = parser.add_argument_group("seeds", "Give each of these as often as you like.")
    for name, place in (("seed", "in an object"), ("background", "outside every object")):
        seeds.add_argument(f"--{name}", action=AddSeeds, type=float, nargs=3,
                           metavar=("X", "Y", "Z"), help=f"a world point {place}")
        seeds.add_argument(f"--{name}-voxel", action=AddSeeds, type=float, nargs=3,
                           metavar=("I", "J", "K"), help=f"a voxel {place}, counted from 0")
        seeds.add_argument(f"--{name}-file", action=AddSeeds, type=Path, metavar="FILE",
                           help=f"points {place}: a table, or 3D Slicer's .mrk.json or .fcsv")
    seeds.add_argument("--label", type=int, default=1,
                       help="the object that the seeds after it belong to (default: 1)")
    seeds.add_argument("--space", choices=["world", "RAS", "LPS", "voxel"], default="world",
                       help="what x, y and z mean where a file does not say (default: world, the "
                       "frame of the scan's file: RAS for NIfTI, LPS for DICOM and MetaImage)")

    shape = parser.add_argument_group("segmentation")
    shape.add_argument("--between-points", action="store_true",
                       help="find the vessel that joins the seeds, and do not grow from them")
    shape.add_argument("--growth", type=float, default=0,
                       help="move the boundary out, or in if negative (default: 0)")
    shape.add_argument("--millilitres", type=float, metavar="ML",
                       help="stop at this volume, and not at the boundary that is found")
    return parser.parse_args()


def seeds_of(arguments: argparse.Namespace) -> List[Seed]:
    seeds = []
    for option, value, label in arguments.seed_options:
        if not 0 <= label < 2**31:
            raise Failure(f"--label is {label}. Give a whole number from 1 up.")
        if isinstance(value, Path):
            seeds += read_seed_file(value, arguments.space, label)
        else:
            space = "voxel" if option.endswith("voxel") else arguments.space
            seeds.append(Seed(value, space, label, " ".join([option, *map("{:g}".format, value)])))
    if all(seed.label == BACKGROUND for seed in seeds):
        raise Failure("There is no seed. Give --seed, --seed-voxel or --seed-file.")
    return seeds


def millilitres_per_volume(scan: Scan) -> float:
    """Takes the filter's volumes to millilitres. On a flat scan they are areas of one slice."""
    spacing = np.linalg.norm(scan.affine[:3, :3], axis=0)
    return float(spacing[scan.shape == 1].prod() * scan.unit**3 / 1000)


def segment(scan: Scan, clicks: List[Click], arguments: argparse.Namespace) -> Any:
    segmentation = eikonal.vtkEikonalSegmentation()
    segmentation.SetInputData(scan.image)
    for voxel, label in clicks:
        for coordinate in scan.to_world(voxel):
            if label == BACKGROUND:
                segmentation.AddToBackgroundPoints(coordinate)
            else:
                segmentation.AddToSeedPoints(coordinate)
    segmentation.SetSeedLabels([label for _, label in clicks if label != BACKGROUND])
    segmentation.SetGrowth(arguments.growth)
    if arguments.between_points:
        segmentation.SetModeToBetweenPoints()
    if arguments.millilitres is not None:
        segmentation.SetStopAtToVolume()
        segmentation.SetStopVolume(arguments.millilitres / millilitres_per_volume(scan))
    return run(segmentation)


def report(seeds: List[Seed], clicks: List[Click], rows: List[Dict[str, Any]]) -> None:
    most_listed = 20
    for seed, (voxel, label) in zip(seeds[:most_listed], clicks):
        kind = "background" if label == BACKGROUND else f"label {label}"
        print(f"{seed.source}: {kind}, at voxel {describe(voxel)}")
    for row in rows:
        print(f"Label {row['Label']}: {row['VoxelCount']} voxels, {row['Millilitres']:.4g} ml")


def main(arguments: argparse.Namespace) -> None:
    seeds = seeds_of(arguments)
    scan = read_scan(arguments.scan, arguments.step)
    files = [value for _, value, _ in arguments.seed_options if isinstance(value, Path)]
    check_folder(arguments.output, [arguments.scan, *files])
    clicks = [(voxel_of(seed, scan), seed.label) for seed in seeds]

    segmentation = segment(scan, clicks, arguments)
    image, surface, table = (segmentation.GetOutputDataObject(port) for port in range(3))
    rows = [{**row, "Millilitres": row["Volume"] * millilitres_per_volume(scan)}
            for row in rows_of(table)]
    mask = voxels_of(image, "Segmentation")[..., 0]
    if not mask.any():
        raise Failure("The segmentation is empty. Raise --growth, or move the background points.")
    write_results(arguments.output, image, surface, rows, overlay_of(scan, mask, clicks))
    report(seeds, clicks, rows)
    print(f"Wrote {', '.join(NAMES)} in {arguments.output}")


if __name__ == "__main__":
    try:
        main(parse_arguments())
    except (Failure, MemoryError) as failure:
        print(f"Error: {str(failure) or 'The scan is too large for the memory.'}",
              file=sys.__stderr__)
        sys.exit(1)
