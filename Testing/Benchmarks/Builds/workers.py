"""A process for each build, since one process can load only one. They run when it is their turn."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

from Testing.Benchmarks.Builds.commits import build_of, environment_of
from Testing.Benchmarks.survey_core import BUILD

TODAY = "today"


class Worker:
    """Holds one object, and calls its methods. Arguments and results are pickled."""

    def __init__(self, build: Path = BUILD) -> None:
        # Without this, numpy's BLAS has threads that spin during another process's turn.
        environment = {**environment_of(build), "OPENBLAS_NUM_THREADS": "1"}
        self.process = subprocess.Popen([sys.executable, __file__], env=environment,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def hold(self, make: Callable[..., Any], *arguments: Any) -> None:
        """`make` must come from a module other than the script itself."""
        self.call(make, *arguments)

    def call(self, method: Any, *arguments: Any) -> Any:
        self.start(method, *arguments)
        return self.wait()

    def start(self, method: Any, *arguments: Any) -> None:
        assert self.process.stdin
        pickle.dump((method, arguments), self.process.stdin)
        self.process.stdin.flush()

    def wait(self) -> Any:
        assert self.process.stdout
        try:
            return pickle.load(self.process.stdout)
        except EOFError:
            raise SystemExit(f"A worker ended with status {self.process.wait()}.") from None


def workers_by_build() -> dict[str, Worker]:
    """Today's, and then that of the commit which `--beside` names, if any."""
    workers = {TODAY: Worker()}
    if commit := os.environ.get("EIKONAL_BESIDE"):
        workers[f"at {commit}"] = Worker(build_of(commit))
    return workers


def serve() -> None:
    """Until the benchmark ends, which closes the pipe."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    held = None
    while True:
        try:
            method, arguments = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        if isinstance(method, str):
            pickle.dump(getattr(held, method)(*arguments), answers)
        else:
            held = method(*arguments)
            pickle.dump(None, answers)
        answers.flush()


if __name__ == "__main__":
    serve()
