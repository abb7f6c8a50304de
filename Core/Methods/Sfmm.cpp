// The Simplified Fast Marching Method: an improved cell is pushed again instead of being moved in
// the heap, and its older entries are ignored when they come up.

#include "Core/Methods/FastMarching.h"

#include <boost/heap/priority_queue.hpp>

namespace eikonal {
namespace {

struct Sfmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    boost::heap::priority_queue<BandEntry<Real>> narrow;
    const auto push = [&](Index cell) {
      narrow.push({field.time(cell), cell});
      field.countQueueOperation();
    };
    for (const Start<Real>& start : field.task.starts) {
      push(start.voxel);
    }

    StopRule<Real> stop(field.task.goal);
    while (!narrow.empty() && !stop.isPast(narrow.top().time)) {
      const Index earliest = narrow.top().cell;
      field.prefetchAround(earliest);
      narrow.pop();
      field.countQueueOperation();
      if (field.state(earliest) == State::Frozen) {
        continue;
      }
      field.state(earliest) = State::Frozen;
      stop.freeze(earliest, field.time(earliest));

      field.forNeighbours(earliest, [&](Index cell) {
        if (field.state(cell) != State::Frozen && field.improve(cell)) {
          push(cell);
        }
      });
    }
  }
};

} // namespace

extern const Method sfmm = methodFrom<Sfmm>();

} // namespace eikonal
