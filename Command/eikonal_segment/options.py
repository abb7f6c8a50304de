"""The command line, and the seeds and boxes that it gives."""

import argparse
import math
import re
from dataclasses import replace
from pathlib import Path
from typing import Any, Dict, List, Optional, Sequence

import eikonal

from .labels import LABELS, number_names
from .messages import Failure, printable
from .seed_files import read_seed_file
from .seeds import BACKGROUND, Box, Seed


class AddSeeds(argparse.Action):
    """Keeps the seed options in their order, each with the --label and --radius before it."""

    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        label = BACKGROUND
        if not self.dest.startswith("background"):
            label, arguments.label_awaits_seed = arguments.label, False
        arguments.radius_awaits_point = False
        arguments.seed_options.append((self.option_strings[0], values, label, arguments.radius))


class AddBox(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        if arguments.label in arguments.box_options:
            parser.error(f"Label {arguments.label} has two boxes. Put a --label before each.")
        arguments.label_awaits_seed = False
        arguments.box_options[arguments.label] = (self.option_strings[0], values)


class SetLabel(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        check_label_was_used(parser, arguments)
        arguments.label, arguments.label_awaits_seed = values, True


class SetRadius(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        check_radius_was_used(parser, arguments)
        if not 0 <= values < math.inf:
            parser.error(f"--radius is {values:g}. Give a finite length that is not negative.")
        arguments.radius, arguments.radius_awaits_point = values, True


def check_label_was_used(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if arguments.label_awaits_seed:
        parser.error(f"--label {arguments.label} applies to no seed or box. Put each --label "
                     "before those of its object.")


def check_radius_was_used(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if arguments.radius_awaits_point:
        parser.error(f"--radius {arguments.radius:g} applies to no point. Put each --radius before "
                     "its seeds or background points.")


def encoding(name: str) -> str:
    try:
        "x".encode(name)
    except LookupError as error:
        raise argparse.ArgumentTypeError(f'there is no encoding "{name}"') from error
    return name


def parse_arguments(description: str, words: List[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    # By its own pattern, argparse takes -1.2e+01 and -12. for options.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    parser.set_defaults(seed_options=[], box_options={}, label_awaits_seed=False,
                        radius_awaits_point=False)
    parser.add_argument("scan", type=Path,
                        help="a NIfTI, NRRD, MetaImage, DICOM or .vti file, or a DICOM folder")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER",
                        help="where the results go; it is made if need be")
    parser.add_argument("--version", action="version", version=f"Eikonal {eikonal.__version__}")
    parser.add_argument("--step", type=int, help="the time step of a 4D scan, from 0")
    parser.add_argument("--series", metavar="NAME",
                        help="the number or description of one of a folder's DICOM series")
    parser.add_argument("--seg-nrrd", action="store_true",
                        help="also write mask.seg.nrrd, for 3D Slicer, with the objects' names")

    seeds = parser.add_argument_group("seeds", "Give each of these as often as you like.")
    for name, place in (("seed", "in an object"), ("background", "outside every object")):
        seeds.add_argument(f"--{name}", action=AddSeeds, type=float, nargs=3,
                           metavar=("X", "Y", "Z"), help=f"a world point {place}")
        seeds.add_argument(f"--{name}-voxel", action=AddSeeds, type=float, nargs=3,
                           metavar=("I", "J", "K"), help=f"a voxel {place}, counted from 0")
        seeds.add_argument(f"--{name}-file", action=AddSeeds, type=Path, metavar="FILE",
                           help=f"points {place}: a table, or 3D Slicer's .mrk.json or .fcsv")
    seeds.add_argument("--box", action=AddBox, type=float, nargs=6,
                       metavar=("X0", "Y0", "Z0", "X1", "Y1", "Z1"),
                       help="opposite world corners of a box along the scan's axes, which an "
                       "object lies in and about fills; it needs no seed")
    seeds.add_argument("--box-voxel", action=AddBox, type=float, nargs=6,
                       metavar=("I0", "J0", "K0", "I1", "J1", "K1"),
                       help="the same by its corner voxels")
    seeds.add_argument("--label", action=SetLabel, type=int, default=1,
                       help="the object that the seeds and the box after it belong to (default: 1)")
    seeds.add_argument("--radius", action=SetRadius, type=float, default=0,
                       help="every voxel this near to the seeds and background points after it is "
                       "certain; in the scan's unit of length (default: 0)")
    seeds.add_argument("--name", action="append", nargs=2, default=[], metavar=("LABEL", "NAME"),
                       help="what an object is called in mask.seg.nrrd")
    seeds.add_argument("--space", choices=["world", "RAS", "LPS", "voxel"], default="world",
                       help="what x, y and z mean where a file does not say (default: world, the "
                       "frame of the scan's file: RAS for NIfTI, LPS for DICOM and MetaImage)")
    seeds.add_argument("--encoding", type=encoding, metavar="NAME",
                       help="that of seed files that are not Unicode, such as cp1252 or shift_jis")

    shape = parser.add_argument_group("segmentation")
    shape.add_argument("--between-points", action="store_true",
                       help="find the vessel that joins the seeds, and do not grow from them")
    shape.add_argument("--growth", type=float, default=0,
                       help="move the boundary out, or in if negative (default: 0)")
    shape.add_argument("--millilitres", type=float, metavar="ML",
                       help="stop at this volume, and not at the boundary that is found")
    arguments = parser.parse_args(words)
    check_label_was_used(parser, arguments)
    check_radius_was_used(parser, arguments)
    return arguments


def check_label(label: int, lowest: int) -> None:
    if label not in LABELS[lowest:]:
        raise Failure(f"--label is {label}. Give a whole number from 1 up.")


def point_of(option: str, numbers: Sequence[float], label: int, space: str) -> Seed:
    return Seed(numbers, "voxel" if option.endswith("voxel") else space, label,
                " ".join([option, *map("{:g}".format, numbers)]))


def seeds_of(arguments: argparse.Namespace) -> List[Seed]:
    seeds = []
    for option, value, label, radius in arguments.seed_options:
        check_label(label, lowest=BACKGROUND)
        if isinstance(value, Path):
            given = read_seed_file(value, arguments.space, label, arguments.encoding)
        else:
            given = [point_of(option, value, label, arguments.space)]
        seeds += [replace(seed, radius=radius) for seed in given]
    if all(seed.label == BACKGROUND for seed in seeds) and not arguments.box_options:
        raise Failure("There is no seed. Give --seed, --seed-voxel, --seed-file or a --box.")
    return number_names(seeds)


def boxes_of(arguments: argparse.Namespace) -> List[Box]:
    boxes = []
    for label, (option, numbers) in arguments.box_options.items():
        check_label(label, lowest=1)
        both = point_of(option, numbers, label, arguments.space)
        boxes.append((replace(both, position=numbers[:3]), replace(both, position=numbers[3:])))
    return boxes


def names_of(seeds: List[Seed], arguments: argparse.Namespace) -> Dict[int, str]:
    """Each named object's name, as --name gives it or else as its first seed spells it."""
    names = {seed.label: seed.name for seed in reversed(seeds) if seed.name}
    labels = {str(seed.label) for seed in seeds if seed.label != BACKGROUND}
    labels.update(map(str, arguments.box_options))
    for label, name in arguments.name:
        if label not in labels:
            raise Failure(f'--name is for label "{label}", which no seed has. Give a label\'s '
                          "number, and then its name.")
        names[int(label)] = name
    return {label: printable(name) for label, name in names.items()}
