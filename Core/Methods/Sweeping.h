#pragma once

#include "Core/Methods/Field.h"

namespace eikonal {

/// The survey's getSweepDirs: counts through the 2^N ways to traverse the grid.
template <std::size_t N>
void nextSweepDirections(std::array<int, N>& directions) {
  for (int& direction : directions) {
    direction += 2;
    if (direction <= 1) {
      break;
    }
    direction = -1;
  }
}

/// The survey's Sweep, over the axes up to `Axis` from the cell `first`. `update(cell)` says
/// whether it improved the cell. Returns whether it did so anywhere: the survey's listing keeps
/// only the answer of the last row.
template <int Axis, typename Real, int N, typename Update>
bool sweep(Field<Real, N>& field, const int* directions, Index first, Update& update) {
  const Index size = field.task.grid.size[Axis];
  const Index step = field.task.grid.strides()[Axis] * directions[Axis];
  bool improved = false;
  Index cell = step > 0 ? first : first - step * (size - 1);
  for (Index i = 0; i < size; ++i, cell += step) {
    if constexpr (Axis > 0) {
      improved |= sweep<Axis - 1>(field, directions, cell, update);
    } else {
      improved |= update(cell);
    }
  }
  if constexpr (Axis == std::max(N - 2, 0)) {
    field.reportProgress();
  }
  return improved;
}

/// Sweeps in changing directions until a sweep improves nothing.
template <typename Real, int N, typename Update>
void sweepUntilSettled(Field<Real, N>& field, Update update) {
  std::array<int, N> directions{};
  directions.fill(1);
  do {
    nextSweepDirections(directions);
    ++field.work.sweeps;
  } while (sweep<N - 1>(field, directions.data(), 0, update));
}

} // namespace eikonal
