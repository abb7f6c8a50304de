"""Seed files, as people and programs save them, land on the right voxels."""

import csv
import io
import json
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from Command.eikonal_segment.labels import number_names
from Command.eikonal_segment.messages import Failure
from Command.eikonal_segment.scan import Scan
from Command.eikonal_segment.seed_files import read_seed_file
from Command.eikonal_segment.seeds import Seed, voxel_of
from Testing.Support.images import image_of

# Voxel (i, j, k) lies at LPS (10 + 0.5 j, 20 - 2 i, -30 + 3 k).
SCAN = Scan(image_of(np.zeros((8, 9, 7)), spacing=(2, 0.5, 3), origin=(-10, -20, -30),
                     direction=[[0, -1, 0], [1, 0, 0], [0, 0, 1]]), "LPS")
VOXELS = [(1, 3, 2), (6, 8, 0)]
FCSV_COLUMNS = "# columns = id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID\n"


def seeds_in(tmp_path, text, name="seeds.csv", encoding="utf-8", space="world", label=1,
             told=None):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return number_names(read_seed_file(tmp_path / name, space, label, told))


def assert_lands(seeds, labels=(1, 1)):
    assert_allclose([voxel_of(seed, SCAN) for seed in seeds], VOXELS, atol=1e-9)
    assert tuple(seed.label for seed in seeds) == labels


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", [
    "11.5,18,-24\n14,8,-30",
    "11.5, 18, -24,,\r\n\r\n14, 8, -30,,\r\n,,,,\r\n",
    "x,y,z\r11.5,18,-24\r14,8,-30\r",
    "sep=;\nX (mm);Y (mm);Z (mm);Remarque\n11,5;18;-24;près, à gauche\n14;8;-30;\n",
    '"x","y","z"\n"11,5","18","-24"\n"14","8","-30"\n',
    "Z\tY\tX\n-24\t18\t11.5\n-30\t8\t14\n",
    "11,5 18 -24\n14 8 -30\n",
    "11,5 18,0 -24,0\n14,0 8,0 -30,0\n",
    "11,5 18 -24\n 1,4e+01  8  -30\n",
    '"11,5" "18,0" "-24,0"\n"14,0" "8,0" "-30,0"\n',
    "# note x y z\nfirst 11,5 18,0 -24,0\nsecond 14,0 8,0 -30,0\n",
    "# x,y,z,note\n11.5, 18, -24, slices 2 3\n14,8,-30,slices 0 1\n",
    "x,y,z,note\n11.5,18,-24,deep, near the wall\n14,8,-30,\n",
    "x y z label\n11.5 18 -24 1 # the first\n14 8 -30 # the second\n",
    "# x y z\n 1.15e+01   1.8e+01  -2.4e+01\n# the second\n 14 8 -30\n",
    "# i,j,k\n1,3,2\n6,8,0\n",
    ",x_mm,y_mm,z_mm\n0,11.5,18,-24\n1,14,8,-30\n",
    '"Points:0","Points:1","Points:2"\n11.5,18,-24\n14,8,-30\n',
    "k,j,i\n2,3,1\n0,8,6\n",
    "label,l,p,s,defined\nF-1,11.5,18,-24,1\nF-2,14,8,-30,1\n",
    "label,r,a,s,defined\nF-1,-11.5,-18,-24,1\nF-2,-14,-8,-30,1\n",
])
def test_tables(text, encoding, tmp_path):
    assert_lands(seeds_in(tmp_path, text, encoding=encoding))


@pytest.mark.parametrize("text, labels", [
    ('"x" "y" "z"\n"1" 11.5 18 -24\n"2" 14 8 -30\n', (1, 1)),
    ('"x" "y" "z"\n"7" 11,5 18 -24\n"3" 14 8 -30\n', (1, 1)),
    ('"i","j","k","label"\n"7",1,3,2,5\n"3",6,8,0,4\n', (5, 4)),
    ('"i","j","k","label"\n"7",1,3,2,""\n"3",6,8,0,""\n', (1, 1)),
    ('"label" "i" "j" "k"\n"7" "left eye" 1 3 2\n"3" "right eye" 6 8 0\n', (1, 2)),
    ('"i" "j" "k"\n"apex" 1 3 2\n"base" 6 8 0\n', (1, 1)),
    ("i\tj\tk\n1\t1\t3\t2\n2\t6\t8\t0\n", (1, 1)),  # With quote = FALSE.
    ("label i j k\n7 left 1 3 2\n3 right 6 8 0\n", (1, 2)),
    ("i,j,k,\n1,1,3,2\n2,6,8,0\n", (1, 1)),  # Saved again by a spreadsheet.
    ('"1" 11.5 18 -24\n"2" 14 8 -30\n', (1, 1)),  # With col.names = FALSE.
    ('"1" 11.5 18 -24 3\n"2" 14 8 -30 2\n', (3, 2)),
    ('"","i","j","k"\n"1",1,3,2\n"2",6,8,0\n', (1, 1)),  # From write.csv.
])
def test_row_names_from_r(text, labels, tmp_path):
    assert_lands(seeds_in(tmp_path, text), labels)


@pytest.mark.parametrize("text, labels", [
    ("x,y,z\n11.5,18,-24,3\n14,8,-30,2\n", (3, 2)),
    ("i,j,k\n1,3,2,bg\n6,8,0\n", (0, 1)),
    ("i,j,k,label\n1,3,2,3,\n6,8,0,2,\n", (3, 2)),
    ('"i","j","k"\n"1","3","2"\n"6","8","0"\n', (1, 1)),
    ("i j k label\n1 3 2 left eye\n6 8 0 left ear\n", (1, 2)),
])
def test_a_longer_row_need_not_begin_with_a_name(text, labels, tmp_path):
    assert_lands(seeds_in(tmp_path, text), labels)


@pytest.mark.parametrize("names, positions, warning", [
    ("", [[1, 4, 5], [2, 7, 8]], "taken as a coordinate"),
    ("x y z", [[4, 5, 6], [7, 8, 9]], "taken as the row's number"),
])
def test_a_column_that_may_number_the_rows_is_warned_of(names, positions, warning, tmp_path, capfd):
    seeds = seeds_in(tmp_path, f"{names}\n1 4 5 6\n2 7 8 9\n")
    assert [seed.position for seed in seeds] == positions
    assert warning in capfd.readouterr().err


def test_space_says_what_unnamed_columns_mean(tmp_path):
    assert_lands(seeds_in(tmp_path, "1 3 2\n6 8 0", space="voxel"))
    assert_lands(seeds_in(tmp_path, "x,y,z\n-11.5,-18,-24\n-14,-8,-30", space="RAS"))


@pytest.mark.parametrize("table", [
    "i,j,k,Label\n1,3,2,{}\n6,8,0,{}",
    "r,a,s,label\n-11.5,-18,-24,{}\n-14,-8,-30,{}",
    "label,l,p,s\n{},11.5,18,-24\n{},14,8,-30",
])
@pytest.mark.parametrize("cells, labels", [
    (("2", "0"), (2, 0)), (("3.0", ""), (3, 1)), (("tumour", "Background"), (1, 0)),
    (("liver", "1"), (2, 1)), (("liver", "spleen"), (1, 2)), (("liver", "Liver"), (1, 1)),
    (("2.0", "0.0"), (2, 0)), (("liver", ""), (2, 1)), (("liver # deep", "liver"), (1, 1)),
    (("node #1", "node #2"), (1, 2)),
])
def test_labels(table, cells, labels, tmp_path):
    assert_lands(seeds_in(tmp_path, table.format(*cells)), labels)


@pytest.mark.parametrize("encoding, names", [
    ("cp1251", ["печень", "сердце"]), ("cp1252", ["côté", "câté"]), ("shift_jis", ["ア", "ヂ"]),
    ("gbk", ["肝脏", "心脏"]), ("cp1253", ["ήπαρ", "οστό"])])
def test_names_in_a_code_page_stay_apart(encoding, names, tmp_path, capfd):
    text = "x;y;z;label\r\n11,5;18;-24;{}\r\n14;8;-30;{}\r\n".format(*names)
    assert_lands(seeds_in(tmp_path, text, encoding=encoding), (1, 2))
    assert capfd.readouterr().err.count("--encoding") == 1
    for saved_as in (encoding, "utf-8", "utf-16"):
        seeds = seeds_in(tmp_path, text, encoding=saved_as, told=encoding)
        assert [seed.name for seed in seeds] == names and not capfd.readouterr().err
    with pytest.raises(Failure, match="another --encoding"):
        seeds_in(tmp_path, text, encoding=encoding, told="ascii")


@pytest.mark.parametrize("names", [
    ("Matutie\u0301", "Matuti\u00e9"), ("E\u0301TE\u0301", "été"),
    ("\u1100\u1161\u11ab", "\uac04"), ("left\u00a0eye", "left  eye")])
def test_one_name_in_two_forms_is_one_object(names, tmp_path):
    assert_lands(seeds_in(tmp_path, "i,j,k,label\n1,3,2,{}\n6,8,0,{}".format(*names)))


@pytest.mark.parametrize("error", [
    "#DIV/0!", "#N/A", "#NAME?", "#####", "#ЗНАЧ!", "#YOK!", "Err:502"])
@pytest.mark.parametrize("text", [
    "x,y,z,label\n{0},6.5,44,left\n1,2,3,left", "x;y;z\n{0};{0};{0}\n1;2;3", "1 2 3\n{0} 2 3",
    "# x y z\n{0} 2 3\n1 2 3", "x,y\n{0},2\n1,2", "x,y,z\n1,{0},3", '1,2,3\n"{0}","2","3"',
    "label,x,y,z\n{0},1,2,3\na,1,2,3", "x,y,z,label\n1,2,3,{0}", "1,2,3,a\n1,2,3,{0}",
    "label,x,y,z\n#1,{0},2,3\na,1,2,3", "x,y,z\n{0},,3\n1,2,3"])
def test_a_spreadsheets_error_is_refused_with_its_line(text, error, tmp_path):
    with pytest.raises(Failure, match=f"Line 2 .*{re.escape(error)}"):
        seeds_in(tmp_path, text.format(error))


@pytest.mark.parametrize("text, labels, warning", [
    ("label,i,j,k\n#1,1,3,2\nlesion 2,6,8,0", (1, 2), "taken as a point"),
    ("# label i j k\n#1 1 3 2\n#2 6 8 0", (1, 2), "taken as a point"),
    ('label,i,j,k\n"# 1",1,3,2\n"#2",6,8,0', (1, 2), ""),
    ("label,i,j,k\na,1,3,2\n# b,0,0,0\na,6,8,0", (1, 1), "taken as a comment"),
    ("label,i,j,k\n#TODO, later\na,1,3,2\n######\na,6,8,0", (1, 1), ""),
    ('i,j,k\n1,3,2\n#4,4,4\n# 5,5,5\n"# one, more",,\n6,8,0', (1, 1), ""),
    ("## 2 seeds\n1 3 2\n#NB 1 more\n6 8 0", (1, 1), ""),
    ("#,i,j,k\n1,1,3,2\n2,6,8,0", (1, 1), ""),
    ("i,j,k,label\n1,3,2,Lesion # 1\n6,8,0,Lesion # 2", (1, 2), ""),
    ("i j k label\n1 3 2 Lesion # 1\n6 8 0 Lesion #2", (1, 2), ""),
    ("1 3 2 Lesion # 1\n6 8 0 Lesion # 2", (1, 2), ""),
    ("1,3,2,#1\n6,8,0,#2", (1, 2), ""),
    ("1 3 2 # 1st\n6 8 0 # 2nd", (1, 1), ""),
    ("i,j,k,label\n1,3,2,3 # 1st\n6,8,0,3 # 2nd", (3, 3), ""),
    ("i,j,k,label\n1,3,2,Lesion # A\n6,8,0,Lesion # B", (1, 1), "are one object"),
    ("i j k label\n1 3 2 Lesion #A\n6 8 0 Lesion #B", (1, 1), "are one object"),
])
def test_a_number_sign_loses_nothing_silently(text, labels, warning, tmp_path, capfd):
    assert_lands(seeds_in(tmp_path, text, space="voxel"), labels)
    said = capfd.readouterr().err
    assert warning in said if warning else not said


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("text, labels", [
    ('i,j,k,note\n1,3,2,"deep,\n\n# and ""dark""\n4,4,4"\n6,8,0,', (1, 1)),
    ('label;"i\n(voxel)";j;k\n"left\neye";1;3;2\nleft eye;6;8;0', (1, 1)),
    ('i j k label\n1 3 2 "left\neye"\n6 8 0 "left\near"', (1, 2)),
    ('i,j,k,note\n1,3,2,about "5\n6,8,0,about 5"', (1, 1)),
    ('i,j,k,note\n# one,"two\n1,3,2,\n6,8,0,5"', (1, 1)),
    ("i,j,k,note\n1,3,2,one\u2028two\x85three\n6,8,0,", (1, 1)),
])
def test_a_quoted_cell_may_hold_line_breaks(text, labels, end, tmp_path):
    assert_lands(seeds_in(tmp_path, text.replace("\n", end)), labels)


@pytest.mark.parametrize("case", range(60))
def test_what_pythons_csv_writes_is_read_back(case, tmp_path):
    random = np.random.default_rng(case)
    signs = list('ab é",;\t\n\'')
    names = ["n" + "".join(random.choice(signs, 6)) + str(row) for row in range(4)]
    points, order = random.normal(0, 50, (4, 3)).round(2).tolist(), random.permutation(4)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=random.choice(list(",;\t")), quoting=case % 3)
    for row in [["x", "y", "z", "label"], *([*point, name] for point, name in zip(points, names))]:
        writer.writerow([row[column] for column in order])
    seeds = seeds_in(tmp_path, text.getvalue())
    assert [seed.position for seed in seeds] == points
    assert [seed.name for seed in seeds] == [" ".join(name.split()) for name in names]


@pytest.mark.parametrize("label", [None, 7, ""])
def test_a_null_in_a_markup_is_a_field_left_out(label, tmp_path):
    points = [{"label": label, "position": position, "positionStatus": None}
              for position in ([11.5, 18, -24], [14, 8, -30])]
    markups = [{"controlPoints": points, "coordinateUnits": None}, {"controlPoints": None}]
    assert_lands(seeds_in(tmp_path, json.dumps({"markups": markups}), "F.mrk.json"))


@pytest.mark.parametrize("text, labels, warning", [
    ("label,l,p,s\nF-1,11.5,18,-24\nF_2,14,8,-30", (4, 4), ""),
    ("l,p,s,label\n11.5,18,-24,node-1\n14,8,-30,node-2", (4, 5), ""),
    ("label,l,p,s,defined\n2.0,11.5,18,-24,1\nbg-1,14,8,-30,1", (2, 0), ""),
    ("label,l,p,s,defined\napex,11.5,18,-24,1\nbase,14,8,-30,1", (4, 4), "one object"),
    ("label,l,p,s,defined,selected,visible,locked,description\nF-1,11.5,18,-24,1,1,1,0,\n"
     "F-2,0,0,0,0,1,1,0,\nF-3,,,,0,1,1,0,\nF-4,14,8,-30,1,0,0,0,", (4, 4), "never placed"),
])
def test_slicer_tables_name_points(text, labels, warning, tmp_path, capfd):
    assert_lands(seeds_in(tmp_path, text, label=4), labels)
    said = capfd.readouterr().err
    assert warning in said if warning else not said


@pytest.mark.parametrize("system, sign", [("LPS", ""), ("1", ""), ("RAS", "-"), ("0", "-")])
def test_slicer_fcsv(system, sign, tmp_path):
    text = (f"# Markups fiducial file version = 5.2\n# CoordinateSystem = {system}\n{FCSV_COLUMNS}"
            f'1,{sign}11.5,{sign}18,-24,0,0,0,1,1,1,0,"F-1,\ndeep",,vtkMRMLScalarVolumeNode1,2,0\n'
            "2,0,0,0,0,0,0,1,1,1,0,F-2,,,0,0\n"
            f"3,{sign}14,{sign}8,-30,0,0,0,1,1,1,0,background-1,,\n")
    assert_lands(seeds_in(tmp_path, text, "F.fcsv", space="voxel", label=4), (4, 0))


@pytest.mark.parametrize("fields, scale", [
    ({}, [1, 1, 1]),
    ({"coordinateSystem": "RAS", "coordinateUnits": "mm"}, [-1, -1, 1]),
    ({"coordinateSystem": "LPS", "coordinateUnits": ["um", "UCUM", "micrometer"]}, [1000] * 3),
])
def test_slicer_json(fields, scale, tmp_path):
    points = [{"label": "F-1", "position": np.multiply(scale, [11.5, 18, -24]).tolist()},
              {"label": "F-2", "position": "", "positionStatus": "undefined"},
              {"label": "F-3", "position": np.multiply(scale, [14, 8, -30]).tolist()}]
    text = json.dumps({"markups": [{"type": "Fiducial", "controlPoints": points, **fields}]})
    assert_lands(seeds_in(tmp_path, text, "F.mrk.json"))


@pytest.mark.parametrize("name, text, cause", [
    ("a.csv", "", "no point"),
    ("a.csv", "x,y,z\n", "no point"),
    ("a.csv", "x,y,z\n1,2,3\n1,,3", "Line 3"),
    ("a.csv", "1,2,3\n1,2", "Line 2"),
    ("a.csv", 'x,y,z,note\n1,2,3,"a\nb"\n1,,3', "Line 4"),
    ("a.mrk.json", '{"markups": [{"controlPoints": [{"position": null}]}]}', "no position"),
    ("a.csv", "east,north,up\n1,2,3", "Name the columns"),
    ("a.csv", "11,5,18,0,-24,0", "6 columns"),
    ("a.csv", "x,y,z\n11,5,18,0,-24,0", "Line 2 .* 6 fields, and 3 columns"),
    ("a.csv", "x,y,z\n14,8,30\n11,5,18,24", "Line 3 .* 4 fields"),
    ("a.csv", "x,y,z,label\n-11,5,18,24,left", "5 fields"),
    ("a.txt", "i j k\n7 1 3 2\n3 6 8 0", "row names"),
    ("a.txt", "label i j k\nleft eye 1 3 2\nright eye 6 8 0", "5 fields"),
    ("a.csv", "r,a,s,label\n1,2,3,0.5", "whole number"),
    ("a.csv", "label,l,p,s,defined\nF-1,0,0,0,0", "no point"),
    ("a.csv", "1,2,3,0.5", "whole number"),
    ("a.mrk.json", '{"markups": [{"type": "Fid', "sound markups"),
    ("a.mrk.json", '{"markups": [{"type": "ROI"}]}', "point list"),
    ("a.fcsv", "# CoordinateSystem = XYZ\n", "XYZ"),
])
def test_a_bad_file_is_refused(name, text, cause, tmp_path):
    with pytest.raises(Failure, match=cause):
        seeds_in(tmp_path, text, name)


@pytest.mark.parametrize("position, space, cause", [
    ((8, 0, 0), "voxel", "count from 0"),
    ((np.nan, 0, 0), "voxel", "outside"),
    ((-11.5, -18, -24), "world", "As RAS it is inside"),
    ((1, 2), "voxel", "Give three"),
])
def test_a_seed_that_misses_the_scan_is_refused(position, space, cause):
    with pytest.raises(Failure, match=cause):
        voxel_of(Seed(position, space, 1, "The seed"), SCAN)
