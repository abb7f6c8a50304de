"""Where the real data is: Debian's head scan, and the folder that EIKONAL_DATA_DIR names."""

import os
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
DATA_DIR = Path(os.environ.get("EIKONAL_DATA_DIR", ROOT.parent / "shared" / "data"))
HEAD = Path("/usr/share/mricron/templates/ch2.nii.gz")
HEAD_VENTRICLE = (78, 115, 95)


def require(name: str) -> Path:
    """A file or folder of the data. Skips the test if it is absent."""
    import pytest

    if not (DATA_DIR / name).exists():
        pytest.skip(f"{name} is not in EIKONAL_DATA_DIR: see docs/test-data.md")
    return DATA_DIR / name


def head_edge_speed() -> np.ndarray:
    """The usual speed for segmenting the head: a sigmoid of its smoothed gradient magnitude."""
    import nibabel
    from scipy import ndimage

    scan = np.asarray(nibabel.load(HEAD).dataobj, np.float32)
    gradient = ndimage.gaussian_gradient_magnitude(scan, 1.0)
    return (1 / (1 + np.exp((gradient - 6) / 2))).astype(np.float32)


def marmousi() -> np.ndarray:
    """Marmousi2 in m/s, as [x, depth] at a spacing of 20 m."""
    file = DATA_DIR / "marmousi2" / "marmousi_vp_20m_176x851.bin"
    return np.fromfile(file, "<f4").reshape(851, 176)
