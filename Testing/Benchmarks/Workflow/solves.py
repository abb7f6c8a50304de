"""A new filter's solve of one map, timed and checked."""

from Testing.Benchmarks.measure import Run
from Testing.Benchmarks.Peers.maps import Map
from Testing.Benchmarks.Peers.timing import Filter
from Testing.Benchmarks.Workflow.checks import require_first_order
from Testing.Support.images import array_of


class Solves:
    def __init__(self, on: Map) -> None:
        self.map, self.filter = on, Filter(on)
        self.run(2)  # The first update of a process starts the threads.

    def run(self, threads: int) -> Run:
        run = self.filter.run(NumberOfThreads=threads)
        require_first_order(array_of(run.result.GetOutput()), self.map.speed, [self.map.seed],
                            self.map.spacing)
        return Run(run.seconds, run.peak_bytes, None)
