"""The fit of the segmentation's weights, on examples that known weights have made."""

import re
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose
from scipy import special

from Testing.Benchmarks.segmentation import weights_without
from Testing.Benchmarks.segmentation_core import CUES, MEASURES, ROOT
from Testing.Benchmarks.segmentation_fit import Examples, fit
from Testing.Benchmarks.segmentation_targets import Target


def examples_of(patient: str, weights: np.ndarray) -> Examples:
    """Candidates whose Dice rises with the first measure alone, and cells with these log odds."""
    random = np.random.default_rng(0)
    measures, cues = random.random((40, 50, len(MEASURES))), random.normal(size=(999, len(CUES)))
    return Examples(Target("", "", patient, Path(), Path()),
                    [np.c_[rows, np.ones(50), 0.5 + 0.1 * rows[:, 0]] for rows in measures],
                    np.c_[cues, np.ones(999), special.expit(cues @ weights)])


def test_the_fit_finds_the_weights_that_made_the_examples() -> None:
    known = np.linspace(-1, 2, len(CUES))
    score, boundary = np.split(fit([examples_of("a", known)]), [len(MEASURES)])
    assert_allclose(boundary, known, atol=0.01)
    assert score[0] > 10 * np.abs(score[1:]).max()


def test_a_patient_is_scored_with_the_weights_of_the_others() -> None:
    examples = [examples_of(name, np.full(len(CUES), n)) for n, name in enumerate("ab")]
    weights = weights_without(examples, lambda target: target.patient)
    assert_allclose([each[-1] for each in weights], [1, 0], atol=0.01)


def test_the_names_are_those_of_cores_enums() -> None:
    for header, names in (("Candidates.h", MEASURES), ("Boundary.h", CUES)):
        text = (ROOT / "Core/Segmentation" / header).read_text()
        assert re.findall(r"^  (\w+), +///<", text, re.MULTILINE) == names
