"""Runs the Python examples of the README and of docs/, as a reader would type them in."""

import re

import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow

from Testing.Support.data import ROOT

BLOCK = re.compile(r"^( *)```python\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
PAGES = [page for page in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
         if "```python" in page.read_text("utf-8")]


def examples_of(page):
    """Each block, compiled so that a traceback names its line in the page."""
    text = page.read_text("utf-8")
    blocks = list(BLOCK.finditer(text))
    assert len(blocks) == text.count("```python"), "A block is not closed"
    for block in blocks:
        code = re.sub(f"(?m)^{block[1]}", "", block[2])
        yield compile("\n" * text.count("\n", 0, block.start(2)) + code, page, "exec")


@pytest.fixture
def messages():
    """Collects VTK's errors and warnings, which raise no exception."""
    earlier, window = vtkOutputWindow.GetInstance(), vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    yield window
    vtkOutputWindow.SetInstance(earlier)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run_without_a_message(page, tmp_path, monkeypatch, messages):
    monkeypatch.chdir(tmp_path)
    simple.ResetSession()
    namespace = {"__name__": "__main__"}
    for example in examples_of(page):
        exec(example, namespace)
    for source in simple.GetSources().values():
        source.UpdatePipeline()  # An example that never asks for its result must still have one.
    assert messages.GetOutput() == ""
