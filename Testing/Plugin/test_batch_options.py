"""The command line gives each seed its place and its object."""

import pytest

from Command.eikonal_segment.messages import Failure
from Command.eikonal_segment.options import names_of, parse_arguments, seeds_of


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


def test_names_come_from_tables_and_from_the_command_line(tmp_path):
    (tmp_path / "a").write_text("0,0,0,Liver\n0,0,0,LIVER\n0,0,0,spleen\n0,0,0,7\n0,0,0,8")
    arguments = parse(f"--seed-file {tmp_path / 'a'} --name 7 cyst --name 2 Milz")
    assert names_of(seeds_of(arguments), arguments) == {1: "Liver", 2: "Milz", 7: "cyst"}
    arguments = parse("--seed 0 0 0 --name cyst 1")
    with pytest.raises(Failure, match="no seed has"):
        names_of(seeds_of(arguments), arguments)


@pytest.mark.parametrize("name", ["cp9999", "hex"])
def test_an_unknown_encoding_is_refused(name, capsys):
    with pytest.raises(SystemExit, match="2"):
        parse(f"--encoding {name}")
    assert "no encoding" in capsys.readouterr().err
