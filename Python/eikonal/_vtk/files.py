"""What the reader and the writer share."""

import os
from typing import Any, Optional

from .algorithm import vtkEikonalAlgorithm

CHUNK_BYTES = 1 << 22  # So many go to or from a file between two chances to abort.


class FileAlgorithm(vtkEikonalAlgorithm):
    def SetFileName(self, name: Optional[Any]) -> None:
        name = "" if name is None else os.fsdecode(name)
        if name != self._values["FileName"]:
            self._values["FileName"] = name
            self.Modified()

    def _printable_name(self) -> str:
        return os.fsencode(self.GetFileName()).decode(errors="replace")
