"""What only the classes that are written in Python must see to. Filters/ has the rest."""

import signal

import eikonal
import numpy as np
import pytest

pytest.importorskip("vtkmodules")
from Testing.Support.images import array_of, image_of  # noqa: E402


def test_properties_are_attributes_and_keywords_too():
    solver = eikonal.vtkEikonalArrivalTime(seed_points=[0, 0, 0], input_data=image_of(np.ones(4)))
    solver.stop_at, solver.stop_time = solver.TIME, 1.5
    solver.Update()
    assert array_of(solver.output, "Reached").tolist() == [1, 1, 0, 0]
    with pytest.raises(TypeError, match="stop_tim"):
        eikonal.vtkEikonalArrivalTime(stop_tim=1)


def test_ctrl_c_ends_an_update_and_the_next_one_works():
    solver = eikonal.vtkEikonalArrivalTime(seed_points=[0, 0, 0], input_data=image_of(np.ones(4)))
    solver.UpdateProgress = lambda _: signal.default_int_handler(signal.SIGINT, None)
    with pytest.raises(KeyboardInterrupt):
        solver.Update()
    assert solver.GetOutput().GetNumberOfPoints() == 0
    del solver.UpdateProgress
    solver.Update()
    assert array_of(solver.GetOutput()).tolist() == [0, 1, 2, 3]
