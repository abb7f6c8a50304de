"""Boxes, brushes and AcrossTime through ParaView's proxies."""

import eikonal  # noqa: F401 (It gives the filters behind the proxies their methods.)
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_equal
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.blocks import leaves_of
from Testing.Support.images import array_of
from Testing.Support.nifti import save
from Testing.Support.phantoms import BEAT, dice, outputs_of, scan_of

BOX = [3, 6, 6, 19, 22, 22]  # Around the first step's and without the scan's centre.


@pytest.fixture
def cine(tmp_path):
    return simple.OpenDataFile(str(save(tmp_path / "cine.nii", scan_of(BEAT), np.eye(4))))


def test_a_box_alone_gets_no_central_seed(cine):
    found = simple.EikonalSegmentation(Input=cine, BoxPoints=BOX)
    assert list(found.SeedPoints) == []
    assert dice(array_of(servermanager.Fetch(found), "Segmentation") == 1, BEAT[..., 0]) > 0.95
    assert list(simple.EikonalSegmentation(Input=cine).SeedPoints) == [20, 14, 14]
    both = simple.EikonalSegmentation(Input=cine, BoxPoints=BOX, SeedPoints=[11, 14, 14])
    assert list(both.SeedPoints) == [11, 14, 14]


@pytest.mark.parametrize("statistics, name", [(1, "avg(Volume)"), (0, "Volume")])
def test_plot_data_over_time_draws_the_volume_curve(cine, statistics, name):
    found = simple.EikonalSegmentation(Input=cine, AcrossTime=1, SeedPoints=[11, 14, 14])
    plot = simple.PlotDataOverTime(Input=simple.OutputPort(found, 2), FieldAssociation="Rows",
                                   OnlyReportSelectionStatistics=statistics)
    plot.UpdatePipeline()
    curve, = leaves_of(plot.GetClientSideObject().GetOutputDataObject(0))
    assert_allclose(vtk_to_numpy(curve.GetColumnByName(name)), BEAT.sum(axis=(0, 1, 2)), rtol=0.08)


@pytest.mark.parametrize("marks", [
    dict(BoxPoints=BOX, BoxLabels=[4]),
    dict(SeedPoints=[14, 14, 14], SeedRadii=[2], SeedSteps=[2], BackgroundPoints=[15, 20, 14],
         BackgroundRadii=[2.5], BackgroundSteps=[3]),
])
def test_a_state_file_brings_the_marks_back(cine, marks, tmp_path):
    def outputs():
        found = simple.FindSource("Marked")
        found.UpdatePipeline(found.Input.TimestepValues[3])
        return outputs_of(found.GetClientSideObject())

    simple.EikonalSegmentation(registrationName="Marked", Input=cine, AcrossTime=1, **marks)
    before = outputs()
    simple.SaveState(str(tmp_path / "marked.pvsm"))
    simple.ResetSession()
    simple.LoadState(str(tmp_path / "marked.pvsm"))
    assert_equal(outputs(), before)
    loaded = simple.FindSource("Marked")
    for name, values in {"SeedPoints": [], **marks}.items():
        assert list(loaded.GetProperty(name)) == values
    simple.ResetSession()
