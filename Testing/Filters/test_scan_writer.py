"""Random scans in each format, written by others and by us; and 3D Slicer's segmentations."""

import eikonal
import nibabel
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy.spatial.transform import Rotation
from vtkmodules.vtkCommonDataModel import vtkImageData

from Testing.Support import dicom, nifti
from Testing.Support.images import add_array, field_of, image_of
from Testing.Support.nifti import OBLIQUE
from Testing.Support.scans import FLIP, Scan, assert_same_scan, by_nibabel, read_scan, values_of
from Testing.Support.series import Series
from Testing.Support.text_headers import (MET_TYPES, metaimage_header, nrrd_header, nrrd_placement,
                                          read_written_metaimage, read_written_nrrd)
from Testing.Support.updates import attempt, configure, refusal, update

LABELS = np.zeros((7, 6, 5), np.uint8)
LABELS[1:3, 2:5, 1], LABELS[4, 0, 2:] = 1, 7


def random_affine(random):
    """Turned, perhaps mirrored, and with the third axis perhaps leaning."""
    affine = np.eye(4)
    lean = np.eye(3)
    lean[:2, 2] = random.uniform(-0.5, 0.5, 2) * random.integers(2)
    affine[:3, :3] = (Rotation.from_rotvec(random.normal(0, 2, 3)).as_matrix() @ lean
                      * random.choice([-1, 1], 3) * 10**random.uniform(-1, 1, 3))
    affine[:3, 3] = random.uniform(-1000, 1000, 3)
    return affine


def save_as(kind, folder, values, affine, random):
    path = folder / f"scan.{kind}"
    if kind == "nii.gz":
        return nifti.save(path, values, affine)
    if kind == "nrrd":
        placement = nrrd_placement(affine, random.choice(["LPS", "RAS", "LAS"]))
        path.write_bytes(nrrd_header(values, **placement) + values.tobytes("F"))
    elif kind == "mha":
        path.write_bytes(metaimage_header(values, FLIP @ affine) + values.tobytes("F"))
    elif kind == "frames":
        order = random.permutation(values.shape[2]).tolist()
        dicom.save(path, dicom.enhanced_of(values[..., order], affine, [{"k": k} for k in order]))
    else:
        dicom.save_series(path, values, affine)
    return path


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("kind", ["nii.gz", "nrrd", "mha", "slices", "frames"])
def test_a_random_geometry_is_read_whole_and_in_any_box(kind, seed, tmp_path):
    random = np.random.default_rng(seed)
    values = random.integers(-999, 999, random.integers(1, 9, 3), np.int16)
    affine = random_affine(random)
    path = save_as(kind, tmp_path, values, affine, random)
    scan = read_scan(path)
    assert_same_scan(scan, Scan(values, affine))

    box = np.sort(random.integers(0, scan.values.shape[:3], (2, 3)), axis=0).T
    reader = configure(eikonal.vtkEikonalScanReader(), FileName=str(path))
    reader.AddObserver("WarningEvent", lambda *_: None)
    reader.UpdateExtent(box.ravel().tolist())
    assert reader.GetOutput().GetExtent() == tuple(box.ravel())
    assert_array_equal(values_of(reader.GetOutput()),
                       scan.values[(*(slice(low, high + 1) for low, high in box), 0)])


def image_at(values, affine, start):
    """`values` is indexed [i, j, k, component], and its first voxel has the index `start`."""
    image = vtkImageData()
    image.SetExtent(*(end for a, n in zip(start, values.shape) for end in (a, a + n - 1)))
    spacing = np.linalg.norm(affine[:3, :3], axis=0)
    image.SetSpacing(*spacing)
    image.SetDirectionMatrix(*(affine[:3, :3] / spacing).ravel())
    image.SetOrigin(*affine[:3] @ [*-start, 1])
    add_array(image.GetPointData(), "Values", values, values.shape[3])
    return image


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("name", ["a.nrrd", "a.mha"])
def test_what_is_written_is_read_back_by_others_and_by_us(name, seed, tmp_path):
    random = np.random.default_rng(seed)
    shape = *random.integers(1, 7, 3), random.choice([1, 3]), random.choice([1, 1, 2, 3])
    values = random.uniform(0, 127, shape).astype(list(MET_TYPES)[seed % 10])
    affine, start = random_affine(random), random.integers(-5, 5, 3)
    series = Series([image_at(values[:, :, :, step], affine, start) for step in range(shape[3])])
    writer = eikonal.vtkEikonalScanWriter()
    writer.SetInputConnection(series.GetOutputPort())
    update(writer, FileName=str(tmp_path / name))

    expected = Scan(values, affine, list(series.times) if shape[3] > 1 else [])
    by_hand = (read_written_nrrd if name == "a.nrrd" else read_written_metaimage)(tmp_path / name)
    for scan in (by_hand[0], read_scan(tmp_path / name)):
        assert_same_scan(scan, expected)
        assert scan.values.dtype == values.dtype


def test_an_axial_metaimage_says_that_it_has_an_orientation(tmp_path):
    update(eikonal.vtkEikonalScanWriter(), image_at(LABELS[..., None], FLIP, np.zeros(3, int)),
           FileName=str(tmp_path / "a.mha"))
    assert read_written_metaimage(tmp_path / "a.mha")[1]["AnatomicalOrientation"] == "RAI"
    assert not read_scan(tmp_path / "a.mha").warnings


def test_uneven_times_stay_in_nrrd_and_are_warned_of_in_metaimage(tmp_path):
    series = Series([image_of(LABELS)] * 3, times=[0.1, 0.3, 2])
    writer = eikonal.vtkEikonalScanWriter()
    writer.SetInputConnection(series.GetOutputPort())
    update(writer, FileName=str(tmp_path / "a.nrrd"))
    assert read_scan(tmp_path / "a.nrrd").times == [0.1, 0.3, 2]
    assert "uneven" in attempt(writer, FileName=str(tmp_path / "a.mha")).warnings[0]
    assert "one time step" in refusal(writer, FileName=str(tmp_path / "a.seg.nrrd"))


@pytest.mark.parametrize("unit, in_nifti", [("um", "micron"), ("mm", "mm"), ("cm", "unknown")])
def test_a_mask_has_the_unit_of_its_scan(unit, in_nifti, tmp_path):
    (tmp_path / "scan.nrrd").write_bytes(nrrd_header(
        LABELS, **nrrd_placement(OBLIQUE), space_units=f'"{unit}" ' * 3) + LABELS.tobytes("F"))
    image = read_scan(tmp_path / "scan.nrrd").image
    for name in ("a.nrrd", "a.mha"):
        update(eikonal.vtkEikonalScanWriter(), image, FileName=str(tmp_path / name))
        assert field_of(read_scan(tmp_path / name).image, "LengthUnit") == unit
    result = attempt(eikonal.vtkEikonalNIfTIWriter(), image, FileName=str(tmp_path / "a.nii"))
    assert nibabel.load(tmp_path / "a.nii").header.get_xyzt_units()[0] == in_nifti
    assert len(result.warnings) == (unit == "cm")
    assert_same_scan(by_nibabel(tmp_path / "a.nii"), Scan(LABELS, OBLIQUE))


def test_a_segmentation_has_a_segment_for_each_label(tmp_path):
    writer = eikonal.vtkEikonalScanWriter()
    writer.AddSegmentName(7, "Niere, groß")
    update(writer, image_at(LABELS[..., None], OBLIQUE, np.array([3, 4, 5])),
           FileName=str(tmp_path / "a.seg.nrrd"), SegmentColors=[7, 0, 0.5, 1])
    scan, keys = read_written_nrrd(tmp_path / "a.seg.nrrd")
    assert_same_scan(scan, Scan(LABELS, OBLIQUE))
    assert [[keys[f"Segment{n}_{key}"] for key in ("LabelValue", "Name", "Extent", "Layer")]
            for n in (0, 1)] == [["1", "Segment 1", "1 2 2 4 1 1", "0"],
                                 ["7", "Niere, groß", "4 4 0 0 2 4", "0"]]
    assert keys["Segment1_Color"] == "0 0.5 1" != keys["Segment0_Color"]
    assert keys["Segment0_ID"] != keys["Segment1_ID"] and "Segment2_ID" not in keys


@pytest.mark.parametrize("name, values, properties, cause", [
    ("a.seg.nrrd", LABELS / 2, {}, "the value 0.5"),
    ("a.seg.nrrd", -LABELS.astype(int), {}, "the value -1"),
    ("a.seg.nrrd", np.arange(9000).reshape(90, 100), {}, "different values"),
    ("a.seg.nrrd", LABELS, {"SegmentColors": [1, 255, 0, 0]}, "SegmentColors"),
    ("a.mhd", LABELS, {}, "End its name")])
def test_a_refused_write_leaves_the_earlier_file(name, values, properties, cause, tmp_path):
    (tmp_path / name).write_text("earlier")
    assert cause in refusal(eikonal.vtkEikonalScanWriter(), image_of(values),
                            FileName=str(tmp_path / name), **properties)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
