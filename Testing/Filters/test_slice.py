"""vtkEikonalSlice, which cuts out what a view shows, and the ranges of the plugin's arrays."""

import itertools

import eikonal
import numpy as np
import pytest
from nibabel.affines import apply_affine
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support import nifti
from Testing.Support.images import field_of, image_of
from Testing.Support.updates import attempt, update

VALUES = np.random.default_rng(0).normal(size=(5, 6, 7)).astype("f4")
TOWARDS = dict(zip("RASLPI", np.vstack([np.eye(3), -np.eye(3)])))


def cut(image, **properties):
    table = update(eikonal.vtkEikonalSlice(), image, **properties).output
    fields = table.GetFieldData()
    names = filter(fields.GetArray, ("Axes", "IndexToWorld", "Right", "Up", "Percentiles"))
    found = {name: vtk_to_numpy(fields.GetArray(name)) for name in names}
    return {**found, "Value": vtk_to_numpy(table.GetColumnByName("Value")),
            "Sides": field_of(table, "Sides"), "Plane": field_of(table, "Plane")}


@pytest.mark.parametrize("order", itertools.permutations(range(3)))
def test_any_stored_order_is_shown_upright_with_its_true_sides(order, tmp_path):
    random = np.random.default_rng(order)
    for signs in itertools.product((-1, 1), repeat=3):
        affine = np.eye(4)
        tilt = Rotation.from_rotvec(random.uniform(-0.3, 0.3, 3)).as_matrix()
        affine[:3] = np.c_[tilt[:, order] * signs * [0.5, 1, 3], random.uniform(-99, 99, 3)]
        image = nifti.read(nifti.save(tmp_path / "scan.nii", VALUES, affine)).output
        for plane, name in enumerate(("Sagittal", "Coronal", "Axial")):
            point = apply_affine(affine, [1.2, 2.4, 2.6]).tolist()
            found = cut(image, Plane=plane, SlicePoint=point)
            axes = found["Axes"].astype(int)
            assert (found["Plane"], order[axes[2]]) == (name, plane)
            assert_array_equal(found["Value"], VALUES.transpose(axes[::-1])[1 + axes[2]].ravel())
            assert_allclose(found["IndexToWorld"], affine.ravel(), atol=1e-4)
            screen = [-found["Right"], found["Right"], -found["Up"], found["Up"]]
            for side, way in zip(found["Sides"].split(), screen, strict=True):
                assert TOWARDS[side[0]] @ way > 0.85
                assert set(side) == {name for name, to in TOWARDS.items() if to @ way > 0.38}
            assert_allclose(np.abs([found["Right"], found["Up"]] @ tilt).max(axis=1), 1, atol=1e-6)


def test_a_sheared_slice_is_faced_squarely():
    shear = np.array([[1, 0, 0], [0, 0.94, 0], [0, 0.34, 1]])
    found = cut(image_of(VALUES, direction=shear), Plane=0)
    assert_allclose([found["Right"], found["Up"]], [[0, 1, 0], [0, 0, 1]], atol=1e-12)


def test_no_side_is_named_unless_the_file_gave_an_orientation(tmp_path):
    dropped = nifti.read(nifti.save(tmp_path / "turned.nii", VALUES)).output
    dropped.SetDirectionMatrix(*np.eye(3).ravel())  # As Median does.
    unplaced = nifti.read(nifti.save(tmp_path / "plain.nii", VALUES, None)).output
    for image in (image_of(VALUES), unplaced, dropped):
        found = cut(image)
        assert (found["Plane"], found["Sides"]) == ("XY", "")
        assert_allclose([found["Right"], found["Up"]], [[1, 0, 0], [0, 1, 0]])


def test_cells_a_flat_image_and_a_point_outside():
    assert_array_equal(cut(image_of(VALUES, cells=True), SlicePoint=[0, 0, 99])["Value"],
                       VALUES[:, :, -1].T.ravel())
    assert_array_equal(cut(image_of(VALUES[:, :1]))["Value"], VALUES[:, 0].T.ravel())


def test_percentiles_leave_out_padding_and_missing_values():
    values = np.random.default_rng(1).uniform(100, 200, (64, 64, 64))
    values[:20], values[:, :5], values[0, 9, 9] = -3024, np.nan, 1e9
    assert_allclose(cut(image_of(values), Percentiles=[0.5, 50, 99.5])["Percentiles"],
                    [100.5, 150, 199.5], atol=1.5)
    mask = image_of(1.0 * (VALUES > 0))
    assert_array_equal(cut(mask, Percentiles=[1, 99])["Percentiles"], [0, 1])


@pytest.mark.parametrize("name, value", [("SlicePoint", [1, 2]), ("SlicePoint", [0, np.nan, 0]),
                                         ("Percentiles", [101])])
def test_a_bad_setting_is_named(name, value):
    result = attempt(eikonal.vtkEikonalSlice(), image_of(VALUES), **{name: value})
    assert len(result.errors) == 1 and name in result.errors[0]
    assert result.output.GetNumberOfRows() == 0


@pytest.mark.parametrize("kind", ["u1", "i2", "u2", "i4", "f4", "f8"])
def test_an_arrays_range_is_numpys_and_follows_a_change(kind, tmp_path):
    stored = np.random.default_rng(2).uniform(5, 200, (5, 6, 7)).astype(kind)
    array = nifti.read(nifti.save(tmp_path / "scan.nii", stored)).output.GetPointData().GetScalars()
    values = vtk_to_numpy(array)
    for values[-1] in (9, 250, 1, *((np.nan, np.inf, -np.inf) if "f" in kind else ())):
        array.Modified()
        finite = values[np.isfinite(values)]
        assert array.GetRange() == (np.nanmin(values), np.nanmax(values))
        assert array.GetFiniteRange() == (finite.min(), finite.max())
