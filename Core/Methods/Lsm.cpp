// The Lock Sweeping Method: FSM that skips a cell until one of its neighbours has improved.
// Unlocked cells are Narrow.

#include "Core/Methods/Sweeping.h"

namespace eikonal {
namespace {

struct Lsm {
  template <typename Real>
  static void run(Field<Real>& field) {
    const auto unlockNeighbours = [&](Index cell) {
      field.forNeighbours(cell, [&](Index neighbour) {
        if (field.time(cell) < field.time(neighbour)) {
          field.state(neighbour) = State::Narrow;
        }
      });
    };
    for (const Start<Real>& start : field.task.starts) {
      unlockNeighbours(start.voxel);
    }

    sweepUntilSettled(field, [&](Index cell) {
      if (field.state(cell) != State::Narrow) {
        return false;
      }
      field.state(cell) = State::Frozen;
      const bool improved = field.improve(cell);
      if (improved) {
        unlockNeighbours(cell);
      }
      return improved;
    });
  }
};

} // namespace

extern const Method lsm = methodFrom<Lsm>();

} // namespace eikonal
