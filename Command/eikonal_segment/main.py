"""Segments a scan from seeds or boxes, for batch use.

Writes mask.nii.gz, surface.vtp, volumes.csv and overlay.png. On any failure it writes none of them,
and its exit status is not zero. For example:

  eikonal-segment ct.nii.gz --seed-voxel 80 74 25 --output ct/
  eikonal-segment ct.nii.gz --box-voxel 60 50 15 100 95 35 --output ct/
  eikonal-segment dicom/ --seed-file clicks.mrk.json --output heart/
"""

import argparse
import sys
from pathlib import Path
from typing import Any, Dict, List

import eikonal

from .formats import read_scan
from .messages import Failure, printable, run, say
from .options import boxes_of, names_of, parse_arguments, seeds_of
from .overlay import Boxes, Click, overlay_of
from .results import NAMES, SEGMENTS, check_folder, rows_of, write_results
from .scan import Scan, voxels_of
from .seeds import BACKGROUND, Seed, corners_of, describe, voxel_of
from .volumes import stop_volume, with_volumes


def segment(scan: Scan, seeds: List[Seed], clicks: List[Click], boxes: Boxes,
            arguments: argparse.Namespace) -> Any:
    segmentation = eikonal.vtkEikonalSegmentation()
    segmentation.SetInputData(scan.image)
    for voxel, label in clicks:
        for coordinate in scan.to_world(voxel):
            if label == BACKGROUND:
                segmentation.AddToBackgroundPoints(coordinate)
            else:
                segmentation.AddToSeedPoints(coordinate)
    segmentation.SetSeedLabels([label for _, label in clicks if label != BACKGROUND])
    segmentation.SetSeedRadii([seed.radius for seed in seeds if seed.label != BACKGROUND])
    segmentation.SetBackgroundRadii([seed.radius for seed in seeds if seed.label == BACKGROUND])
    segmentation.SetBoxPoints([coordinate for corners in boxes.values() for corner in corners
                               for coordinate in scan.to_world(corner)])
    segmentation.SetBoxLabels(list(boxes))
    segmentation.SetGrowth(arguments.growth)
    if arguments.between_points:
        segmentation.SetModeToBetweenPoints()
    if arguments.millilitres is not None:
        segmentation.SetStopAtToVolume()
        segmentation.SetStopVolume(stop_volume(arguments.millilitres, scan))
    return run(segmentation)


def report(seeds: List[Seed], clicks: List[Click], boxes: Boxes,
           rows: List[Dict[str, Any]]) -> None:
    most_listed = 20
    for seed, (voxel, label) in zip(seeds[:most_listed], clicks):
        kind = "background" if label == BACKGROUND else f"label {label}"
        print(printable(f"{seed.source}: {kind}, at voxel {describe(voxel)}"))
    for label, (low, high) in boxes.items():
        print(f"Box of label {label}: from voxel {describe(low)} to {describe(high)}")
    for row in rows:
        print(f"Label {row['Label']}: {row['VoxelCount']} voxels, {row['Millilitres']:.4g} ml")


def segment_scan(arguments: argparse.Namespace) -> None:
    seeds = seeds_of(arguments)
    given_boxes = boxes_of(arguments)
    names = names_of(seeds, arguments)
    scan = read_scan(arguments.scan, arguments.step, arguments.series)
    results = [*NAMES, SEGMENTS] if arguments.seg_nrrd else [*NAMES]
    files = [value for _, value, *_ in arguments.seed_options if isinstance(value, Path)]
    check_folder(arguments.output, results, [arguments.scan, *files])
    clicks = [(voxel_of(seed, scan), seed.label) for seed in seeds]
    boxes = {box[0].label: corners_of(box, scan) for box in given_boxes}

    segmentation = segment(scan, seeds, clicks, boxes, arguments)
    image, surface, table = (segmentation.GetOutputDataObject(port) for port in range(3))
    rows = [with_volumes(row, scan) for row in rows_of(table)]
    mask = voxels_of(image, "Segmentation")[..., 0]
    if not mask.any():
        raise Failure("The segmentation is empty. Raise --growth, or move the background points.")
    write_results(arguments.output, image, surface, rows, overlay_of(scan, mask, clicks, boxes),
                  names if arguments.seg_nrrd else None)
    report(seeds, clicks, boxes, rows)
    if scan.is_sheared:
        print("These volumes allow for the scan's shear.")
    print(printable(f"Wrote {', '.join(results)} in {arguments.output}"))


def main() -> None:
    try:
        segment_scan(parse_arguments(__doc__, sys.argv[1:]))
    except (Failure, MemoryError) as failure:
        say("Error", str(failure) or "The scan is too large for the memory.")
        sys.exit(1)
