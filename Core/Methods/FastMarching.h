#pragma once

#include "Core/Methods/Heuristic.h"
#include "Core/Methods/StopRule.h"

namespace eikonal {

/// A cell in the narrow band. Heaps keep their greatest entry on top, so the earliest is greatest.
template <typename Real>
struct BandEntry {
  Real time; ///< With the heuristic, plus the time to go.
  Index cell;

  bool operator<(const BandEntry& other) const { return time > other.time; }
};

/// The survey's "Fast Marching Method", on any mutable heap of Boost.Heap.
template <typename Heap, typename Real>
void marchOnHeap(Field<Real>& field) {
  Heap narrow;
  Heuristic<Real> order(field);
  Buffer<typename Heap::handle_type> handles(field.task.grid.voxelCount());
  const auto push = [&](Index cell) {
    new (&handles[cell]) typename Heap::handle_type(narrow.push({order.keyOf(cell), cell}));
    field.state(cell) = State::Narrow;
  };
  for (const Start<Real>& start : field.task.starts) {
    push(start.voxel);
    field.countQueueOperation();
  }

  StopRule<Real> stop(field.task.goal);
  while (!narrow.empty() && !stop.isPast(narrow.top().time)) {
    const Index earliest = narrow.top().cell;
    field.prefetchAround(earliest);
    narrow.pop();
    field.countQueueOperation();
    field.state(earliest) = State::Frozen;
    stop.freeze(earliest, field.time(earliest));

    field.forNeighbours(earliest, [&](Index cell) {
      if (field.state(cell) == State::Frozen || !field.improve(cell)) {
        return;
      }
      if (field.state(cell) == State::Narrow) {
        narrow.increase(handles[cell], {order.keyOf(cell), cell});
      } else {
        push(cell);
      }
      field.countQueueOperation();
    });
  }
  order.dropBand();
}

} // namespace eikonal
