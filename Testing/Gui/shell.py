"""What the recordings call in ParaView's Python shell. They act there only to set a scene."""

import pickle
import subprocess
import sys
import time
import traceback
from pathlib import Path

import numpy as np
from paraview import servermanager, simple, smtrace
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
                notes[name]["highest coloured"] = shown.LookupTable.RGBPoints[-4]
                notes[name]["slice"] = getattr(shown, "FrontsSlice", None)
        for key in set(LISTS) & set(source.ListProperties()):
            notes[name][key] = np.array(source.GetProperty(key)[:], float)
        for port in range(source.SMProxy.GetNumberOfOutputPorts()):
            notes[name].update(arrays_of(servermanager.Fetch(source, idx=port)))
    Path(f"{moment}.pickle").write_bytes(pickle.dumps(notes))


def segmentation():
    return next((source for source in simple.GetSources().values()
                 if source.GetXMLName() == "EikonalSegmentation"), None)


def slices(kind="Scan"):
    """Each slice's view and display, by its plane."""
    return {shown.Plane.GetData(): (view, shown)
            for view in simple.GetRenderViews() for shown in view.Representations
            if shown.GetXMLName() == f"Eikonal{kind}Representation"}


def axes_of(view):
    """The screen's right and up in the world."""
    camera = view.GetActiveCamera()
    up = np.array(camera.GetViewUp())
    return np.cross(camera.GetDirectionOfProjection(), up), up


def aim(*point, height):
    """Centres all slices on a point, so that a click's place does not depend on the window."""
    for view, shown in slices().values():
        shown.SlicePoint = point
        view.StillRender()
        camera = view.GetActiveCamera()
        offset = np.subtract(point, camera.GetFocalPoint())
        shown.Pan = list(np.array(shown.Pan) + np.array(axes_of(view)) @ offset)
        shown.Zoom *= 2 * camera.GetParallelScale() / height
        view.StillRender()


def picture_of(view):
    """Red, green and blue, as [row from the top, column]."""
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    return array_of(image, image.GetPointData().GetArrayName(0)).swapaxes(0, 1)[::-1].copy()


def index_of(shown):
    shown.UpdatePropertyInformation()
    return shown.GetPropertyValue("SliceIndex")


def look_of(view, shown):
    camera = view.GetActiveCamera()
    return {"index": index_of(shown), "axes": axes_of(view),
            "centre": camera.GetFocalPoint(), "height": 2 * camera.GetParallelScale(),
            "size": view.GetRenderWindow().GetSize(), "window": (shown.Window, shown.Level),
            "range": tuple(shown.GetPropertyValue("RobustRange"))}


updates = []


def count_updates():
    segmentation().GetClientSideObject().AddObserver("StartEvent", lambda *_: updates.append(1))


def note_workspace(moment, pictures=False):
    """Saves the workspace as it is. It updates nothing, and adds no step to undo."""
    notes = {"slices": {plane: look_of(*pair) for plane, pair in slices().items()},
             "views": len(simple.GetViews()), "layouts": len(simple.GetLayouts()),
             "sources": len(simple.GetSources()), "updates": len(updates)}
    notes["mask slices"] = {plane: index_of(shown) for plane, (_, shown) in slices("Mask").items()}
    if pictures:
        notes["pictures"] = {plane: picture_of(view) for plane, (view, _) in slices().items()}
    if (source := segmentation()) is not None:
        source.UpdatePropertyInformation()
        for key in (*LISTS, "BackgroundSteps", "BoxPoints", "BoxLabels", "Growth", "VolumeCurves"):
            if source.GetProperty(key) is not None:
                notes[key] = np.array(source.GetProperty(key)[:], float)
        notes["names"] = list(source.SegmentNames)
        if (algorithm := source.GetClientSideObject()) and source.GetPropertyValue("HasResult"):
            notes["mask"] = array_of(algorithm.GetOutput(), "Segmentation").astype(np.uint8)
    Path(f"{moment}.pickle").write_bytes(pickle.dumps(notes))


def run_at_signals(lines):
    def run_next(*_):
        if lines:
            exec(lines.pop(0), globals())

    for view in simple.GetRenderViews():
        view.GetInteractor().AddObserver("MiddleButtonReleaseEvent", run_next)


def start_trace():
    smtrace.start_trace()


def save_trace(name):
    Path(name).write_text(smtrace.stop_trace())


def press(*keys):
    """Through the X server, since the player's own keys set off no shortcut."""
    subprocess.run(["xdotool", "search", "--onlyvisible", "--name", "^ParaView", "windowfocus",
                    "--sync", "sleep", "0.2", "key", "--window", "0", *keys], check=True)


def escape_from_next_update():
    """Draws the update out, and presses Escape at each report of its progress."""
    algorithm = segmentation().GetClientSideObject()

    def linger(*_):
        time.sleep(0.3)
        press("Escape")
        if algorithm.GetAbortExecute():
            algorithm.RemoveObserver(observer)

    observer = algorithm.AddObserver("ProgressEvent", linger, -1)
