"""The command line, and the seeds that it gives."""

import argparse
import re
from pathlib import Path
from typing import Any, Dict, List, Optional

import eikonal

from .labels import LABELS, number_names
from .messages import Failure, printable
from .seed_files import read_seed_file
from .seeds import BACKGROUND, Seed


class AddSeeds(argparse.Action):
    """Keeps the seed options in their order, each with the --label that came before it."""

    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        label = BACKGROUND
        if not self.dest.startswith("background"):
            label, arguments.label_awaits_seed = arguments.label, False
        arguments.seed_options.append((self.option_strings[0], values, label))


class SetLabel(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, arguments: argparse.Namespace, values: Any,
                 option: Optional[str] = None) -> None:
        check_label_was_used(parser, arguments)
        arguments.label, arguments.label_awaits_seed = values, True


def check_label_was_used(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> None:
    if arguments.label_awaits_seed:
        parser.error(f"--label {arguments.label} applies to no seed. Put each --label before the "
                     "seeds of its object.")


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
    parser.set_defaults(seed_options=[], label_awaits_seed=False)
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
    seeds.add_argument("--label", action=SetLabel, type=int, default=1,
                       help="the object that the seeds after it belong to (default: 1)")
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
    return arguments


def seeds_of(arguments: argparse.Namespace) -> List[Seed]:
    seeds = []
    for option, value, label in arguments.seed_options:
        if label not in LABELS:
            raise Failure(f"--label is {label}. Give a whole number from 1 up.")
        if isinstance(value, Path):
            seeds += read_seed_file(value, arguments.space, label, arguments.encoding)
        else:
            space = "voxel" if option.endswith("voxel") else arguments.space
            seeds.append(Seed(value, space, label, " ".join([option, *map("{:g}".format, value)])))
    if all(seed.label == BACKGROUND for seed in seeds):
        raise Failure("There is no seed. Give --seed, --seed-voxel or --seed-file.")
    return number_names(seeds)


def names_of(seeds: List[Seed], arguments: argparse.Namespace) -> Dict[int, str]:
    """Each named object's name, as --name gives it or else as its first seed spells it."""
    names = {seed.label: seed.name for seed in reversed(seeds) if seed.name}
    labels = {str(seed.label) for seed in seeds if seed.label != BACKGROUND}
    for label, name in arguments.name:
        if label not in labels:
            raise Failure(f'--name is for label "{label}", which no seed has. Give a label\'s '
                          "number, and then its name.")
        names[int(label)] = name
    return {label: printable(name) for label, name in names.items()}
