"""NIfTI through OpenDataFile and SaveData."""

import nibabel
import numpy as np
import pytest
from eikonal import vtkEikonalNIfTIWriter
from numpy.testing import assert_array_equal
from paraview import servermanager, simple

from Testing.Support.images import array_of
from Testing.Support.nifti import LEFT_HANDED, assert_same_place, save
from Testing.Support.updates import attempt

SERIES = np.random.default_rng(0).integers(1, 999, (7, 6, 5, 3), np.int16)


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz", "A.NII", "A.NII.GZ", "ma tête 1.5T.nii.gz"])
def test_a_derived_array_overlays_its_scan(name, tmp_path):
    scan = simple.OpenDataFile(str(save(tmp_path / name, SERIES[..., 0], LEFT_HANDED)))
    assert scan.GetXMLName() == "EikonalNIfTIReader"
    doubled = simple.Calculator(Input=scan, Function="2 * Image")
    doubled.UpdatePipeline()
    for factor, choice in ((2, {}), (1, {"ImageArray": ["POINTS", "Image"]})):
        simple.SaveData(str(tmp_path / f"out {name}"), doubled, **choice)
        kept = nibabel.load(tmp_path / f"out {name}")
        assert_array_equal(kept.dataobj, factor * SERIES[..., 0])
        assert_same_place(kept.affine, LEFT_HANDED)


# What Median itself does in ParaView 5.11.
DROP_DIRECTION = """
self.GetOutput().ShallowCopy(self.GetInput())
self.GetOutput().SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1)
"""


def test_a_dropped_orientation_is_reported_and_can_be_restored(tmp_path):
    scan = simple.OpenDataFile(str(save(tmp_path / "a.nii", SERIES[..., 0], LEFT_HANDED)))
    scan.UpdatePipeline()
    median = simple.ProgrammableFilter(Input=simple.Median(Input=scan), Script=DROP_DIRECTION)

    def write(source):
        writer = vtkEikonalNIfTIWriter()
        return attempt(writer, servermanager.Fetch(source), FileName=str(tmp_path / "b.nii"))

    assert "will not overlay the scan" in write(median).warnings[0]
    smoothed = array_of(servermanager.Fetch(median), "Image")
    assert not write(simple.ResampleToImage(Input=scan, SamplingDimensions=[5, 5, 5])).warnings
    assert not write(simple.AppendAttributes(Input=[scan, median])).warnings
    assert_same_place(nibabel.load(tmp_path / "b.nii").affine, LEFT_HANDED)
    assert_array_equal(nibabel.load(tmp_path / "b.nii").dataobj, smoothed)


def test_a_series_plays_and_is_saved_whole_or_by_step(tmp_path):
    path = save(tmp_path / "a.nii.gz", SERIES, pixdim=[1, 1, 1, 1, 40, 1, 1, 1])
    scan = simple.OpenDataFile(str(path))
    assert list(scan.TimestepValues) == [0, 40, 80]
    scan.UpdatePipeline(80)
    assert_array_equal(array_of(servermanager.Fetch(scan), "Image"), SERIES[..., 2])

    simple.SaveData(str(tmp_path / "all.nii.gz"), scan)
    assert_array_equal(nibabel.load(tmp_path / "all.nii.gz").dataobj, SERIES)
    assert nibabel.load(tmp_path / "all.nii.gz").header.get_zooms()[3] == 40
    simple.CreateWriter(str(tmp_path / "one.nii"), scan, WriteTimeSteps=0).UpdatePipeline(40)
    assert_array_equal(nibabel.load(tmp_path / "one.nii").dataobj, SERIES[..., 1])
