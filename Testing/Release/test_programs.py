"""Programs written against release 1.0, and an image that it wrote, still give its results."""

import csv
import re
import shutil
from pathlib import Path

import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import servermanager, simple

from Testing.Support import nifti
from Testing.Support.images import array_of, field_of
from Testing.Support.installed import CMAKE, install_and_move, run
from Testing.Support.scripts import run_example, run_script

RELEASE = Path(__file__).parent / "1.0"

# written.nii.gz is an oblique, left-handed scan of a ball that shrinks over three steps.
WRITTEN = RELEASE / "written.nii.gz"
CENTRE = (12, 10, 4)
VOXELS = np.moveaxis(np.indices((25, 21, 9)), 0, -1)
WORLD = nibabel.affines.apply_affine(nifti.LEFT_HANDED, VOXELS)
RADII = np.linalg.norm((VOXELS - CENTRE) * [0.7, 1.1, 3], axis=-1)
BALLS = [RADII < radius for radius in (7.5, 6.5, 5.5)]
VOXEL_ML = 0.7 * 1.1 * 3 / 1000

# The scripts also use names that ParaView has since changed. This is its own way to keep those.
AS_IN_PARAVIEW_5_11 = """
import runpy, sys, paraview
paraview.compatibility.major, paraview.compatibility.minor = 5, 11
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def printed_by(script, folder, *arguments):
    launcher = folder / "launcher.py"
    launcher.write_text(AS_IN_PARAVIEW_5_11)
    done = run_script(launcher, RELEASE / "Examples" / script, *arguments, "--output", folder)
    assert done.returncode == 0, done.stderr
    assert (folder / script).with_suffix(".png").stat().st_size > 5000
    return done.stdout


@pytest.mark.parametrize("script, pattern, figures, tolerance", [
    ("clear_route.py", r"(\S+) m", [27.23, 0.9, 21.2, 0.05], {"atol": 0.011}),
    ("seismic_rays.py", r"(\S+) s",
     [0.6214, 1.788, 2.61, 3.2574, 3.745, 4.082, 4.5211, 4.9729], {"atol": 1.1e-4}),
    ("vessel_centreline.py", r"(\S+) voxels", [0.25], {"atol": 0.011}),
    # A segmentation estimates, so a better method may move its boundary by a part of a voxel.
    ("demo.py", r"(\S+) ml", [11.6, 9.7], {"rtol": 0.15}),
], ids=lambda value: value if str(value).endswith(".py") else "")
def test_an_example_prints_its_figures(script, pattern, figures, tolerance, tmp_path):
    assert_allclose(np.array(re.findall(pattern, printed_by(script, tmp_path)), float), figures,
                    **tolerance)


def test_the_volume_curve(tmp_path):
    printed_by("volume_curve.py", tmp_path, WRITTEN, "--voxel", *CENTRE, "--step", 1, "--reach", 20)
    seconds, volumes = np.loadtxt(tmp_path / "volumes.csv", delimiter=",", skiprows=1).T
    assert_allclose(seconds, [0, 0.25, 0.5])
    assert_allclose(volumes, [1.80411, 1.14807, 0.66759], rtol=1e-5)


def test_the_batch_script_with_its_flags(tmp_path):
    (tmp_path / "seeds.csv").write_text("i,j,k\n13,10,4\n")
    (tmp_path / "outside.csv").write_text("i,j,k\n1,1,1\n")
    flags = [WRITTEN, "--step", 1, "--space", "LPS", "--label", 3,
             "--seed", *WORLD[CENTRE] * [-1, -1, 1], "--seed-voxel", 11, 10, 4,
             "--seed-file", tmp_path / "seeds.csv", "--background", *WORLD[23, 1, 1] * [-1, -1, 1],
             "--background-voxel", 1, 19, 7, "--background-file", tmp_path / "outside.csv"]

    def row_after(*more):
        done = run_example("segment.py", *flags, *more, "--output", tmp_path / "out")
        assert done.returncode == 0, done.stderr
        row, = csv.DictReader((tmp_path / "out/volumes.csv").read_text().splitlines())
        return {name: float(value) for name, value in row.items()}

    row = row_after()
    assert row.keys() >= {"Label", "VoxelCount", "Volume", "MeanIntensity", "Millilitres"}
    assert row["Millilitres"] == pytest.approx(BALLS[1].sum() * VOXEL_ML, rel=0.1)
    mask = nibabel.load(tmp_path / "out/mask.nii.gz")
    nifti.assert_same_place(mask.affine, nifti.LEFT_HANDED)
    assert ((mask.get_fdata() == 3) != BALLS[1]).sum() < 0.15 * BALLS[1].sum()
    assert {"surface.vtp", "overlay.png"} < {file.name for file in (tmp_path / "out").iterdir()}
    grown = row_after("--millilitres", 0.5, "--growth", 0.5)
    assert grown["Millilitres"] == pytest.approx(0.5 * 3**0.5, abs=2 * VOXEL_ML)


def test_the_written_image_opens_whole():
    scan = simple.OpenDataFile(str(WRITTEN))
    assert list(scan.TimestepValues) == [0, 0.25, 0.5]
    for time, ball in zip(scan.TimestepValues, BALLS):
        scan.UpdatePipeline(time)
        image = servermanager.Fetch(scan)
        assert_array_equal(array_of(image, "Image"), np.where(ball, 200, 20))
        nifti.assert_same_place(nifti.affine_of(image), nifti.LEFT_HANDED)
        assert (field_of(image, "LengthUnit"), field_of(image, "TimeUnit")) == ("mm", "s")


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    """Builds a project of the release against today's installed copy."""
    folder = tmp_path_factory.mktemp("installed")
    prefix = install_and_move(folder)

    def build_project(name):
        source = shutil.copytree(RELEASE / name, folder / f"their {name}")
        run(CMAKE, "-G", "Ninja", "-S", source, "-B", source / "build",
            f"-DCMAKE_PREFIX_PATH={prefix}")
        run(CMAKE, "--build", source / "build")
        return source / "build"
    return build_project


def test_the_consumer_links_core_and_the_filters(build):
    programs = build("Consumer")
    assert run(programs / "UseCore") == run(programs / "UseFilters") == "5\n"


def test_each_entry_point_of_core(build):
    assert run(build("CoreApi") / "CoreApi").splitlines() == [
        "solve 1.5 -3 0 7 8 -0.25 8 1",
        "solvers Auto DDQM",
        "abort 1",
        "error 1",
        "distance -5 0 4.5 6",
        "paths 1 1 5 9 22 5.5",
        "speed 0.5 20 0 0",
        "segment 3 200 200 100 1681",
        "map 0.1 7 1"]
