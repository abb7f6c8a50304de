"""A pvpython client drives a pvserver of three ranks on the loopback address."""

import os
import re
import signal
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

from Testing.Support.blocks import BALL, SHAPE, write_netcdf


def by_position(proxy, name):
    """A point array of all pieces, without the points that pieces share."""
    merged = simple.MergeBlocks(Input=proxy)
    pieces = [servermanager.Fetch(merged, rank)
              for rank in range(servermanager.ActiveConnection.GetNumberOfDataPartitions())]
    points = np.concatenate([vtk_to_numpy(piece.GetPoints().GetData()) for piece in pieces])
    values = np.concatenate([vtk_to_numpy(piece.GetPointData().GetArray(name)) for piece in pieces])
    return values[np.unique(points, axis=0, return_index=True)[1]]


def session(netcdf_files):
    """What a user might do. It runs once in this process, and once on the server."""
    wavelet = simple.Wavelet(WholeExtent=[0, 23, 0, 19, 0, 31], Center=[12, 10, 16])
    speed = simple.EikonalSpeed(Input=wavelet)
    speed.UpdatePipeline()
    times = simple.EikonalArrivalTime(Input=speed, Precision="Double", ComputeLabels=1)
    found = {"seed": list(times.SeedPoints), "times": by_position(times, "ArrivalTime")}

    path = simple.EikonalMinimalPath(Input=speed)
    found["path"] = servermanager.Fetch(path, 0).GetCellData().GetArray("Length").GetValue(0)

    front = simple.Contour(Input=times, ContourBy=["POINTS", "ArrivalTime"],
                           Isosurfaces=[np.median(found["times"]) * 1.001])
    area = servermanager.Fetch(simple.IntegrateVariables(Input=front), 0)
    found["area"] = area.GetCellData().GetArray("Area").GetValue(0)

    heard, window = vtkStringOutputWindow(), vtkOutputWindow.GetInstance()
    vtkOutputWindow.SetInstance(heard)
    times.SeedPoints = [-9, 0, 0]
    times.UpdatePipeline()
    vtkOutputWindow.SetInstance(window)
    found["complaints"] = heard.GetOutput().count("Every seed is outside")
    found["points after the error"] = times.GetDataInformation().GetNumberOfPoints()

    times.Seeds = simple.Line(Point1=[1, 2, 3], Point2=[20, 17, 29], Resolution=4)
    found["labels"] = by_position(times, "Label")

    blocks = simple.GroupDatasets(Input=[simple.ExtractSubset(Input=speed, VOI=[*x, 0, 19, 0, 31])
                                         for x in ((0, 9), (9, 23))])
    blocks.UpdatePipeline()
    found["blocks"] = by_position(simple.EikonalArrivalTime(Input=blocks, Precision="Double"),
                                  "ArrivalTime")

    series = simple.NetCDFReader(FileName=netcdf_files, OutputType="Rectilinear")
    series.UpdatePipeline()
    found["series"] = by_position(simple.EikonalArrivalTime4D(Input=series), "ArrivalTime")
    return found


@pytest.fixture
def server_port():
    command = [os.environ["MPIEXEC"], "-n", "3", os.environ["PVSERVER"], "--disable-registry",
               "--hostname=localhost", "--server-port=0"]
    # This process has started MPI for itself, which must not pass for the server's.
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("PMIX_", "OMPI_MCA_ess", "OMPI_MCA_orte"))}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            ports = (re.search(r"Accepting connection.*:(\d+)", line) for line in server.stdout)
            yield int(next(filter(None, ports)).group(1))
            servermanager.ActiveConnection.Session.CloseSession()
            assert server.wait(60) == 0
        finally:
            server.send_signal(signal.SIGTERM)


def test_a_server_gives_what_one_process_gives(server_port, tmp_path):
    axes = [step * np.arange(size) for step, size in zip((0.25, -0.5, 2), SHAPE)]
    files = [write_netcdf(tmp_path / f"{step}.nc", BALL * step, *axes) for step in (1, 2, 3)]
    serial = session(files)
    assert simple.Connect("localhost", server_port).GetNumberOfDataPartitions() == 3
    remote = session(files)
    assert remote["seed"] == serial["seed"]
    assert_allclose(remote["times"], serial["times"], rtol=1e-9)
    assert_allclose(remote["blocks"], serial["times"], rtol=1e-9)
    assert_array_equal(remote["series"], serial["series"])
    assert len(serial["series"]) == BALL.size and serial["series"].min() == 0
    assert remote["path"] == serial["path"] > 0
    assert remote["area"] == pytest.approx(serial["area"], rel=1e-6)
    assert (remote["complaints"], remote["points after the error"]) == (1, 0)
    assert_array_equal(remote["labels"], serial["labels"])
    assert set(serial["labels"]) == {1, 2, 3, 4, 5}
