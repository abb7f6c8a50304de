"""Blocks and rectilinear grids as ParaView's own filters and readers make them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from vtkmodules.vtkCommonCore import (VTK_MULTIBLOCK_DATA_SET, VTK_PARTITIONED_DATA_SET,
                                      VTK_PARTITIONED_DATA_SET_COLLECTION, vtkOutputWindow,
                                      vtkStringOutputWindow)

from Testing.Support.blocks import assert_is_part_of, leaves_of, write_netcdf
from Testing.Support.images import array_of
from Testing.Support.proxies import PROXIES, definition_of

FILTERS = [name for name in PROXIES if definition_of(name).GetXMLGroup() == "filters"]
FILL = 9.96921e36


@pytest.fixture(autouse=True)
def heard():
    listener, window = vtkStringOutputWindow(), vtkOutputWindow.GetInstance()
    vtkOutputWindow.SetInstance(listener)
    yield listener
    vtkOutputWindow.SetInstance(window)


def data_of(proxy):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def wavelet(first=-10, last=10):
    return simple.Wavelet(WholeExtent=[first, last, -8, 8, -6, 6], XMag=0, YMag=0, ZMag=0)


def grouped(source, kind=VTK_MULTIBLOCK_DATA_SET):
    """The source, cut in two across x."""
    parts = [simple.ExtractSubset(Input=source, VOI=[*ends, -8, 8, -6, 6])
             for ends in ((-10, -3), (-3, 10))]
    blocks = simple.GroupDatasets(Input=parts)
    blocks.SMProxy.GetProperty("OutputType").SetElement(0, kind)
    blocks.UpdateVTKObjects()
    assert data_of(blocks).GetDataObjectType() == kind
    return blocks


def read_netcdf(path, speed, x, y, z):
    write_netcdf(path, speed, x, y, z)
    reader = simple.NetCDFReader(FileName=[str(path)], OutputType="Rectilinear")
    assert data_of(reader).IsA("vtkRectilinearGrid")
    return reader


@pytest.mark.parametrize("name", FILTERS)
def test_the_menu_offers_each_filter(name, tmp_path):
    def is_offered(source):
        source.UpdatePipeline()
        choice = definition_of(name).GetProperty("Input")
        choice.RemoveAllUncheckedProxies()
        choice.AddUncheckedInputConnection(source.SMProxy, 0)
        offered = choice.IsInDomains()
        choice.RemoveAllUncheckedProxies()
        return offered

    grid = read_netcdf(tmp_path / "a.nc", np.ones((2, 2, 2)), *[[0, 1]] * 3)
    for source in (grid, grouped(wavelet()), simple.GroupDatasets(Input=[grid, wavelet()]),
                   grouped(wavelet(), VTK_PARTITIONED_DATA_SET_COLLECTION)):
        assert is_offered(source)
    assert not is_offered(simple.Sphere())
    assert not is_offered(simple.GroupDatasets(Input=[simple.Sphere(), simple.Cone()]))


@pytest.mark.parametrize("kind", [VTK_MULTIBLOCK_DATA_SET, VTK_PARTITIONED_DATA_SET,
                                  VTK_PARTITIONED_DATA_SET_COLLECTION])
@pytest.mark.parametrize("name, array", [("EikonalArrivalTime", "ArrivalTime"),
                                         ("EikonalSegmentation", "Segmentation"),
                                         ("EikonalSpeed", "Speed")])
def test_group_datasets_with_the_default_seed_and_array(name, array, kind, heard):
    image = wavelet()
    image.UpdatePipeline()
    whole, cut = (getattr(simple, name)(Input=source) for source in (image, grouped(image, kind)))
    assert len(leaves_of(data_of(cut))) == 2
    for block in leaves_of(data_of(cut)):
        assert_is_part_of(block, data_of(whole), [array])
    simple.Show(cut)
    simple.Render()
    simple.Hide(cut)
    assert heard.GetOutput() == ""


def test_the_default_seed_avoids_a_gap():
    blocks = simple.GroupDatasets(Input=[wavelet(-10, -3), wavelet(4, 10)])
    blocks.UpdatePipeline()
    for make in (simple.EikonalArrivalTime, simple.EikonalSegmentation):
        assert list(make(Input=blocks).SeedPoints) == [-3, 0, 0]


def test_a_netcdf_file(tmp_path, heard):
    speed = np.full((40, 9, 5), 2.0)
    speed[30] = FILL
    x, y, z = 100 + 0.1 * np.arange(40), 45 - 0.25 * np.arange(9), 10.0 * np.arange(5)
    times = simple.EikonalArrivalTime(Input=read_netcdf(tmp_path / "a.nc", speed, x, y, z))
    assert_allclose(times.SeedPoints, [102, 44, 20], rtol=1e-6)
    times.SeedPoints = [100, 45, 0]
    image = data_of(times)
    assert_allclose(image.GetPoint(image.GetNumberOfPoints() - 1), [x[-1], y[-1], z[-1]], rtol=1e-6)
    found = array_of(image)
    assert_allclose(found[:30, 0, 0], (x[:30] - 100) / 2, rtol=1e-5)
    assert_allclose(found[0, :, 0], (45 - y) / 2, rtol=1e-5)
    assert_array_equal(array_of(image, "Reached").all((1, 2)), np.arange(40) < 30)
    assert "45 " in heard.GetOutput() and "fill value" in heard.GetOutput()
    median = simple.Median(Input=times, SelectInputScalars=["POINTS", "ArrivalTime"])
    assert_allclose(data_of(median).GetBounds(), image.GetBounds())


def test_a_netcdf_file_with_uneven_levels_works_once_resampled(tmp_path, heard):
    reader = read_netcdf(tmp_path / "a.nc", np.ones((3, 3, 4)), [0, 1, 2], [0, 1, 2], [0, 1, 3, 8])
    times = simple.EikonalArrivalTime(Input=reader, SeedPoints=[0, 0, 0])
    assert data_of(times).GetNumberOfPoints() == 0
    assert heard.GetOutput().count("uneven steps along z") == 1
    times.Input = simple.ResampleToImage(Input=reader, SamplingDimensions=[3, 3, 9])
    assert array_of(data_of(times))[0, 0, 8] == pytest.approx(8, rel=1e-4)
