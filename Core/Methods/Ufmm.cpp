// The Untidy Fast Marching Method: FMM on a ring of unsorted buckets. Cells of one bucket freeze in
// the order of their arrival, not of their times, so this method is not exact.

#include "Core/Methods/UntidyQueue.h"

namespace eikonal {
namespace {

struct Ufmm {
  template <typename Real>
  static void run(Field<Real>& field) {
    UntidyQueue<Real> narrow = untidyQueueFor(field);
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
      const auto [key, earliest] = narrow.pop();
      field.countQueueOperation();
      if (key > order.keyOf(earliest) || field.state(earliest) == State::Frozen) {
        continue; // An increase left this entry behind.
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
};

} // namespace

extern const Method ufmm = methodFrom<Ufmm>();

} // namespace eikonal
