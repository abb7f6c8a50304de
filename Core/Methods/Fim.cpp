// The Fast Iterative Method: updates every cell of an unsorted list until it has converged, and
// then puts in its place the neighbours that it improves.
//
// The survey's listing takes in a neighbour for any gain at all, so its epsilon costs updates and
// saves none. Here the gain must exceed epsilon too. With the default of 0 the two are the same.

#include "Core/Methods/Field.h"

#include <vector>

namespace eikonal {
namespace {

struct Fim {
  template <typename Real>
  static void run(Field<Real>& field) {
    const double epsilon = field.task.parameters.fimEpsilon;
    const auto changes = [&](Index cell) {
      const Real before = field.time(cell);
      return field.improve(cell) && before - field.time(cell) > epsilon;
    };
    // Writing the list anew in each pass does what inserting before the current cell would.
    std::vector<Index> narrow;
    std::vector<Index> next;
    for (const Start<Real>& start : field.task.starts) {
      field.state(start.voxel) = State::Narrow;
      narrow.push_back(start.voxel);
    }

    while (!narrow.empty()) {
      for (const Index cell : narrow) {
        if (changes(cell)) {
          next.push_back(cell);
          continue;
        }
        field.prefetchAround(cell);
        field.forNeighbours(cell, [&](Index neighbour) {
          if (field.state(neighbour) != State::Narrow && field.time(cell) < field.time(neighbour) &&
              changes(neighbour)) {
            field.state(neighbour) = State::Narrow;
            next.push_back(neighbour);
            field.countQueueOperation();
          }
        });
        field.state(cell) = State::Frozen;
        field.countQueueOperation();
      }
      narrow.swap(next);
      next.clear();
      field.countSweep();
    }
  }
};

} // namespace

extern const Method fim = methodFrom<Fim>();

} // namespace eikonal
