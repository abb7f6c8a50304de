"""Every name of a release is still there, with the same type, default and number."""

from pathlib import Path

import pytest

from Testing.Release import names

RELEASES = sorted(Path(__file__).parent.glob("*/names.txt"))
KINDS = {names.proxy_names: ("proxy", "property", "choice"),
         names.class_names: ("method", "enum", "constant"),
         names.array_names: ("output", "array"),
         names.flag_names: ("flag",)}


@pytest.mark.parametrize("todays", KINDS, ids=lambda function: function.__name__)
def test_no_released_name_is_gone(todays):
    lines = {line for release in RELEASES for line in release.read_text().splitlines()}
    assert {line.split()[0] for line in lines} == set(sum(KINDS.values(), ()))
    released = {line for line in lines if line.split()[0] in KINDS[todays]}
    gone = sorted(released - set(todays()))
    assert not gone, "These were released, and must keep working:\n" + "\n".join(gone)
