"""Blocks dealt out to the ranks, and rectilinear grids in pieces, give the serial answer."""

import itertools

import numpy as np
import pytest
from eikonal import vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalSegmentation
from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Parallel.pieces import RANK, RANKS, SPLITS, Source, attempt_piece, cropped
from Testing.Support.blocks import (BALL, RADII, added_names, assert_is_part_of, assert_same_shapes,
                                    cut, group, leaves_of, new, rectilinear, settings_for)
from Testing.Support.images import add_array, array_of, field_of, image_of
from Testing.Support.series import Series
from Testing.Support.updates import update

# Each says whether this rank has the block of a number.
DEALS = {"in turn": lambda number: number % RANKS == RANK,
         "all on last": lambda number: RANK == RANKS - 1,
         "all on each": lambda number: True}


class Pieces(Series):
    """Each rank serves what it was given."""

    def __init__(self, steps, whole=None):
        super().__init__(steps)
        self.whole = whole

    def RequestInformation(self, request, inputs, outputs):
        super().RequestInformation(request, inputs, outputs)
        info = outputs.GetInformationObject(0)
        info.Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)
        if self.whole is not None:
            info.Set(Pipeline.WHOLE_EXTENT(), self.whole, 6)
        return 1


def dealt(blocks, deal="in turn"):
    return group(*(block if DEALS[deal](number) else None for number, block in enumerate(blocks)))


def eighths(image):
    ranges = [[(0, 5), (5, size - 1)] for size in image.GetDimensions()]
    return [cut(image, *np.transpose(box), own_origin=True) for box in itertools.product(*ranges)]


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("deal", DEALS)
@pytest.mark.parametrize("name", ["ArrivalTime", "Distance", "Segmentation", "Speed"])
def test_blocks(name, deal, cells):
    image = image_of(BALL, "Image", (1, 2, 0.5), cells=cells, direction=np.eye(3)[[1, 2, 0]])
    settings, given = settings_for(name, image), dealt(eighths(image), deal)
    whole = update(new(name), image, **settings).output
    result = attempt_piece(new(name), Pieces([given]), **settings)
    assert not result.errors + result.warnings
    assert len(leaves_of(result.output)) == len(leaves_of(given))
    for block in leaves_of(result.output):
        assert_is_part_of(block, whole, added_names(whole, image))
    if name == "ArrivalTime":
        assert field_of(result.output, "ReachedCount") == BALL.size


def test_paths_and_tables_stay_on_the_first_rank():
    image = image_of(BALL)
    source, settings = Pieces([dealt(eighths(image))]), settings_for("MinimalPath", image)
    paths = attempt_piece(new("MinimalPath"), source, **settings).output
    table = attempt_piece(vtkEikonalSegmentation(), source,
                          SeedPoints=[6, 5, 6]).algorithm.GetTableOutput()
    if RANK == 0:
        assert_same_shapes(paths, update(new("MinimalPath"), image, **settings).output)
        assert table.GetValueByName(0, "VoxelCount").ToInt() == (RADII < 4).sum()
    else:
        assert paths.GetNumberOfPoints() == table.GetNumberOfRows() == 0


def test_blocks_in_4d():
    images = [image_of(BALL * factor) for factor in (1, 2, 3)]
    whole = attempt_piece(vtkEikonalArrivalTime4D(), Source(images), 20, (0, 1),
                          SeedPoints=[1, 2, 3]).output
    result = attempt_piece(vtkEikonalArrivalTime4D(),
                           Pieces([dealt(eighths(image)) for image in images]), 2,
                           SeedPoints=[1, 2, 3])
    assert leaves_of(result.output)
    for block in leaves_of(result.output):
        assert_is_part_of(block, whole, ["ArrivalTime"])


def test_hidden_voxels_and_other_grids_on_other_ranks():
    blocks = [image_of(np.ones(3), origin=(x, 0, 0)) for x in (0, 3, -0.5, 20.25)]
    add_array(blocks[1].GetPointData(), "vtkGhostType", np.array([0, 2, 0], np.uint8))
    result = attempt_piece(vtkEikonalArrivalTime(), Pieces([dealt(blocks)]), SeedPoints=[0, 0, 0])
    assert sum("3 different grids" in warning for warning in result.warnings) == (RANK == 0)
    reached = [array_of(block, "Reached").sum() if block.GetNumberOfPoints() else None
               for block in leaves_of(result.output)]
    assert reached == [3, 1, 3, None][RANK::RANKS]


def pieces_of_grid(image, split, spoil=0.0):
    piece = cropped(image, SPLITS[split](image.GetExtent()))
    grid = rectilinear(piece, np.float32)
    if piece.GetNumberOfPoints() > 0 and piece.GetExtent()[5] == image.GetExtent()[5]:
        along = grid.GetZCoordinates()
        along.SetValue(along.GetMaxId(), along.GetValue(along.GetMaxId()) + spoil)
    return Pieces([grid], image.GetExtent())


@pytest.mark.parametrize("split", ["blocks", "slabs", "reversed", "first empty", "all on last"])
@pytest.mark.parametrize("name", ["ArrivalTime", "Speed"])
def test_a_rectilinear_grid(name, split):
    image = image_of(BALL, "Image", (0.1, -0.3, 0.7), origin=(3.3, 0, -1), start=(2, -4, 0))
    settings, source = settings_for(name, image), pieces_of_grid(image, split)
    whole = update(new(name), rectilinear(image, np.float32), **settings).output
    result = attempt_piece(new(name), source, **settings)
    assert not result.errors + result.warnings
    assert result.output.GetNumberOfPoints() == source.images[0].GetNumberOfPoints()
    assert result.algorithm.GetOutputInformation(0).Get(vtkDataObject.SPACING()) == (
        whole.GetSpacing())
    if result.output.GetNumberOfPoints() > 0:
        assert_is_part_of(result.output, whole, added_names(whole, image))
    if name == "ArrivalTime" and split == "blocks" and RANKS > 1:
        assert field_of(result.output, "Rounds") > 0


def test_a_grids_place_is_announced_before_an_update():
    image = image_of(BALL, spacing=(2, -1, 3), origin=(5, 6, 7))
    source, speed = pieces_of_grid(image, "blocks"), new("Speed")
    speed.SetInputConnection(source.GetOutputPort())
    speed.UpdateInformation()
    announced = speed.GetOutputInformation(0)
    assert announced.Get(vtkDataObject.ORIGIN()) == (5, 6, 7)
    assert announced.Get(vtkDataObject.SPACING()) == (2, -1, 3)


def test_an_uneven_step_on_one_rank_is_refused_on_all():
    result = attempt_piece(vtkEikonalArrivalTime(), pieces_of_grid(image_of(BALL), "blocks", 0.5),
                           SeedPoints=[0, 0, 0])
    assert ["uneven steps along z" in error for error in result.errors] == [True] * (RANK == 0)
    assert result.output.GetNumberOfPoints() == 0
