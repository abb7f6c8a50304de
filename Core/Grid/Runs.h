#pragma once

#include "Core/Grid/Grid.h"

#include <algorithm>
#include <utility>

namespace eikonal {

/// Consecutive voxels whose neighbours all lie at the same offsets, so a loop over them needs no
/// test for the border and can be vectorised.
struct Run {
  Range voxels;
  Coordinates at{}; ///< Of the first voxel.
  /// The offsets to the neighbours on each axis. Where there is none it is 0: the voxel itself.
  Coordinates below{};
  Coordinates above{};
};

/// Cuts `voxels` into runs and calls `visit(run)` for each. Only voxels in `known` count as
/// neighbours; it must begin and end at a whole step of the last axis.
template <typename Visit>
void forEachRun(const Grid& grid, Range known, Range voxels, Visit visit) {
  const Coordinates strides = grid.strides();
  const Index lastColumn = grid.size[0] - 1;
  Run run;
  run.at = grid.coordinates(voxels.first);
  for (Index first = voxels.first; first < voxels.last;) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      const auto offsetTo = [&](int side) {
        const Index layer = grid.layerAt(axis, run.at[axis] + side);
        const Index offset = (layer - run.at[axis]) * strides[axis];
        return layer >= 0 && known.contains(first + offset) ? offset : 0;
      };
      run.below[axis] = offsetTo(-1);
      run.above[axis] = offsetTo(1);
    }
    const bool atRowEnd = run.below[0] != -1 || run.above[0] != 1;
    const Index last = std::min({first + lastColumn - run.at[0], known.last - 1, voxels.last});
    run.voxels = {first, atRowEnd ? first + 1 : last};
    visit(std::as_const(run));
    first = run.voxels.last;
    run.at[0] += run.voxels.size();
    for (int axis = 0; axis + 1 < grid.dimensions && run.at[axis] == grid.size[axis]; ++axis) {
      run.at[axis] = 0;
      ++run.at[axis + 1];
    }
  }
}

} // namespace eikonal
