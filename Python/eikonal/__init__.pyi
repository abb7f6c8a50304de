from typing import Any

from ._functions import arrival_time as arrival_time
from ._functions import distance as distance
from ._functions import minimal_paths as minimal_paths
from ._functions import segment as segment
from ._functions import speed as speed
from ._results import ArrivalTimes as ArrivalTimes
from ._results import Distances as Distances
from ._results import EikonalWarning as EikonalWarning
from ._results import MinimalPath as MinimalPath
from ._results import Object as Object
from ._results import Segmentation as Segmentation

__version__: str

def __getattr__(name: str) -> Any: ...  # The classes for VTK.
