"""vtkEikonalSegmentation with AcrossTime, on a ball that moves and pulses."""

import numpy as np
import pytest
from eikonal import vtkEikonalSegmentation as Segmentation
from numpy.testing import assert_allclose, assert_array_equal, assert_equal
from vtkmodules.vtkFiltersCore import vtkPassThrough

from Testing.Support.blocks import assert_is_part_of, cut, group, leaves_of
from Testing.Support.images import array_of, image_of, points_of
from Testing.Support.phantoms import BEAT, ball, column, dice, outputs_of, scan_of
from Testing.Support.series import Series, series_of, stacked
from Testing.Support.updates import attempt, configure, refusal, update

SCAN, STEPS = scan_of(BEAT), range(BEAT.shape[-1])
FIRST, LAST = [11, 14, 14], [22, 14, 14]  # Neither lies in the ball at the other's step.


def following(source, **properties):
    segmenter = configure(Segmentation(), InputConnection=source.GetOutputPort(), AcrossTime=True,
                          **properties)
    segmenter.source = source
    return segmenter


def assert_follows(segmenter, truth=BEAT):
    found = stacked(segmenter, "Segmentation") > 0
    assert min(dice(found[..., step], truth[..., step]) for step in STEPS) > 0.9


@pytest.mark.parametrize("marks", [
    dict(SeedPoints=FIRST),
    dict(SeedPoints=LAST, SeedSteps=[7]),
    dict(SeedData=points_of([LAST]), SeedSteps=[7], SeedRadii=[2]),
    dict(SeedArray="Painted"),
    dict(BoxPoints=[3, 6, 6, 19, 22, 22]),
    dict(BoxPoints=[13, 5, 5, 30, 23, 23], SeedPoints=LAST + FIRST, SeedSteps=[7, 0]),
])
def test_one_mark_follows_the_ball(marks):
    painted = np.zeros(BEAT.shape, np.uint8)
    painted[(*LAST, 7)] = 1
    assert_follows(following(series_of(SCAN, arrays={"Painted": painted}), **marks))


@pytest.mark.parametrize("port", range(3))
def test_each_output_has_the_step_that_it_is_asked_for(port):
    times = [0.5 + 0.1 * step for step in STEPS]
    segmenter = following(series_of(SCAN, times, spacing=(2, 2, 2)), SeedPoints=[22, 28, 28])
    segmenter.UpdateInformation()
    info = segmenter.GetOutputInformation(port)
    for step in (5, 0, 7, 2):
        info.Set(segmenter.GetExecutive().UPDATE_TIME_STEP(), times[step])
        segmenter.Update(port)
        found = array_of(segmenter.GetOutput(), "Segmentation") > 0
        assert dice(found, BEAT[..., step]) > 0.9
        assert_array_equal(array_of(segmenter.GetOutput(), "Speed"), SCAN[..., step])
        assert column(segmenter, "Volume").tolist() == [8 * found.sum()]
        assert_allclose(column(segmenter, "MeanIntensity"), SCAN[..., step][found].mean(), 1e-6)
        assert_allclose(segmenter.GetSurfaceOutput().GetCenter(), [22 + 3 * step, 28, 28], atol=2)


def test_time_and_growth_solve_nothing_and_a_click_reads_nothing():
    source = series_of(SCAN)
    segmenter = following(source, SeedPoints=FIRST)

    def times_at(step):
        segmenter.UpdateTimeStep(step)
        return segmenter.GetOutput().GetPointData().GetArray("ArrivalTime")

    times, count = times_at(3), column(segmenter, "VoxelCount")[0]
    assert source.reads == len(STEPS) + 1
    assert times_at(6) is not times and times_at(3) is times
    segmenter.SetGrowth(0.5)
    assert times_at(3) is times
    assert column(segmenter, "VoxelCount")[0] == round(count * 3**0.5)
    configure(segmenter, BackgroundPoints=[2, 2, 2])
    assert times_at(3) is not times
    assert source.reads == len(STEPS) + 3


def test_a_background_brush_holds_in_its_step():
    segmenter = following(series_of(SCAN), SeedPoints=FIRST, BackgroundPoints=[17, 19, 14],
                          BackgroundRadii=[2.5], BackgroundSteps=[4])
    found = stacked(segmenter, "Segmentation")
    assert not found[..., 4][ball((17, 19, 14), 2.5)].any() and found[(*FIRST, 0)]
    assert found[17, 14, 14, 4] and found[21, 14, 14, 7]


def test_a_reused_filter_gives_the_bits_of_a_new_one_on_any_number_of_threads():
    mask = (np.indices(BEAT.shape)[1] < 18).astype(np.uint8)
    source = series_of(SCAN, arrays={"Other": SCAN[:, :, ::-1], "Mask": mask})
    reused, settings = following(source), {}
    for change in (dict(SeedPoints=FIRST), dict(SeedPoints=FIRST + LAST, SeedSteps=[0, 7]),
                   dict(MaskArray="Mask"), dict(AcrossTime=False), dict(AcrossTime=True),
                   dict(ImageArray="Other"), dict(SeedData=points_of([LAST, FIRST]),
                                                  SeedSteps=[6, 1]), dict(SeedSteps=[7, 0])):
        settings.update(change)
        new = configure(following(source, NumberOfThreads=1), **settings)
        for segmenter in (configure(reused, **change), new):
            segmenter.UpdateTimeStep(4)
        assert_equal(outputs_of(reused), outputs_of(new), str(change))


def test_a_change_upstream_is_gathered_again():
    source, other = series_of(SCAN), series_of(SCAN[..., ::-1])
    passing = configure(vtkPassThrough(), InputConnection=source.GetOutputPort())
    segmenter = following(passing, SeedPoints=[16, 14, 14], SeedSteps=[3])
    assert_follows(segmenter)
    passing.SetInputConnection(other.GetOutputPort())
    assert_follows(segmenter, BEAT[..., ::-1])
    other.images = source.images
    other.Modified()
    assert_follows(segmenter)


def test_without_time_steps_it_is_the_plain_segmentation():
    plain, across = Segmentation(), Segmentation()
    update(plain, image_of(SCAN[..., 0]), SeedPoints=FIRST)
    update(across, image_of(SCAN[..., 0]), SeedPoints=FIRST, AcrossTime=True)
    assert_equal(outputs_of(across), outputs_of(plain))


def test_a_seed_meets_the_walls_of_its_own_step():
    scan = SCAN.copy()
    scan[11, 14, 14, 1] = 9.96921e36
    result = attempt(following(series_of(scan), SeedPoints=FIRST + FIRST, SeedSteps=[1, 0]))
    assert len(result.warnings) == 2 and not result.errors
    assert "at 1 voxel" in result.warnings[0] and "in a wall" in result.warnings[1]


@pytest.mark.parametrize("settings, words", [
    (dict(SeedSteps=[8]), "SeedSteps holds 8"),
    (dict(SeedSteps=[0, 1]), "SeedSteps has 2 values for 1"),
    (dict(BackgroundSteps=[-1]), "BackgroundSteps holds -1"),
    (dict(BackgroundSteps=[0, 1]), "BackgroundSteps has 2 values for 1"),
])
def test_bad_steps_are_refused(settings, words):
    segmenter = following(series_of(SCAN), SeedPoints=FIRST, BackgroundPoints=[1, 1, 1])
    assert words in refusal(segmenter, **settings)
    assert segmenter.GetTableOutput().GetNumberOfRows() == 0
    assert_follows(configure(segmenter, SeedSteps=[], BackgroundSteps=[]))


def test_a_step_on_another_grid_is_named():
    source = Series([image_of(SCAN[..., 0]), image_of(SCAN[..., 1], spacing=(2, 1, 1))])
    assert refusal(following(source, SeedPoints=FIRST)).startswith("Step 1, ")


def test_blocks_are_one_image():
    source = series_of(SCAN)
    blocks = Series([group(cut(image, (0, 0, 0), (15, 27, 27)),
                           cut(image, (15, 0, 0), (39, 27, 27))) for image in source.images])
    whole, joined = following(source, SeedPoints=FIRST), following(blocks, SeedPoints=FIRST)
    for step in (6, 1):
        whole.UpdateTimeStep(step)
        joined.UpdateTimeStep(step)
        for block in leaves_of(joined.GetOutputDataObject(0)):
            assert_is_part_of(block, whole.GetOutput(), ["Segmentation", "ArrivalTime"])
