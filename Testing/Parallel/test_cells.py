"""A Surface, or Seeds of cells, spread over the ranks, gives the serial answer."""

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalDistance, vtkEikonalSegmentation
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline
from vtkmodules.vtkFiltersSources import vtkSphereSource

from Testing.Parallel.pieces import RANK, RANKS, Source, assert_is_piece_of, attempt_piece
from Testing.Support.images import image_of
from Testing.Support.meshes import box_distance, centres_of, mesh_of, wavy_ring
from Testing.Support.updates import configure

SPEEDS = np.random.default_rng(0).uniform(1, 2, (13, 11, 12))
IMAGE = image_of(SPEEDS)
POINTS, TRIANGLES = wavy_ring(12, 5)
SHARES = {"dealt": lambda cells: cells[RANK::RANKS],
          "all on last": lambda cells: cells if RANK == RANKS - 1 else [],
          "all on each": lambda cells: cells}


class Ring(VTKPythonAlgorithmBase):
    """Gives this rank's share of the ring's triangles."""

    def __init__(self, share, triangles=TRIANGLES, points=6 + 7 * POINTS):
        super().__init__(nInputPorts=0, outputType="vtkPolyData")
        self.share, self.triangles, self.points = share, triangles, points

    def RequestInformation(self, request, inputs, outputs):
        outputs.GetInformationObject(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        return 1

    def RequestData(self, request, inputs, outputs):
        info = outputs.GetInformationObject(0)
        is_split = info.Get(Pipeline.UPDATE_NUMBER_OF_PIECES()) > 1
        cells = SHARES[self.share](self.triangles) if is_split else self.triangles
        vtkPolyData.GetData(info).ShallowCopy(
            mesh_of(self.points, cells, StartTime=self.points[:, 0] / 10))
        return 1


def compare_with(kind, make_cells, image=IMAGE, tolerance=1e-5, **properties):
    results = []
    for piece in ((0, 1), (RANK, RANKS)):
        algorithm, cells = kind(), make_cells()
        algorithm.SetInputConnection(1, cells.GetOutputPort())
        results.append(attempt_piece(algorithm, Source(image), piece=piece, **properties))
    assert_is_piece_of(results[1], results[0], tolerance)
    return results[0]


@pytest.mark.parametrize("share", SHARES)
@pytest.mark.parametrize("speeds", [{}, {"SpeedArray": "Speed"}])
def test_a_surface_is_closed_across_ranks(share, speeds):
    serial = compare_with(vtkEikonalDistance, lambda: Ring(share), **speeds)
    assert not serial.warnings and serial["Distance"].min() < 0


def test_the_pieces_of_a_sphere_source():
    serial = compare_with(vtkEikonalDistance, lambda: configure(
        vtkSphereSource(), Center=(6, 5, 6), Radius=4.5, ThetaResolution=24, PhiResolution=24))
    assert serial["Distance"][6, 5, 6] == pytest.approx(-4.5, abs=0.1)


@pytest.mark.parametrize("split", ["blocks", "ghosts", "all on each"])
def test_a_solid_has_no_faces_between_its_pieces(split):
    solid = image_of(np.ones((8, 7, 9)), origin=(2.5, 2, 1.25))
    serial = compare_with(vtkEikonalDistance, lambda: Source(solid, split))
    exact = box_distance(centres_of(IMAGE), (2.5, 2, 1.25), (9.5, 8, 9.25))
    assert np.allclose(serial["Distance"], exact, atol=1e-5)


def test_an_image_without_arrays():
    bare = IMAGE.NewInstance()
    bare.CopyStructure(IMAGE)
    assert compare_with(vtkEikonalDistance, lambda: Ring("dealt"), bare)["Reached"].all()


@pytest.mark.parametrize("share", SHARES)
@pytest.mark.parametrize("solver", ["Auto", "FMM"])
def test_seeds_from_cells(share, solver):
    serial = compare_with(vtkEikonalArrivalTime, lambda: Ring(share), SeedFrom="Cells",
                          Solver=solver, ComputeLabels=True)
    assert not serial.warnings and (serial["Label"] == 1).all()


def test_a_solid_among_walls():
    image, solid = image_of(SPEEDS * (SPEEDS > 1.1)), image_of(np.ones((8, 7, 9)))
    serial = compare_with(vtkEikonalArrivalTime, lambda: Source(solid), image, SeedFrom="Cells")
    assert f"{(SPEEDS[:8, :7, :9] <= 1.1).sum()} in walls are skipped" in serial.warnings[-1]
    assert np.array_equal(serial["ArrivalTime"][:8, :7, :9] == 0, SPEEDS[:8, :7, :9] > 1.1)


def test_segmentation_from_cells():
    image = image_of(100.0 * (np.linalg.norm(centres_of(IMAGE) - 6, axis=-1) < 4.5))
    serial = compare_with(vtkEikonalSegmentation,
                          lambda: Ring("all on last", points=6 + 3 * POINTS), image,
                          SeedFrom="Cells")
    assert serial["Segmentation"][6, 6, 6] == 1


def test_large_cells_on_any_rank_get_the_warning():
    serial = compare_with(vtkEikonalArrivalTime, lambda: Ring(
        "all on last", [(0, 1, 2)], np.array([(0, 0, 0), (9, 0, 0), (0, 9, 9.0)])))
    assert "set SeedFrom to Cells" in serial.warnings[0]


def test_a_bad_point_on_one_rank_fails_all():
    serial = compare_with(vtkEikonalDistance, lambda: Ring(
        "all on last", [(0, 1, 2)], np.array([(0, 0, 0), (9, np.inf, 0), (0, 9, 9)])))
    assert "finite points" in serial.errors[0]
