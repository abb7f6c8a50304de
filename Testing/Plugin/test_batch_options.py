"""The command line gives each seed its place and its object."""

import pytest

from Command.eikonal_segment.options import parse_arguments, seeds_of


def parse(line):
    return parse_arguments("", ["scan.nii", "-o", "out", *line.split()])


@pytest.mark.parametrize("line, labels", [
    ("--seed-file left --seed-file right", [1, 2]),
    ("--seed-file left --seed-file right,LEFT", [1, 2, 1]),
    ("--seed 0 0 0 --seed-file left", [1, 2]),
    ("--seed-file left --seed 0 0 0", [2, 1]),
    ("--seed-file left,right --seed-file 2", [1, 3, 2]),
    ("--label 5 --seed-file left --label 9 --seed-file right,left", [5, 9, 5]),
    ("--background-file left --seed-file left", [0, 1]),
    ("--label 2 --background 0 0 0 --seed 0 0 0 --background 0 0 0", [0, 2, 0]),
])
def test_a_name_is_one_object_throughout(line, labels, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in line.split():
        rows = (f"0,0,0,{label}" for label in name.split(","))
        (tmp_path / name).write_text("\n".join(["x,y,z,label", *rows]))
    assert [seed.label for seed in seeds_of(parse(line))] == labels


@pytest.mark.parametrize("line", [
    "--seed 0 0 0 --label 1 --seed 1 1 1 --label 2",
    "--seed 0 0 0 --label 2 --background 1 1 1",
    "--label 2 --label 3 --seed 0 0 0",
])
def test_a_label_for_no_seed_is_refused(line, capsys):
    with pytest.raises(SystemExit, match="2"):
        parse(line)
    assert "--label 2 applies to no seed" in capsys.readouterr().err


def test_negative_numbers_in_any_notation():
    arguments = parse("--seed -1.2e+01 -10. -.5E1 --background -1e0 -2 3 --growth -2.5e-1")
    assert [seed.position for seed in seeds_of(arguments)] == [[-12, -10, -5], [-1, -2, 3]]
    assert arguments.growth == -0.25
