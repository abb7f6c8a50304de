"""The NIfTI reader and writer give the values and positions that nibabel gives."""

from pathlib import Path

import eikonal
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

from Testing.Support.data import HEAD, require
from Testing.Support.images import add_array, array_of, field_of, image_of
from Testing.Support.nifti import LEFT_HANDED, OBLIQUE, affine_of, assert_same_place, read, save
from Testing.Support.updates import attempt, configure, update

NIBABEL_DATA = Path(nibabel.__file__).parent / "tests" / "data"
RAMP = np.arange(5 * 4 * 3, dtype=np.int16).reshape(5, 4, 3)


def reader_of(path, **properties):
    reader = configure(eikonal.vtkEikonalNIfTIReader(), FileName=str(path), **properties)
    reader.UpdateInformation()
    return reader


def times_of(reader):
    return reader.GetOutputInformation(0).Get(Pipeline.TIME_STEPS())


def write(path, source, **properties):
    writer = eikonal.vtkEikonalNIfTIWriter()
    if source.IsA("vtkAlgorithm"):
        writer.SetInputConnection(source.GetOutputPort())
    else:
        writer.SetInputData(source)
    update(writer, FileName=str(path), **properties)
    return nibabel.load(path)


def assert_read_and_kept(path, folder, ending=".nii"):
    expected = nibabel.load(path)
    values = np.asarray(expected.dataobj)
    reader = reader_of(path)
    steps = values.shape[3] if values.ndim > 3 else 1
    assert len(times_of(reader) or [0]) == steps
    for step, time in enumerate(times_of(reader) or [0]):
        reader.UpdateTimeStep(time)
        at_step = values[:, :, :, step] if values.ndim > 3 else values
        assert_allclose(array_of(reader.GetOutput(), "Image"), at_step.squeeze(), rtol=1e-7)
    assert_same_place(affine_of(reader.GetOutput()), expected.affine)

    kept = write(folder / f"kept{ending}", reader)
    assert kept.shape == expected.shape
    assert_allclose(kept.dataobj, values, rtol=1e-7)
    assert_same_place(kept.affine, expected.affine)
    assert kept.header.get_xyzt_units() == expected.header.get_xyzt_units()
    assert_allclose(kept.header.get_zooms()[3:], expected.header.get_zooms()[3:])


@pytest.mark.parametrize("name", ["ibsi-sarcoma", "sunnybrook-cine"])
def test_real_scans(name, tmp_path):
    paths = sorted(require(name).rglob("*.nii*"))
    assert paths
    for path in paths:
        assert_read_and_kept(path, tmp_path)


@pytest.mark.parametrize("path", [HEAD] + [NIBABEL_DATA / name for name in (
    "anatomical.nii", "example4d.nii.gz", "example_nifti2.nii.gz", "functional.nii",
    "reoriented_anat_moved.nii", "resampled_anat_moved.nii", "standard.nii.gz")], ids=str)
def test_debians_files(path, tmp_path):
    assert_read_and_kept(path, tmp_path, ".nii.gz")


@pytest.mark.parametrize("seed", range(60))
def test_any_kind_of_file(seed, tmp_path):
    random = np.random.default_rng(seed)

    def pick(*choices):
        return choices[random.integers(len(choices))]

    shape = pick((7,), (6, 5), (6, 5, 1), (1, 4, 3), (5, 4, 3), (5, 4, 3, 2), (3, 2, 2, 2, 3))
    values = random.uniform(0, 120, shape).astype(pick(*"bBhHiIlLfd"))
    affine = pick(OBLIQUE, LEFT_HANDED, np.diag([-1, -2, 3, 1]))
    sform, qform = pick((affine, None), (None, affine), (affine, np.eye(4)))
    slope, intercept = pick((0, 5), (np.nan, np.nan), (1, 0), (0.25, -1024), (-3, 0))
    version = pick(1, 2)
    path = save(tmp_path / pick("a.nii", "a.nii.gz", "A.NII", "A.NII.GZ", "tête 1.2.nii.gz"),
                values, sform, qform, version, pick("<", ">"), scl_slope=slope, scl_inter=intercept,
                xyzt_units=pick(0, 1 + 8, 2 + 16, 3 + 24), vox_offset=(352, 544)[version - 1])
    assert_read_and_kept(path, tmp_path, pick(".nii", ".nii.gz", " é.NII.GZ"))


def test_unscaled_values_keep_their_type(tmp_path):
    huge = RAMP.astype(np.int64) + 2**60
    assert_array_equal(read(save(tmp_path / "a.nii", huge, vox_offset=1024))["Image"], huge)
    assert read(save(tmp_path / "b.nii", RAMP))["Image"].dtype == np.int16


def test_colours_are_components(tmp_path):
    colours = np.random.default_rng(1).integers(0, 256, (5, 4, 2, 3), np.uint8)
    path = save(tmp_path / "a.nii", colours.view([(c, "u1") for c in "RGB"])[..., 0])
    image = read(path).output
    assert image.GetPointData().GetScalars().GetTuple(1) == tuple(colours[1, 0, 0])
    assert_array_equal(write(tmp_path / "b.nii", image).dataobj, nibabel.load(path).dataobj)


def test_with_neither_form_the_spacing_places_the_voxels_and_the_mask_has_none(tmp_path):
    path = save(tmp_path / "a.nii", RAMP, None, None, pixdim=[1, 2, -3, 0, 1, 1, 1, 1])
    image = read(path).output
    assert_same_place(affine_of(image), np.diag([2, 3, 1, 1]))
    assert_same_place(write(tmp_path / "b.nii", image).affine, nibabel.load(path).affine)


def test_two_different_forms_are_both_kept_after_a_crop(tmp_path):
    reader = reader_of(save(tmp_path / "a.nii", RAMP, np.diag([2, 2, 2, 1]), LEFT_HANDED))
    reader.UpdateExtent([1, 3, 2, 3, 1, 2])
    kept = write(tmp_path / "b.nii", reader.GetOutput())
    crop = nibabel.affines.from_matvec(np.eye(3), [1, 2, 1])
    assert_same_place(kept.get_sform(), np.diag([2, 2, 2, 1]) @ crop)
    assert_same_place(kept.get_qform(), LEFT_HANDED @ crop)
    assert (kept.header["qform_code"], kept.header["sform_code"]) == (1, 2)


def test_a_sheared_sform_is_kept_with_one_warning(tmp_path):
    sheared = np.eye(4)
    sheared[1, 2] = 0.3
    result = attempt(reader_of(save(tmp_path / "a.nii", RAMP, sheared)))
    assert len(result.warnings) == 1 and "sheared" in result.warnings[0] and not result.errors
    assert_same_place(affine_of(result.output), sheared)
    kept = write(tmp_path / "b.nii", result.output)
    assert_same_place(kept.affine, sheared)
    assert kept.header["qform_code"] == 0


def test_a_flat_sform_gives_way_to_the_qform(tmp_path):
    result = attempt(reader_of(save(tmp_path / "a.nii", RAMP, np.zeros((4, 4)), OBLIQUE)))
    assert "qform" in result.warnings[0]
    assert_same_place(affine_of(result.output), OBLIQUE)


def test_units_are_named_and_converted_on_request(tmp_path):
    path = save(tmp_path / "a.nii", np.stack([RAMP, RAMP + 1], -1), xyzt_units=1 + 16, toffset=10,
                pixdim=[1, 1, 1, 1, 40, 1, 1, 1])
    image = read(path).output
    assert (field_of(image, "LengthUnit"), field_of(image, "TimeUnit")) == ("m", "ms")
    assert times_of(reader_of(path)) == (10, 50)

    reader = reader_of(path, ConvertUnits=True)
    assert times_of(reader) == pytest.approx((0.01, 0.05))
    kept = write(tmp_path / "b.nii", reader)
    assert_same_place(kept.affine[:3], 1000 * OBLIQUE[:3])
    assert kept.header.get_xyzt_units() == ("mm", "sec")


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_only_the_piece_that_is_asked_for_is_read(name, tmp_path):
    random = np.random.default_rng(2)
    values = random.integers(0, 999, (9, 8, 7, 3), np.int16)
    path = save(tmp_path / name, values, order=">")
    reader = reader_of(path)
    for step in (2, 0, 1, 1, 0, 2):
        ends = np.sort(random.integers(0, 7, (3, 2)))
        reader.UpdateTimeStep(step, -1, 1, 0, ends.ravel())
        assert reader.GetOutput().GetExtent() == tuple(ends.ravel())
        box = tuple(slice(low, high + 1) for low, high in ends)
        assert_array_equal(array_of(reader.GetOutput(), "Image"), values[box][..., step].squeeze())
        reader.GetOutput().ReleaseData()
    reader = reader_of(path)
    reader.UpdatePiece(1, 2, 0)
    assert reader.GetOutput().GetExtent() == (4, 8, 0, 7, 0, 6)


def test_a_reused_reader_forgets_the_last_file(tmp_path):
    reader = reader_of(save(tmp_path / "a.nii", np.zeros((9, 9, 9, 4), np.float32)))
    reader.UpdateTimeStep(3)
    result = update(reader, FileName=str(save(tmp_path / "b.nii", RAMP, LEFT_HANDED)))
    assert_array_equal(result["Image"], RAMP)
    assert times_of(reader) is None


@pytest.mark.parametrize("cells", [False, True])
@pytest.mark.parametrize("version", ["Auto", "NIfTI2"])
def test_any_image_is_written_in_its_place(cells, version, tmp_path):
    direction = OBLIQUE[:3, :3] / np.linalg.norm(OBLIQUE[:3, :3], axis=0)
    image = image_of(RAMP, spacing=(0.5, -2, 3), origin=(7, 8, -9), direction=direction,
                     start=(-2, 5, 1), cells=cells, Other=RAMP * 0.5)
    first = nibabel.affines.from_matvec(np.eye(3), np.add((-2, 5, 1), 0.5 * cells))
    kept = write(tmp_path / "a.nii.gz", image, ImageArray="Other", Version=version)
    assert isinstance(kept, nibabel.Nifti2Image) == (version == "NIfTI2")
    assert_array_equal(kept.dataobj, RAMP * 0.5)
    assert_same_place(kept.get_sform(), affine_of(image) @ first)
    assert_same_place(kept.get_qform(), affine_of(image) @ first)


def test_vectors_are_written_along_the_fifth_axis(tmp_path):
    image = image_of(RAMP)
    vectors = np.stack([RAMP, -RAMP], -1).astype(np.float32)
    add_array(image.GetPointData(), "Pairs", vectors, 2)
    kept = write(tmp_path / "a.nii", image, ImageArray="Pairs")
    assert_array_equal(kept.dataobj, vectors[:, :, :, None])


def test_what_nifti_1_cannot_hold_becomes_nifti_2(tmp_path):
    assert write(tmp_path / "a.nii", image_of(np.ones(40000))).shape == (40000, 1, 1)
    assert write(tmp_path / "b.nii", image_of(RAMP, origin=(1e8 + 1, 0, 0))).affine[0, 3] == 1e8 + 1


def test_one_step_of_a_series_can_be_written(tmp_path):
    reader = reader_of(save(tmp_path / "a.nii", np.stack([RAMP, RAMP + 1], -1)))
    reader.UpdateTimeStep(1)
    assert_array_equal(write(tmp_path / "b.nii", reader, WriteTimeSteps=False).dataobj, RAMP + 1)
