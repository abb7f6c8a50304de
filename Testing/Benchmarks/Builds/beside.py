"""`./run bench --beside COMMIT NAME`: today's benchmark on that commit's build and on today's."""

import os
import subprocess
import sys
from pathlib import Path

from Testing.Benchmarks.Builds.commits import build_of, environment_of

# These let the two builds take turns, and compare them: see workers.py.
INTERLEAVED = {"solve", "workflow"}


def main(commit: str, script: str, *options: str) -> int:
    command = [sys.executable, script, *options]
    if {"-h", "--help"} & set(options):
        return subprocess.call(command)
    build = build_of(commit)
    if Path(script).stem in INTERLEAVED:
        return subprocess.call(command, env={**os.environ, "EIKONAL_BESIDE": commit})
    print(f"# {commit}\n", flush=True)
    earlier = subprocess.call(command, env=environment_of(build))
    print("\n# Today\n", flush=True)
    return subprocess.call(command) or earlier


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
