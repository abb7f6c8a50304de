#pragma once

#include "Core/Methods/Field.h"

namespace eikonal {

/// 1 or -1 for each axis: forwards or backwards.
using SweepDirections = std::array<int, maxDimensions>;

/// The survey's getSweepDirs: counts through the 2^N ways to traverse the grid.
inline void nextSweepDirections(SweepDirections& directions, int dimensions) {
  for (int axis = 0; axis < dimensions; ++axis) {
    directions[axis] += 2;
    if (directions[axis] <= 1) {
      break;
    }
    directions[axis] = -1;
  }
}

/// The survey's Sweep, over the axes up to `axis` from the cell `first`. `update(cell)` says
/// whether it improved the cell. Returns whether it did so anywhere: the survey's listing keeps
/// only the answer of the last row.
template <typename Real, typename Update>
bool sweep(Field<Real>& field, const SweepDirections& directions, int axis, Index first,
           const Update& update) {
  const Index size = field.task.grid.size[axis];
  const Index step = field.task.grid.strides()[axis] * directions[axis];
  bool improved = false;
  Index cell = step > 0 ? first : first - step * (size - 1);
  if (axis > 0) {
    for (Index i = 0; i < size; ++i, cell += step) {
      improved |= sweep(field, directions, axis - 1, cell, update);
    }
  } else {
    for (Index i = 0; i < size; ++i, cell += step) {
      improved |= update(cell);
    }
    field.spend(size);
  }
  return improved;
}

/// Sweeps in changing directions until a sweep improves nothing.
template <typename Real, typename Update>
void sweepUntilSettled(Field<Real>& field, const Update& update) {
  const int dimensions = field.task.grid.dimensions;
  SweepDirections directions{1, 1, 1, 1};
  do {
    nextSweepDirections(directions, dimensions);
    field.countSweep();
  } while (sweep(field, directions, dimensions - 1, 0, update));
}

} // namespace eikonal
