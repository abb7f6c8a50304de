"""Every filter announces its own active scalars, which VTK's imaging filters take on trust."""

import eikonal
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataObject, vtkDataSetAttributes
from vtkmodules.vtkImagingCore import vtkImageShiftScale
from vtkmodules.vtkImagingGeneral import vtkImageMedian3D

from Testing.Support.blocks import BALL, new, settings_for
from Testing.Support.images import add_array, array_of, image_of
from Testing.Support.meshes import box_of
from Testing.Support.series import Series
from Testing.Support.updates import configure, update

POINTS, CELLS = vtkDataObject.POINT, vtkDataObject.CELL
FILTERS = [("Speed", None, np.float32), ("Segmentation", None, np.int32)] + [
    (name, *precision) for name in ("ArrivalTime", "ArrivalTime4D", "Distance")
    for precision in (("Float", np.float32), ("Double", np.float64))]


def announced(algorithm, association):
    info = vtkDataObject.GetActiveFieldInformation(algorithm.GetOutputInformation(0), association,
                                                   vtkDataSetAttributes.SCALARS)
    return (info.Get(vtkDataObject.FIELD_ARRAY_TYPE()),
            info.Get(vtkDataObject.FIELD_NUMBER_OF_COMPONENTS()))


def connected(name, precision, image):
    source = Series([image] * 2)
    algorithm = configure(new(name), **settings_for(name, image),
                          InputConnection=source.GetOutputPort(),
                          **{"Precision": precision} if precision else {})
    return algorithm, source


def test_no_filter_is_left_out():
    names = {name[len("vtkEikonal"):] for name in dir(eikonal)
             if name.startswith("vtkEikonal")
             and not name.endswith(("Algorithm", "Reader", "Writer"))}
    filters = {name: new(name) for name in names}
    assert {name for name, _, _ in FILTERS} == {
        name for name, algorithm in filters.items()
        if algorithm.GetNumberOfInputPorts() and algorithm.GetNumberOfOutputPorts()
        and algorithm.GetOutputPortInformation(0).Get(vtkDataObject.DATA_TYPE_NAME())
        == "vtkImageData"}


@pytest.mark.parametrize("colour", [False, True])
@pytest.mark.parametrize("name, precision, dtype", FILTERS)
def test_imaging_filters_read_the_result_rightly(name, precision, dtype, colour):
    image = image_of(BALL.astype(np.int16), "Image")
    if colour:
        add_array(image.GetPointData(), "Image", np.stack([BALL.astype(np.uint8)] * 3, -1), 3)
    algorithm, source = connected(name, precision, image)
    median = configure(vtkImageMedian3D(), InputConnection=algorithm.GetOutputPort())
    median.SetKernelSize(3, 3, 3)
    scaled = configure(vtkImageShiftScale(), InputConnection=algorithm.GetOutputPort(), Scale=2)
    scaled.UpdateTimeStep(0)
    median.UpdateTimeStep(0)

    scalars = algorithm.GetOutput().GetPointData().GetScalars()
    values = array_of(algorithm.GetOutput(), scalars.GetName())
    assert values.dtype == dtype and np.ptp(values) > 0
    assert_allclose(vtk_to_numpy(scaled.GetOutput().GetPointData().GetScalars()),
                    2 * vtk_to_numpy(scalars))
    inner = np.s_[1:-1, 1:-1, 1:-1]
    assert_array_equal(array_of(median.GetOutput(), scalars.GetName())[inner],
                       ndimage.median_filter(values, 3)[inner])


@pytest.mark.parametrize("name, precision, dtype", FILTERS)
def test_a_cell_array_leaves_the_point_scalars_as_they_were(name, precision, dtype):
    image = image_of(BALL.astype(np.int16), "Image", cells=True)
    add_array(image.GetPointData(), "Colour", np.ones((*image.GetDimensions(), 3), np.uint8), 3)
    image.GetPointData().SetActiveScalars("Colour")
    algorithm, source = connected(name, precision, image)
    algorithm.SetInputArrayToProcess(0, 0, 0, CELLS, "Image")
    algorithm.UpdateInformation()
    before = [announced(algorithm, kind) for kind in (POINTS, CELLS)]
    output = update(algorithm).output
    scalars = [output.GetAttributes(kind).GetScalars() for kind in (POINTS, CELLS)]
    assert before == [(array.GetDataType(), array.GetNumberOfComponents()) for array in scalars]
    assert [vtk_to_numpy(array).dtype for array in scalars] == [np.uint8, dtype]


def test_with_a_surface_the_speed_decides_between_points_and_cells():
    image = image_of(BALL.astype(np.int16), "Image")
    add_array(image.GetCellData(), "Cells", np.ones(np.subtract(BALL.shape, 1)))
    distance = new("Distance")
    update(distance, image, SurfaceData=box_of((2, 2, 2), (6, 6, 6)), SpeedArray="Cells")
    scalars = [distance.GetOutput().GetAttributes(kind).GetScalars() for kind in (POINTS, CELLS)]
    assert [array.GetName() for array in scalars] == ["Image", "Distance"]
    assert [announced(distance, kind) for kind in (POINTS, CELLS)] == [
        (array.GetDataType(), 1) for array in scalars]
