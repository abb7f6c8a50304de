"""Scans in ParaView: opened, segmented and saved."""

import gzip

import numpy as np
import pytest
from eikonal import vtkEikonalNIfTIWriter, vtkEikonalScanWriter
from paraview import servermanager, simple

from Testing.Support import dicom
from Testing.Support.images import array_of
from Testing.Support.nifti import LEFT_HANDED, OBLIQUE, save
from Testing.Support.scans import FLIP, Scan, assert_same_scan, by_nibabel
from Testing.Support.text_headers import (metaimage_header, nrrd_header, nrrd_placement,
                                          read_written_metaimage, read_written_nrrd)
from Testing.Support.updates import attempt

BLOCK = np.zeros((24, 20, 16), np.int16)
BLOCK[6:14, 5:12, 4:11] = 1
VALUES = 500 * BLOCK - 200
SEED = list(OBLIQUE[:3] @ [9, 8, 7, 1])


@pytest.fixture
def scans(tmp_path):
    dicom.save_series(tmp_path / "dicom", VALUES, OBLIQUE, "", SeriesDescription="Abdomen")
    dicom.save(tmp_path / "one.dcm", dicom.image_of(VALUES[..., 0], **dicom.plane_of(OBLIQUE, 0)))
    data = VALUES.tobytes("F")
    (tmp_path / "a.nrrd").write_bytes(nrrd_header(VALUES, **nrrd_placement(OBLIQUE)) + data)
    (tmp_path / "a.mha").write_bytes(metaimage_header(VALUES, FLIP @ OBLIQUE) + data)
    save(tmp_path / "a.nii.gz", VALUES)
    return tmp_path


@pytest.mark.parametrize("name", ["dicom", "a.nrrd", "a.mha", "a.nii.gz"])
def test_a_mask_overlays_its_scan_and_names_no_patient(name, scans):
    scan = simple.EikonalScanReader(FileName=str(scans / name))
    mask = simple.EikonalSegmentation(Input=scan, SeedPoints=SEED)
    mask.UpdatePipeline()
    labels = array_of(servermanager.Fetch(mask), "Segmentation")
    assert (labels != BLOCK).sum() < 0.3 * BLOCK.sum()
    for ending, read in {"nii.gz": by_nibabel, "nrrd": lambda path: read_written_nrrd(path)[0],
                         "seg.nrrd": lambda path: read_written_nrrd(path)[0],
                         "mha": lambda path: read_written_metaimage(path)[0]}.items():
        simple.SaveData(str(scans / f"mask.{ending}"), mask)
        assert_same_scan(read(scans / f"mask.{ending}"), Scan(labels, OBLIQUE))

    simple.SaveData(str(scans / "mask.vti"), mask, DataMode="Ascii")
    simple.SaveState(str(scans / "mask.pvsm"))
    written = [(gzip.open if path.suffix == ".gz" else open)(path, "rb").read()
               for path in scans.glob("mask.*")]
    fields = servermanager.Fetch(mask).GetFieldData()
    written += [str(fields.GetAbstractArray(n).GetValue(0)).encode()
                for n in range(fields.GetNumberOfArrays())]
    assert not [word for word in dicom.PATIENT.values() if word.encode() in b"".join(written)]


def test_segments_are_named_in_save_data(scans):
    mask = simple.EikonalSegmentation(
        Input=simple.EikonalScanReader(FileName=str(scans / "a.nrrd")), SeedPoints=SEED)
    mask.UpdatePipeline()
    simple.SaveData(str(scans / "a.seg.nrrd"), mask, SegmentNames=["1", "Liver"],
                    SegmentColors=[1, 0, 1, 0])
    keys = read_written_nrrd(scans / "a.seg.nrrd")[1]
    assert (keys["Segment0_Name"], keys["Segment0_Color"]) == ("Liver", "0 1 0")


@pytest.mark.parametrize("name", ["one.dcm", "a.nrrd", "a.mha"])
def test_file_open_offers_it_and_open_data_file_keeps_its_reader(name, scans):
    session = servermanager.ActiveConnection.Session
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    factory.UpdateAvailableReaders()
    offered = factory.GetReaders(str(scans / name), session)
    labels = [offered.GetString(n) for n in range(2, offered.GetLength(), 3)]
    assert sum(label.startswith("Eikonal Scan Reader") for label in labels) == 1
    assert factory.CanReadFile(str(scans / name), session)
    assert "Eikonal" not in factory.GetReaderName()


@pytest.mark.parametrize("name", ["a.nrrd", "a.mha"])
@pytest.mark.parametrize("writer, ending", [(vtkEikonalNIfTIWriter, "nii"),
                                            (vtkEikonalScanWriter, "nrrd")])
def test_paraviews_own_readers_are_warned_of_also_after_subsampling(name, writer, ending, scans):
    for source, warnings in [(simple.OpenDataFile(str(scans / name)), 1),
                             (simple.EikonalScanReader(FileName=str(scans / name)), 0)]:
        for stage in (source, simple.ExtractSubset(Input=source, VOI=[2, 20, 0, 18, 0, 14],
                                                   SampleRateI=2, SampleRateJ=2)):
            stage.UpdatePipeline()
            instance = writer()
            instance.SetInputConnection(stage.GetClientSideObject().GetOutputPort())
            result = attempt(instance, FileName=str(scans / f"out.{ending}"))
            assert not result.errors
            assert len(result.warnings) == warnings
            assert all("EikonalScanReader" in warning for warning in result.warnings)


def test_the_series_is_a_menu_and_is_kept_in_a_state_file(scans):
    dicom.save_series(scans / "dicom", VALUES[..., :3], LEFT_HANDED, "b", SeriesNumber=2,
                      SeriesDescription="Tête")
    scan = simple.EikonalScanReader(FileName=str(scans / "dicom"), registrationName="Scan")
    assert scan.Series == "Auto"
    assert list(scan.GetProperty("Series").Available) == ["Auto", "1: Abdomen", "2: Tête"]
    assert simple.EikonalScanReader(FileName=str(scans / "dicom"), Series="Tête").Series == "Tête"
    scan.Series = "2: Tête"
    simple.SaveState(str(scans / "a.pvsm"))
    simple.ResetSession()
    simple.LoadState(str(scans / "a.pvsm"))
    assert servermanager.Fetch(simple.FindSource("Scan")).GetDimensions() == (24, 20, 3)
