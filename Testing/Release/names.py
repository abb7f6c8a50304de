"""Lists what programs and state files may rely on, one name to a line.

As a script in pvpython, it prints the list for a new release's names.txt.
"""

import re
import tempfile
from pathlib import Path

import eikonal
import numpy as np
from paraview import make_name_valid
from vtkmodules.vtkCommonExecutionModel import vtkImageAlgorithm

from Testing.Support import nifti
from Testing.Support.data import ROOT
from Testing.Support.images import image_of
from Testing.Support.proxies import PROXIES, definition_of, menu_of, properties_of
from Testing.Support.scripts import run_example
from Testing.Support.series import Series
from Testing.Support.updates import update


def elements_of(prop):
    """An array's property holds its name last. What comes before differs between ParaViews."""
    if not prop.IsA("vtkSMVectorProperty"):
        return []
    elements = [prop.GetElement(i) for i in range(prop.GetNumberOfElements())]
    return elements[-1:] if prop.FindDomain("vtkSMArrayListDomain") else elements


def proxy_names():
    for name in PROXIES:
        proxy = definition_of(name)
        yield f"proxy {proxy.GetXMLGroup()} {name}"
        for key, prop in properties_of(proxy):
            kind = prop.GetClassName().removeprefix("vtkSM").removesuffix("Property")
            in_pvpython = make_name_valid(prop.GetXMLLabel())
            yield f"property {name}.{key} {in_pvpython} {kind} {elements_of(prop)}"
            for text, number in menu_of(prop):
                yield f"choice {name}.{key} {number} {text}"


def class_names():
    """The public methods and enums of the C++ classes, as VTK's wrappers find them."""
    for name in dir(eikonal):
        if name.startswith("vtkEikonal"):
            wrapped = getattr(eikonal, name)
            for member in sorted(set(dir(wrapped)) - set(dir(vtkImageAlgorithm))):
                value = getattr(wrapped, member)
                if isinstance(value, int):
                    yield f"constant {name}.{member} {int(value)}"
                elif isinstance(value, type):
                    yield f"enum {name}.{member}"
                elif callable(value):
                    yield f"method {name}.{member}"


def updated_filters(folder):
    """Each filter, set up to give every array that it has."""
    values = 10 - np.linalg.norm(np.indices((15, 15, 15)) - 7, axis=0).clip(2, 6)
    image, seed = image_of(values, "Input"), {"SeedPoints": [7, 7, 7]}
    everything = {**seed, "ComputeLabels": True, "ComputeGradient": True}
    series = Series([image, image])
    times_4d = eikonal.vtkEikonalArrivalTime4D()
    times_4d.SetInputConnection(series.GetOutputPort())
    scan = nifti.save(folder / "scan.nii", np.ones((3, 3, 3, 2), "i2"), xyzt_units=2 | 8)
    for algorithm, data, properties in [
            (eikonal.vtkEikonalArrivalTime(), image, everything),
            (times_4d, None, everything),
            (eikonal.vtkEikonalDistance(), image, {"IsoValue": 5, "ExtendArray": "Input"}),
            (eikonal.vtkEikonalMinimalPath(), image, {**seed, "TargetPoints": [1, 2, 3]}),
            (eikonal.vtkEikonalSegmentation(), image, seed),
            (eikonal.vtkEikonalTestMap(), None, {"Dimensions": (4, 4, 4, 1)}),
            (eikonal.vtkEikonalNIfTIReader(), None, {"FileName": str(scan)}),
            *((eikonal.vtkEikonalSpeed(), image, {"Model": model, "WallThreshold": 4.5})
              for model in ("Edges", "Intensity", "Vessels", "Clearance"))]:
        update(algorithm, data, **properties)
        yield algorithm


def array_names():
    places = {"point": 0, "cell": 1, "field": 2, "row": 6}  # vtkDataObject::AttributeTypes.
    with tempfile.TemporaryDirectory() as folder:
        for algorithm in updated_filters(Path(folder)):
            for port in range(algorithm.GetNumberOfOutputPorts()):
                output = algorithm.GetOutputDataObject(port)
                where = f"{algorithm.GetClassName()}[{port}]"
                yield f"output {where} {output.GetClassName()}"
                for place, number in places.items():
                    arrays = output.GetAttributesAsFieldData(number)
                    for i in range(arrays.GetNumberOfArrays() if arrays else 0):
                        array = arrays.GetAbstractArray(i)
                        if array.GetName() != "Input":
                            yield (f"array {where} {place} {array.GetName()} "
                                   f"{array.GetNumberOfComponents()} {array.GetDataTypeAsString()}")


def flag_names():
    for script in sorted((ROOT / "Plugin/Examples").glob("*.py")):
        done = run_example(script.name, "--help")
        assert done.returncode == 0, done.stderr
        for options in re.findall(r"(?m)^  (-.*?)(?:  |$)", done.stdout):
            for flag in re.findall(r"(?:^|, )(--?[a-z][\w-]*)", options):
                yield f"flag {script.name} {flag}"


def all_names():
    return sorted({*proxy_names(), *class_names(), *array_names(), *flag_names()})


if __name__ == "__main__":
    print("\n".join(all_names()))
