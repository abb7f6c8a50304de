"""Holds the classes that are written in Python to the bits of the compiled ones.

The tests in Filters/ run on each kind. The first run notes a digest of all that each test's updates
gave and said, and in the second a test fails unless its own are the same.
"""

import difflib
import hashlib
import json
import re
from pathlib import Path

import eikonal
import pytest
from vtkmodules.util.numpy_support import vtk_to_numpy

from Testing.Support import updates

UNREPEATABLE = ("SolveSeconds",)


def repeatable(message):
    """Without a file's folder, the memory that is free, and how a packed file is damaged, which
    depends on how far ahead it is unpacked. Only one writer puts the file before every cause."""
    message = re.sub(r'^Cannot write "[^"]*". |"[^"]*/|\d+ MB are free', "", message)
    return re.sub(r'(\.gz"\. ).*', r"\1", message)


def digest_of(array):
    if not array.IsA("vtkDataArray"):
        return [str(array.GetVariantValue(i).ToString()) for i in range(array.GetNumberOfValues())]
    is_plain = array.HasStandardMemoryLayout() and not array.IsA("vtkBitArray")
    if array.GetNumberOfValues() == 0 or not is_plain:
        return array.GetNumberOfValues()
    values = vtk_to_numpy(array)
    return f"{values.dtype} {values.shape} {hashlib.sha1(values.tobytes()).hexdigest()}"


def contents_of(data):
    if data.IsA("vtkCompositeDataSet"):
        at, leaves = data.NewIterator(), []
        at.InitTraversal()
        while not at.IsDoneWithTraversal():
            leaves.append(contents_of(at.GetCurrentDataObject()))
            at.GoToNextItem()
        contents = {"leaves": leaves}
    elif data.IsA("vtkImageData") and data.GetNumberOfPoints():
        direction = [data.GetDirectionMatrix().GetElement(n // 3, n % 3) for n in range(9)]
        contents = {"frame": [data.GetExtent(), repr([data.GetOrigin(), data.GetSpacing()]),
                              repr(direction)]}
    elif data.IsA("vtkPolyData") and data.GetNumberOfPoints():
        contents = {"points": digest_of(data.GetPoints().GetData()),
                    "cells": [digest_of(cells.GetConnectivityArray())
                              for cells in (data.GetVerts(), data.GetLines(), data.GetPolys())]}
    else:
        contents = {}
    for kind in (data.POINT, data.CELL, data.FIELD, data.ROW):
        arrays = data.GetAttributesAsFieldData(kind)
        for i in range(arrays.GetNumberOfArrays() if arrays is not None else 0):
            if (name := arrays.GetArrayName(i)) not in UNREPEATABLE:
                is_active = kind in (data.POINT, data.CELL) and arrays.IsArrayAnAttribute(i)
                contents[f"{kind} {name}"] = [digest_of(arrays.GetAbstractArray(i)), is_active]
    return contents


class SameBits:
    """A plugin for pytest."""

    def __init__(self, file):
        self.file = Path(file)
        self.is_first = "EikonalFilters" in eikonal.vtkEikonalSpeed.__module__
        self.noted = {} if self.is_first else json.loads(self.file.read_text())
        self.seen = []
        updates.witnesses.append(self.witness)

    def witness(self, algorithm, result):
        said = [repeatable(message) for message in result.warnings + result.errors]
        outputs = map(algorithm.GetOutputDataObject, range(algorithm.GetNumberOfOutputPorts()))
        self.seen.append([said, *map(contents_of, outputs)])

    @pytest.hookimpl(hookwrapper=True)
    def pytest_runtest_makereport(self, item, call):
        report = (yield).get_result()
        if call.when != "call":
            return
        seen, self.seen = json.loads(json.dumps(self.seen)), []
        if not report.passed:
            return
        if self.is_first:
            self.noted[item.name] = seen
        elif seen != self.noted[item.name]:
            report.outcome = "failed"
            texts = (json.dumps(each, indent=1, sort_keys=True).splitlines()
                     for each in (self.noted[item.name], seen))
            report.longrepr = "\n".join(difflib.unified_diff(*texts, "compiled", "Python"))

    def pytest_sessionfinish(self):
        if self.is_first:
            self.file.parent.mkdir(exist_ok=True)
            self.file.write_text(json.dumps(self.noted))
