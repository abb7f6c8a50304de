#pragma once

#include "Core/Methods/FastMarching.h"

namespace eikonal {

/// The survey's "Simplified Fast Marching Method": an improved cell is pushed again instead of
/// being moved, and its other entries are ignored once it is frozen. The queue has `push`, `pop`,
/// `empty` and `floor`, a time that no entry lies before.
template <typename Queue, typename Real>
void marchSimplified(Field<Real>& field, Queue narrow) {
  Heuristic<Real> order(field);
  const auto push = [&](Index cell) {
    narrow.push({order.keyOf(cell), cell});
    field.countQueueOperation();
  };
  for (const Start<Real>& start : field.task.starts) {
    if (start.time < never<Real>) {
      push(start.voxel);
    }
  }

  StopRule<Real> stop(field.task.goal);
  while (!narrow.empty() && !stop.isPast(static_cast<Real>(narrow.floor()))) {
    const Index earliest = narrow.pop().cell;
    field.countQueueOperation();
    if (field.state(earliest) == State::Frozen) {
      continue;
    }
    field.prefetchAround(earliest);
    field.state(earliest) = State::Frozen;
    stop.freeze(earliest, field.time(earliest));

    field.forNeighbours(earliest, [&](Index cell) {
      if (field.state(cell) != State::Frozen && field.improve(cell)) {
        push(cell);
      }
    });
  }
  order.dropBand();
}

} // namespace eikonal
