"""Boxes, brushes and AcrossTime give the serial answer, bit for bit."""

import pytest
from eikonal import vtkEikonalSegmentation

from Testing.Parallel.pieces import RANK, assert_is_piece_of, attempt_piece, compare
from Testing.Support.images import image_of
from Testing.Support.phantoms import BEAT, column, dice, scan_of

IMAGES = [image_of(scan_of(BEAT)[..., step]) for step in range(4)]


def go_on(result, serial, time=None, **change):
    result = attempt_piece(result.algorithm, result.source, time, **change)
    serial = attempt_piece(serial.algorithm, serial.source, time, (0, 1), **change)
    assert_is_piece_of(result, serial)
    if RANK == 0:
        assert column(result.algorithm, "Volume") == column(serial.algorithm, "Volume")
    return serial["Segmentation"] > 0


def test_a_box_and_then_a_brush():
    both = compare(vtkEikonalSegmentation, IMAGES[0], BoxPoints=[3, 6, 6, 19, 22, 22])
    assert dice(both[1]["Segmentation"] > 0, BEAT[..., 0]) > 0.9
    assert not go_on(*both, BackgroundPoints=[11, 20, 14], BackgroundRadii=[2.5])[11, 18, 14]


@pytest.mark.parametrize("split", ["blocks", "first empty"])
def test_across_time(split):
    both = compare(vtkEikonalSegmentation, IMAGES, split, time=10, AcrossTime=True,
                   SeedPoints=[14, 14, 14], SeedSteps=[2])
    for step, change in ((3, {}), (0, dict(Growth=0.02)), (2, dict(SeedRadii=[2]))):
        assert dice(go_on(*both, 10 * step, **change), BEAT[..., step]) > 0.9
