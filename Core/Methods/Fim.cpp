// The Fast Iterative Method: updates every cell of an unsorted list until it has converged, and
// then puts in its place the neighbours that it improves.

#include "Core/Methods/Field.h"

#include <vector>

namespace eikonal {
namespace {

struct Fim {
  template <typename Real>
  static void run(Field<Real>& field) {
    const double epsilon = field.task.parameters.fimEpsilon;
    // Writing the list anew in each pass does what inserting before the current cell would.
    std::vector<Index> narrow;
    std::vector<Index> next;
    for (const Start<Real>& start : field.task.starts) {
      field.state(start.voxel) = State::Narrow;
      narrow.push_back(start.voxel);
    }

    while (!narrow.empty()) {
      for (const Index cell : narrow) {
        const Real before = field.time(cell);
        if (field.improve(cell) && before - field.time(cell) > epsilon) {
          next.push_back(cell);
          continue;
        }
        field.forNeighbours(cell, [&](Index neighbour) {
          if (field.state(neighbour) != State::Narrow && field.time(cell) < field.time(neighbour) &&
              field.improve(neighbour)) {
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
