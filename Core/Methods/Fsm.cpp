// The Fast Sweeping Method: Gauss-Seidel sweeps that update every cell of the grid.

#include "Core/Methods/Sweeping.h"

namespace eikonal {
namespace {

struct Fsm {
  template <typename Real>
  static void run(Field<Real>& field) {
    sweepUntilSettled(
        field, [&](Index cell) { return field.state(cell) != State::Wall && field.improve(cell); });
  }
};

} // namespace

extern const Method fsm = methodFrom<Fsm>();

} // namespace eikonal
