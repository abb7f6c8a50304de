"""Runs the command eikonal-segment, also where it is not installed. See docs/batch.md."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Command"))  # In a checkout.
    from eikonal_segment.main import main

    main()
