"""The sources and the build of a commit, made once under build/commits."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from Testing.Benchmarks.survey_core import BUILD, ROOT

TARGETS = ["Product", "Survey", "Probes", "Segmentation"]  # Those of `./run bench`.


def output_of(*command: object) -> bytes:
    return subprocess.run(list(map(str, command)), check=True, stdout=subprocess.PIPE).stdout


def sources_of(commit: str) -> Path:
    """`commit` is any name that git knows. The folder is named after its hash."""
    try:
        name = output_of("git", "-C", ROOT, "rev-parse", "--verify", "--quiet", "--short=12",
                         f"{commit}^{{commit}}").decode().strip()
    except subprocess.CalledProcessError:
        raise SystemExit(f"The history in {ROOT} has no commit {commit}.") from None
    folder = BUILD / "commits" / name
    if not folder.exists():
        draft = folder.with_suffix(".part")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", draft], check=True,
                       input=output_of("git", "-C", ROOT, "archive", name))
        draft.rename(folder)
    return folder


def build_of(commit: str) -> Path:
    """Builds the commit with its default preset, as far as it has the benchmarks' targets."""
    sources = sources_of(commit)
    build = sources / "build"
    done = build / "built.stamp"
    if not done.exists():
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))
        try:
            subprocess.run(["cmake", "-S", sources, "--preset", "default", "--log-level=WARNING"],
                           check=True, stdout=sys.stderr)
            known = output_of("ninja", "-C", build, "-t", "targets", "all").decode().splitlines()
            targets = [target for target in TARGETS if f"{target}: phony" in known]
            subprocess.run(["cmake", "--build", build, "--parallel", jobs, "--target", *targets],
                           check=True, stdout=sys.stderr)
        except subprocess.CalledProcessError:
            raise SystemExit(f"{commit} did not build, in {build}.") from None
        done.touch()
    return build


def environment_of(build: Path) -> dict[str, str]:
    """This process's environment, with another build's libraries in the place of its own."""
    environment = {**os.environ, "EIKONAL_BUILD_DIR": str(build)}
    for variable, folder in (("PYTHONPATH", "lib/python"), ("PV_PLUGIN_PATH", "lib/Eikonal")):
        others = [path for path in os.environ.get(variable, "").split(os.pathsep)
                  if path and Path(path) != BUILD / folder]
        environment[variable] = os.pathsep.join([str(build / folder), *others])
    return environment
