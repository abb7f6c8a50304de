"""What the recordings call in ParaView's Python shell. They act there only to set a scene."""

import pickle
import sys
import traceback
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from paraview.simple import GetActiveSource, GetDisplayProperties, OutputPort  # noqa: F401
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support.images import array_of

LISTS = ("SeedPoints", "SeedLabels", "SeedTimes", "TargetPoints", "BackgroundPoints", "IsoValue",
         "SeedRadii", "SeedSteps", "BackgroundRadii")

# The shell would keep an exception to its own window, where the test cannot see it.
sys.excepthook = lambda *error: traceback.print_exception(*error, file=sys.__stderr__)


def select(name):
    simple.SetActiveSource(simple.FindSource(name))


def delete_all():
    for source in sorted(simple.GetSources().values(), key=lambda s: -s.GetGlobalID()):
        simple.Delete(source)


def show_unit_cube():
    simple.Show(simple.EikonalTestMap(Dimensions=[20, 20, 20, 1]))


def look_at(x, y, z, height):
    """Looks down the z axis, so that a click's place does not depend on the window's size."""
    view = simple.GetActiveView()
    view.CameraParallelProjection = 1
    view.CameraParallelScale = height / 2
    view.CameraFocalPoint = [x, y, z]
    view.CameraPosition = [x, y, z + 3 * height]
    view.StillRender()  # The first Render() would reset the camera.


def arrays_of(data):
    if data.IsA("vtkImageData"):
        points = data.GetPointData()
        names = map(points.GetArrayName, range(points.GetNumberOfArrays()))
        return {name: array_of(data, name).copy() for name in names}
    parts = filter(None, map(data.GetAttributes, (data.ROW, data.POINT, data.CELL)))
    arrays = (part.GetArray(n) for part in parts for n in range(part.GetNumberOfArrays()))
    return {array.GetName(): vtk_to_numpy(array).copy() for array in arrays}


def looks_of(source):
    """For each output in sight: the kind of view, the representation and the colouring array."""
    looks = {}
    for view in simple.GetViews():
        for shown in view.Representations:
            port = getattr(shown, "Input", None)
            if port is not None and port.SMProxy is source.SMProxy and shown.Visibility:
                is_table = view.GetXMLName() == "SpreadSheetView"
                looks[port.Port] = "Sheet" if is_table else (
                    shown.Representation.GetData(), shown.ColorArrayName[1])
    return looks


def note(moment):
    """Saves every source's points, arrays and look as they are now, for the test to judge."""
    notes = {}
    for (name, _), source in simple.GetSources().items():
        notes[name] = {"looks": looks_of(source)}
        for shown in (shown for view in simple.GetRenderViews() for shown in view.Representations):
            if getattr(shown, "Input", None) == source and getattr(shown, "LookupTable", None):
                notes[name]["lowest colour"] = shown.LookupTable.RGBPoints[1:4]
        for key in set(LISTS) & set(source.ListProperties()):
            notes[name][key] = np.array(source.GetProperty(key)[:], float)
        for port in range(source.SMProxy.GetNumberOfOutputPorts()):
            notes[name].update(arrays_of(servermanager.Fetch(source, idx=port)))
    Path(f"{moment}.pickle").write_bytes(pickle.dumps(notes))
