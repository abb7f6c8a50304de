#pragma once

#include "Core/Grid/Grid.h"

namespace eikonal {

/// A voxel that shares a face with another.
struct Neighbour {
  Index voxel = 0;
  int axis = 0;
  int side = 0; ///< -1 below the other voxel, 1 above it.
};

/// Calls `visit(neighbour)` for each neighbour of the voxel at these coordinates.
template <typename Visit>
void forEachNeighbour(const Grid& grid, const Coordinates& at, Visit visit) {
  const Index voxel = grid.index(at);
  Index stride = 1;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const Index span = (grid.size[axis] - 1) * stride;
    if (const bool isInner = at[axis] > 0; isInner || grid.wraps(axis)) {
      visit(Neighbour{isInner ? voxel - stride : voxel + span, axis, -1});
    }
    if (const bool isInner = at[axis] + 1 < grid.size[axis]; isInner || grid.wraps(axis)) {
      visit(Neighbour{isInner ? voxel + stride : voxel - span, axis, 1});
    }
    stride *= grid.size[axis];
  }
}

/// The coordinates within the periodic borders. The others stay as they are.
inline Coordinates wrapped(const Grid& grid, Coordinates at) {
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    at[axis] = grid.wraps(axis) ? grid.layerAt(axis, at[axis]) : at[axis];
  }
  return at;
}

/// Whether `holds(at)` for every voxel of the grid from `low` to `high`, both included. The
/// box may reach across a periodic border, and `at` then does too.
template <typename Test>
bool allInBox(const Grid& grid, Coordinates low, Coordinates high, Test holds) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    if (!grid.wraps(axis)) {
      low[axis] = low[axis] < 0 ? 0 : low[axis];
      high[axis] = high[axis] < grid.size[axis] ? high[axis] : grid.size[axis] - 1;
    }
  }
  for (Coordinates at = low; holds(at);) {
    int axis = 0;
    for (; axis < grid.dimensions && at[axis] >= high[axis]; ++axis) {
      at[axis] = low[axis];
    }
    if (axis == grid.dimensions) {
      return true;
    }
    ++at[axis];
  }
  return false;
}

} // namespace eikonal
