// The Fast Sweeping Method: Gauss-Seidel sweeps that update every cell of the grid.

#include "Core/Methods/Sweeping.h"

namespace eikonal {
namespace {

struct Fsm {
  template <typename Real, int N>
  static void run(Field<Real, N>& field) {
    sweepUntilSettled(field,
                      [&](Index cell) { return !field.isWall(cell) && field.improve(cell); });
  }
};

} // namespace

extern const Method fsm = methodFrom<Fsm>();

} // namespace eikonal
