"""The records that go to Core and come back. Core/Filters describes each under the same name."""

from typing import Any, Callable, NamedTuple, Optional, Sequence

import numpy as np

SCALARS, NORMALS = 0, 2  # Roles.
HIDDEN_POINT = 2  # A ghost flag.


class Array(NamedTuple):
    name: str
    values: np.ndarray  # A row for each tuple. Contiguous, aligned, in this machine's byte order.
    roles: int = 0
    in_vtk: Any = None  # Its copy, if VTK has one already.


class Attributes(NamedTuple):
    arrays: Sequence[Array] = ()
    ghosts: Optional[Array] = None
    text_arrays: Sequence[str] = ()


class Image(NamedTuple):
    first: Sequence[int] = (0, 0, 0, 0)
    last: Sequence[int] = (0, 0, 0, 0)  # One past the last point.
    origin: Sequence[float] = (0.0, 0.0, 0.0)
    spacing: Sequence[float] = (1.0, 1.0, 1.0, 1.0)
    direction: Sequence[float] = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0)
    point_data: Attributes = Attributes()
    cell_data: Attributes = Attributes()
    fields: dict[str, Any] = {}
    array_axes: Sequence[int] = ()


class Triangulation(NamedTuple):
    dimension: int = 0
    corners: Sequence[int] = ()
    has_failed: bool = False


class DataSet(NamedTuple):
    points: np.ndarray
    types: np.ndarray
    offsets: np.ndarray
    corners: np.ndarray
    point_data: Attributes
    cell_data: Attributes
    triangulate: Callable[[int], Triangulation]
    boundary: Callable[[], Any]  # Gives a DataSet, or None.


class Choice(NamedTuple):
    name: str = ""
    role: Optional[int] = None
    on_cells: bool = False


class SecondInput(NamedTuple):
    blocks: Sequence[DataSet]
    is_series: bool


class Pass(NamedTuple):
    time_values: Sequence[float]
    gathered_steps: int
    step_asked: int
    check_source: Callable[[], Optional[str]] = lambda: None  # Gives what is wrong, if anything.


class Contour(NamedTuple):
    points: np.ndarray
    corners: np.ndarray
    normals: np.ndarray


class Inputs(NamedTuple):
    images: Sequence[Image]
    choices: Sequence[Choice]
    is_composite: bool = False
    other_count: int = 0
    is_first_pass: bool = True
    second: Optional[SecondInput] = None
    series: Optional[Pass] = None
    flying_edges: Optional[Callable[[Image, float, bool], Contour]] = None


class Listener(NamedTuple):
    warn: Callable[[str], Any]
    report: Optional[Callable[[float], Any]] = None  # It aborts the work by raising.


class Additions(NamedTuple):
    on_cells: bool
    arrays: list[Array]
    fields: dict[str, Any]


class PolyData(NamedTuple):
    dimension: int
    points: np.ndarray
    offsets: np.ndarray
    corners: np.ndarray
    point_arrays: list[Array]
    cell_arrays: list[Array]
    fields: dict[str, Any]


class Outputs(NamedTuple):
    """What a filter made of one grid."""

    additions: dict[int, Additions]  # By the numbers of the input's images.
    poly_data: Optional[PolyData]
    table: list[Array]
    first_block: int
    grid_count: int


class NiftiLayout(NamedTuple):
    outline: Image
    times: list[float]
    warnings: list[str]
    offset: int
    stored_type: str
    is_swapped: bool
    components: int  # Of a stored voxel.
    planes: int
    scaled_type: str


class NiftiStep(NamedTuple):
    header: bytes
    array: Array
    planes: int
