"""Plays recordings in the real ParaView, on the Python plugin."""

import nibabel
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal, assert_equal

from Testing.Support import nifti
from Testing.Support.data import ROOT
from Testing.Support.phantoms import ball, dice, scan_of
from Testing.Support.proxies import PROXIES
from Testing.Support.recording import PANEL, WINDOW, Recording, play


def test_every_filter_from_the_menu_and_through_a_state_file(tmp_path):
    notes = play([ROOT / "Testing/Gui/menu_and_state.xml"], tmp_path)
    made = notes["defaults"]
    assert set(made) == {f"{name}1" for name in PROXIES if "NIfTI" not in name} | {"Wavelet1"}
    times = made["EikonalArrivalTime1"]
    assert times["ArrivalTime"][10, 10, 10] == 0 and times["Reached"].all()
    assert times["ArrivalTime"][11, 10, 10] == pytest.approx(1 / times["RTData"][11, 10, 10])
    assert times["looks"] == {0: ("Slice", "ArrivalTime")}
    assert_allclose(made["EikonalArrivalTime4D1"]["ArrivalTime"][:, 5, 5],
                    abs(np.arange(10) - 5) / 10, atol=1e-6)
    assert made["EikonalMinimalPath1"]["TravelTime"] == pytest.approx(
        times["ArrivalTime"][15, 15, 15], rel=1e-5)
    assert notes["deleted"] == {}
    assert_equal(notes["loaded"], made)


def test_from_a_scan_to_a_mask_that_overlays_it(tmp_path):
    inside = ball((20, 14, 14), 7)
    scan = nifti.save(tmp_path / "scan.nii.gz", scan_of(inside), nifti.LEFT_HANDED)
    user = Recording()
    user.open_scan(scan)
    user.event(f"{WINDOW}/menubar", "activate", "menuFilters")
    user.event(f"{WINDOW}/menubar/menuFilters/Eikonal", "activate", "EikonalSegmentation")
    user.event(f"{PANEL}/Accept", "activate")
    user.shell("note('segmented')")
    user.menu("menu_File", "actionFileSaveData")
    user.choose_file("FileSaveDialog", tmp_path / "mask.nii.gz")
    user.event(f"{WINDOW}/WriterSettingsDialog/widget/OKButton", "activate")
    shown = user.play(tmp_path)["segmented"]["EikonalSegmentation1"]
    mask = nibabel.load(tmp_path / "mask.nii.gz")
    assert_allclose(mask.affine, nifti.LEFT_HANDED, atol=1e-5)
    assert_array_equal(mask.dataobj, shown["Segmentation"])
    assert dice(shown["Segmentation"] == 1, inside) > 0.9
