"""Image blocks on one grid give the answer of the uncut image."""

import itertools

import nibabel
import numpy as np
import pytest
from eikonal import (vtkEikonalArrivalTime, vtkEikonalArrivalTime4D, vtkEikonalFronts,
                     vtkEikonalMinimalPath, vtkEikonalNIfTIWriter, vtkEikonalSegmentation)
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import (vtkCompositeDataSet, vtkMultiPieceDataSet,
                                           vtkPartitionedDataSet, vtkPartitionedDataSetCollection)
from vtkmodules.vtkFiltersSources import vtkCubeSource

from Testing.Support.blocks import (BALL, RADII, SHAPE, added_names, assert_is_part_of,
                                    assert_same_shapes, cut, group, leaves_of, new, rectilinear,
                                    settings_for)
from Testing.Support.images import add_array, array_of, field_of, image_of, points_of
from Testing.Support.series import Series
from Testing.Support.updates import attempt, refusal, update

IMAGE_FILTERS = ["ArrivalTime", "Distance", "Segmentation", "Speed"]


def halves(image, reach=0, **options):
    """They share the points at x = 5, and each reaches that much farther."""
    last = np.subtract(image.GetDimensions(), 1)
    return [cut(image, (0, 0, 0), (5 + reach, *last[1:]), **options),
            cut(image, (5 - reach, 0, 0), last, **options)]


def line(first, count, spacing=1, speed=1.0, **options):
    return image_of(np.full(count, speed), origin=(first, 0, 0), spacing=(spacing, 1, 1), **options)


def times_of(result):
    return [array_of(block).tolist() for block in leaves_of(result.output)]


def check_against_uncut(name, image, composite):
    settings = settings_for(name, image)
    whole = update(new(name), image, **settings).output
    output = update(new(name), composite, **settings).output
    assert output.GetClassName() == composite.GetClassName()
    assert len(leaves_of(output)) == len(leaves_of(composite)) > 1
    for block, given in zip(leaves_of(output), leaves_of(composite)):
        assert (block.GetExtent(), block.GetBounds()) == (given.GetExtent(), given.GetBounds())
        assert_is_part_of(block, whole, added_names(whole, image))
    return output


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("name", IMAGE_FILTERS)
@pytest.mark.parametrize("seed", range(8))
def test_any_cut_of_any_image(name, cells, seed):
    random = np.random.default_rng(seed)
    image = image_of(BALL, "Image", cells=cells, start=random.integers(-9, 9, 3).tolist(),
                     spacing=random.choice([-1, 0.7, 1.1], 3), origin=random.uniform(-99, 99, 3),
                     direction=Rotation.random(random_state=seed).as_matrix())
    ranges = []
    for size in image.GetDimensions():
        middle = random.integers(3, size - 3)
        # Blocks of points may also meet without sharing any.
        ranges.append([(0, middle + random.integers(0 if cells else -1, 3)), (middle, size - 1)])
    blocks = [cut(image, *np.transpose(box), own_origin=random.random() < 0.5)
              for box in itertools.product(*ranges)]
    check_against_uncut(name, image, group(*(blocks[i] for i in random.permutation(8))))


def partitioned(*blocks, kind=vtkPartitionedDataSet):
    composite = kind()
    for number, block in enumerate(blocks):
        composite.SetPartition(number, block)
    return composite


def collection(*blocks):
    composite = vtkPartitionedDataSetCollection()
    for number, block in enumerate(blocks):
        composite.SetPartitionedDataSet(number, partitioned(block))
    return composite


@pytest.mark.parametrize("tree", [
    partitioned, collection, lambda a, b: group(None, group(group(a), None), b),
    lambda a, b: group(partitioned(a, b, kind=vtkMultiPieceDataSet)),
    lambda a, b: group(a, rectilinear(b))])
def test_any_tree(tree):
    image = image_of(BALL)
    check_against_uncut("ArrivalTime", image, tree(*halves(image)))


def test_the_blocks_keep_their_names_and_arrays_and_get_the_field_data():
    given = group(line(0, 4), line(3, 4))
    given.GetMetaData(1).Set(vtkCompositeDataSet.NAME(), "East")
    add_array(given.GetBlock(1).GetPointData(), "Own", np.arange(4))
    output = update(vtkEikonalArrivalTime(), given, SeedPoints=[0, 0, 0]).output
    assert output.GetMetaData(1).Get(vtkCompositeDataSet.NAME()) == "East"
    for name in ("Own", "Speed"):
        assert (output.GetBlock(1).GetPointData().GetArray(name)
                is given.GetBlock(1).GetPointData().GetArray(name))
    assert [field_of(data, "ReachedCount") for data in [output, *leaves_of(output)]] == [7, 7, 7]
    assert not given.GetBlock(1).GetPointData().HasArray("ArrivalTime")


def test_slices_make_a_volume():
    image = image_of(BALL)
    check_against_uncut("ArrivalTime", image, group(
        *(cut(image, (0, 0, k), (12, 10, k), own_origin=True) for k in range(SHAPE[2]))))


@pytest.mark.parametrize("cells", [False, True])
def test_ghost_levels_give_way_to_their_owners(cells):
    image = image_of(BALL, cells=cells)
    blocks = halves(image, reach=2)
    for block, real in zip(blocks, halves(image)):
        block.GenerateGhostArray(list(real.GetExtent()))
        attributes = block.GetCellData() if cells else block.GetPointData()
        vtk_to_numpy(attributes.GetScalars())[vtk_to_numpy(attributes.GetGhostArray()) != 0] = 77
    check_against_uncut("ArrivalTime", image, group(*blocks))


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("name", IMAGE_FILTERS)
def test_a_gap_is_a_wall(name, cells):
    """A quarter of the image is missing. In whole numbers, the gap cannot hold NaN."""
    mask = np.ones(SHAPE)
    mask[8:, 7:] = 0
    image = image_of(BALL.astype(np.int16), "Image", cells=cells, Mask=mask)
    last = np.subtract(image.GetDimensions(), 1)
    blocks = group(cut(image, (0, 0, 0), (7 + cells, *last[1:])),
                   cut(image, (7, 0, 0), (last[0], 6 + cells, last[2])))
    whole = update(new(name), image, MaskArray="Mask", **settings_for(name, image)).output
    for block in leaves_of(update(new(name), blocks, **settings_for(name, image)).output):
        assert_is_part_of(block, whole, added_names(whole, image))


def test_no_front_crosses_a_gap_or_starts_in_it():
    apart = group(line(0, 3), line(4, 3))
    output = update(vtkEikonalArrivalTime(), apart, SeedPoints=[0, 0, 0]).output
    assert [array_of(block, "Reached").sum() for block in leaves_of(output)] == [3, 0]
    assert "in a wall" in refusal(vtkEikonalArrivalTime(), apart, SeedPoints=[3, 0, 0])


def test_a_hidden_voxel_is_a_wall_unless_another_block_shows_it():
    hiding = line(0, 5)
    add_array(hiding.GetPointData(), "vtkGhostType", np.array([0, 0, 0, 2, 0], np.uint8))
    for other, reached in ((line(4, 3), 3), (line(3, 4), 7)):
        output = update(vtkEikonalArrivalTime(), group(other, hiding), SeedPoints=[0, 0, 0]).output
        assert field_of(output, "ReachedCount") == reached


def test_a_hidden_point_hides_its_cells():
    hiding = line(0, 4, cells=True)
    add_array(hiding.GetPointData(), "vtkGhostType", np.array([0, 0, 0, 2, 0], np.uint8))
    output = update(vtkEikonalArrivalTime(), group(hiding, line(4, 3, cells=True)),
                    SeedPoints=[0.5, 0, 0]).output
    assert field_of(output, "ReachedCount") == 2


def test_a_lone_block_keeps_the_roles_of_its_arrays():
    image = image_of(np.ones(4))
    add_array(image.GetPointData(), "Flow", np.tile([0, 4.0, 0], (4, 1)), 3)
    image.GetPointData().SetActiveVectors("Flow")
    solver = vtkEikonalArrivalTime()
    solver.SetInputArrayToProcess(0, 0, 0, 0, image.GetPointData().VECTORS)
    block, = leaves_of(update(solver, group(image), SeedPoints=[0, 0, 0]).output)
    assert array_of(block).tolist() == [0, 0.25, 0.5, 0.75]


def test_blocks_too_far_apart_for_the_memory_are_refused():
    far = image_of(np.ones((2, 2, 2)), origin=(9e8, 9e8, 9e8))
    assert "too little memory" in refusal(vtkEikonalArrivalTime(), group(image_of(BALL), far),
                                          SeedPoints=[0, 0, 0])


def test_paths_surfaces_and_tables_are_those_of_the_uncut_image():
    image = image_of(BALL)
    blocks = group(*halves(image, own_origin=True))
    assert_same_shapes(*(update(vtkEikonalMinimalPath(), data,
                                **settings_for("MinimalPath", image)).output
                         for data in (blocks, image)))
    found, expected = vtkEikonalSegmentation(), vtkEikonalSegmentation()
    update(found, blocks, SeedPoints=[6, 5, 6])
    update(expected, image, SeedPoints=[6, 5, 6])
    assert_same_shapes(found.GetSurfaceOutput(), expected.GetSurfaceOutput())
    assert found.GetTableOutput().GetValueByName(0, "VoxelCount").ToInt() == (RADII < 4).sum()


@pytest.mark.parametrize("cells", [False, True])
def test_fronts_cross_between_blocks_and_leave_out_a_gap(cells):
    times = update(vtkEikonalArrivalTime(), image_of(np.ones(SHAPE), cells=cells),
                   SeedPoints=[6, 5, 6]).output
    left, right = halves(times)
    whole = update(vtkEikonalFronts(), times, Times=[3]).output
    for data in (group(left, right), rectilinear(times)):
        assert_same_shapes(update(vtkEikonalFronts(), data, Times=[3]).output, whole)
    last = np.subtract(times.GetDimensions(), 1)
    apart = update(vtkEikonalFronts(), group(left, cut(times, (7, 0, 0), last)), Times=[3]).output
    x = vtk_to_numpy(apart.GetPoints().GetData())[:, 0]
    assert (x < 5).any() and (x > 7).any() and not ((x > 5) & (x < 7)).any()


def test_growth_does_not_solve_again_but_new_values_do():
    blocks, solver = group(*halves(image_of(BALL))), vtkEikonalSegmentation()
    update(solver, blocks, SeedPoints=[6, 5, 6])

    def volume():
        return solver.GetTableOutput().GetValueByName(0, "Volume").ToDouble()

    # Nothing tells the pipeline of these values, so only a new solve would see them.
    for part, smaller in zip(leaves_of(blocks), halves(image_of(BALL - 100 * (RADII >= 3)))):
        vtk_to_numpy(part.GetPointData().GetScalars())[:] = np.maximum(
            vtk_to_numpy(smaller.GetPointData().GetScalars()), 5)
    update(solver, Growth=1e-9)
    assert volume() == (RADII < 4).sum()
    blocks.Modified()
    update(solver)
    assert volume() == (RADII < 3).sum()


def test_the_seeds_may_be_blocks_too():
    seeds = group(points_of([0, 0, 0]), group(points_of([6, 0, 0], StartTime=[1.0])))
    result = update(vtkEikonalArrivalTime(), group(line(0, 4), line(3, 4)), SeedData=seeds)
    assert times_of(result) == [[0, 1, 2, 3], [3, 3, 2, 1]]


def test_the_distance_from_a_surface_needs_no_array_in_the_blocks():
    image, box = image_of(BALL), vtkCubeSource()
    image.GetPointData().Initialize()
    box.SetBounds(2, 10, 2, 8, 2, 10)
    box.Update()
    whole = update(new("Distance"), image, SurfaceData=box.GetOutput())
    assert whole["Distance"][6, 5, 6] == pytest.approx(-3, abs=0.3)
    output = update(new("Distance"), group(*halves(image)),
                    SurfaceData=group(box.GetOutput())).output
    assert len(leaves_of(output)) == 2
    for block in leaves_of(output):
        assert_is_part_of(block, whole.output, ["Distance"])


def test_one_filter_takes_an_image_then_blocks_then_a_grid():
    solver = vtkEikonalArrivalTime()
    for _ in range(2):
        assert update(solver, line(0, 4), SeedPoints=[0, 0, 0])["ArrivalTime"][3] == 3
        assert times_of(update(solver, group(line(0, 2), line(2, 2)))) == [[0, 1], [2, 3]]
        assert times_of(update(solver, collection(line(0, 3)))) == [[0, 1, 2]]
        assert update(solver, rectilinear(line(0, 6)))["ArrivalTime"][5] == 5


@pytest.mark.parametrize("other", [line(0, 3, spacing=2), line(-0.5, 4), line(2, 3, spacing=-1)])
def test_blocks_on_different_grids_are_solved_each_alone(other):
    result = attempt(vtkEikonalArrivalTime(), group(line(0, 3), other, line(2, 3)),
                     SeedPoints=[0, 0, 0])
    assert not result.errors
    assert len(result.warnings) == 1
    assert "2 different grids, which are solved each alone" in result.warnings[0]
    places = [abs(other.GetPoint(i)[0]) for i in range(other.GetNumberOfPoints())]
    assert times_of(result) == [[0, 1, 2], places, [2, 3, 4]]


def test_flat_cells_share_a_grid_only_within_their_plane():
    lower, upper = (image_of(np.ones((3, 3)), cells=True, origin=(0, 0, z)) for z in (0, 1))
    result = attempt(vtkEikonalArrivalTime(), group(lower, upper), SeedPoints=[0.5, 0.5, 0])
    assert ["2 different grids" in warning for warning in result.warnings] == [True]
    assert [times[0] for times in times_of(result)] == [[0, 1, 2]] * 2


def test_a_grid_without_a_seed_is_empty_and_named():
    blocks = group(line(0, 3), line(10.5, 3))
    result = attempt(vtkEikonalArrivalTime(), blocks, SeedPoints=[0, 0, 0])
    assert not result.errors
    assert "from (10.5, 0, 0) to (12.5, 0, 0) have no result. Every seed" in result.warnings[-1]
    assert [block.GetNumberOfPoints() for block in leaves_of(result.output)] == [3, 0]
    assert "Every seed is outside" in refusal(vtkEikonalArrivalTime(), blocks, SeedPoints=[7, 0, 0])


def test_different_grids_each_add_their_objects_and_paths():
    blocks = group(image_of(BALL), image_of(BALL, spacing=(2, 2, 2), origin=(-6, -5, -6)))
    solver = vtkEikonalSegmentation()
    for growth in (0, 1e-9):
        assert not attempt(solver, blocks if growth == 0 else None, SeedPoints=[6, 5, 6],
                           Growth=growth).errors
        assert_array_equal(vtk_to_numpy(solver.GetTableOutput().GetColumnByName("Volume")),
                           np.multiply([1, 8], (RADII < 4).sum()))
    paths = attempt(vtkEikonalMinimalPath(), group(line(0, 5), line(0, 5, spacing=2)),
                    SeedPoints=[0, 0, 0], TargetPoints=[4, 0, 0, 8, 0, 0]).output
    assert_allclose(vtk_to_numpy(paths.GetCellData().GetArray("Length")), [4, 4, 8])
    assert_array_equal(vtk_to_numpy(paths.GetFieldData().GetArray("TargetStatus")), [0, 2, 0, 0])


def test_overlapping_blocks_that_disagree_get_a_warning():
    result = attempt(vtkEikonalArrivalTime(), group(line(0, 4), line(2, 3, speed=0.5)),
                     SeedPoints=[0, 0, 0])
    assert result.warnings == ['The blocks overlap, and differ in 2 values of "Speed". '
                               'The last block counts there.']
    assert times_of(result) == [[0, 1, 3, 5], [3, 5, 7]]
    update(vtkEikonalArrivalTime(), group(line(0, 4), line(3, 3, speed=1 + 1e-7)),
           SeedPoints=[0, 0, 0])


def test_an_array_may_change_its_type_between_blocks():
    blocks = group(image_of(np.ones(2, np.uint8)), line(2, 2, speed=0.5))
    assert times_of(update(vtkEikonalArrivalTime(), blocks, SeedPoints=[0, 0, 0])) == [
        [0, 1], [3, 5]]


def test_an_array_that_some_blocks_lack_is_refused():
    ones = np.ones(3)
    solver = vtkEikonalArrivalTime()
    assert 'the array "Other", which another block lacks' in refusal(
        solver, group(line(0, 3), line(2, 3, name="Other", Speed=ones)), SeedPoints=[0, 0, 0])
    assert times_of(update(solver, SpeedArray="Speed")) == [[0, 1, 2], [2, 3, 4]]
    assert 'Only some blocks have the array "Other"' in refusal(solver, MaskArray="Other")


def test_other_data_is_passed_on_with_a_warning():
    cloud = points_of([1, 2, 3])
    result = attempt(vtkEikonalArrivalTime(), group(cloud, line(0, 3)), SeedPoints=[0, 0, 0])
    assert result.warnings == ["1 block is not an image, and takes no part."]
    assert result.output.GetBlock(0).GetPoint(0) == (1, 2, 3)
    assert_array_equal(array_of(result.output.GetBlock(1)), [0, 1, 2])
    for nothing in (group(cloud), group()):
        assert "No block of the input is an image" in refusal(vtkEikonalArrivalTime(), nothing)


def test_a_writer_takes_one_grid(tmp_path):
    writer, path = vtkEikonalNIfTIWriter(), tmp_path / "joined.nii"
    assert "2 different grids" in refusal(writer, group(line(0, 3), line(0.5, 3)),
                                          FileName=str(path))
    assert not path.exists()
    update(writer, group(*halves(image_of(BALL), own_origin=True)))
    assert_array_equal(nibabel.load(path).get_fdata(), BALL)


def at_each_step(solver, source, **settings):
    solver.SetInputConnection(source.GetOutputPort())
    results = [attempt(solver, **settings)]
    for time in source.times[1:]:
        solver.GetOutputInformation(0).Set(solver.GetExecutive().UPDATE_TIME_STEP(), time)
        results.append(attempt(solver))
    return results


@pytest.mark.parametrize("name", ["ArrivalTime", "ArrivalTime4D"])
def test_a_time_series(name):
    images = [image_of(BALL * factor, "Image") for factor in (1, 2, 3)]
    settings = settings_for(name, images[0])
    source = Series([group(*halves(image)) for image in images])
    for found, whole in zip(at_each_step(new(name), source, **settings),
                            at_each_step(new(name), Series(images), **settings)):
        assert not found.warnings + found.errors and len(leaves_of(found.output)) == 2
        for block in leaves_of(found.output):
            assert_is_part_of(block, whole.output, added_names(whole.output, images[0]))


def test_each_grid_has_its_own_solve_in_4d():
    source = Series([group(line(0, 3), line(10.5, 3), line(0, 3, spacing=2))] * 3)
    results = at_each_step(vtkEikonalArrivalTime4D(), source, SeedPoints=[0, 0, 0], StepLength=5)
    assert sum("3 different grids" in warning for warning in results[0].warnings) == 1
    for step, result in enumerate(results):
        fine, seedless, coarse = leaves_of(result.output)
        assert not result.errors and "have no result. Every seed" in result.warnings[-1]
        assert array_of(fine)[0] == array_of(coarse)[0] == 5 * step
        assert seedless.GetNumberOfPoints() == 0
    assert [array_of(results[0].output.GetBlock(i))[2] for i in (0, 2)] == [2, 4]
