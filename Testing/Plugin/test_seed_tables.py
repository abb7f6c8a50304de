"""A CSV file, as people save it, through Table To Points into the Seeds input."""

import numpy as np
import pytest
from paraview import servermanager, simple

from Testing.Support.images import array_of

CLEAN = "x,y,z,StartTime,Label\n-7,2,0,0.25,4\n5,-3,8,0,9\n"
FILES = {
    "clean": CLEAN,
    "byte order mark": "\ufeff" + CLEAN,
    "byte order mark before Label": "\ufeffLabel,x,y,z,StartTime\n4,-7,2,0,0.25\n9,5,-3,8,0\n",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "quoted headers": '"x","y","z","StartTime","Label"\n' + CLEAN.split("\n", 1)[1],
    "all quoted": '"' + CLEAN.replace(",", '","').replace("\n", '"\n"')[:-1],
    "spaces": CLEAN.replace(",", ", "),
    "spaces and quotes": 'x, y, z, "StartTime", "Label"\n' + CLEAN.split("\n", 1)[1],
    "lower case": CLEAN.lower(),
    "blank last line": CLEAN + "\n",
    "no last newline": CLEAN.strip(),
    "a column of names": "label,x,y,z,start_time,Label\nleft,-7,2,0,0.25,4\nright,5,-3,8,0,9\n",
    "all at once": "\ufeff" + (CLEAN + "\n").replace(",", " , ").replace("\n", "\r\n"),
}


@pytest.mark.parametrize("kind", FILES)
def test_seeds_land_on_their_voxels_with_their_times_and_labels(kind, tmp_path):
    path = tmp_path / "my seeds.csv"
    path.write_bytes(FILES[kind].encode())
    table = simple.OpenDataFile(str(path))
    read = servermanager.Fetch(table)
    columns = {name.strip("\ufeff "): name
               for name in map(read.GetColumnName, range(read.GetNumberOfColumns()))}
    seeds = simple.TableToPoints(Input=table, **{f"{x.upper()}Column": columns[x] for x in "xyz"})
    speed = simple.Calculator(Input=simple.Wavelet(), Function="1")
    output = servermanager.Fetch(simple.EikonalArrivalTime(Input=speed, Seeds=seeds,
                                                           ComputeLabels=1))
    times = array_of(output)
    assert (np.argwhere(times < 1) - 10).tolist() == [[-7, 2, 0], [5, -3, 8]]
    assert times[times < 1].tolist() == [0.25, 0]
    assert array_of(output, "Label")[times < 1].tolist() == [4, 9]
