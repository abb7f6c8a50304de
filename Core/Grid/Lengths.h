#pragma once

#include "Core/Grid/Grid.h"

#include <cmath>

namespace eikonal {

/// In world units. Axes of one voxel do not count, and periodic ones go the shorter way round.
inline double distanceBetween(const Position& a, const Position& b, const Grid& grid) {
  double distance = 0;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    if (grid.size[axis] > 1) {
      distance = std::hypot(distance, grid.shortest(axis, a[axis] - b[axis]) * grid.spacing[axis]);
    }
  }
  return distance;
}

} // namespace eikonal
