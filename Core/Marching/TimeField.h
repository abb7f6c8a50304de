#pragma once

#include "Core/Grid/Runs.h"
#include "Core/Grid/View.h"

namespace eikonal {

/// Solved times, as the passes after a solver read them.
template <typename Real>
struct TimeField {
  Grid grid; ///< Without axes of size 1.
  View<const Real> times;
  Range written; ///< Only these times are set. They span whole steps of the last axis.
  Real cutoff;   ///< Finite. A voxel is reached if its time is no later.

  bool isReached(Index voxel) const { return times[voxel] <= cutoff; }

  /// The offset to the earlier of a voxel's two neighbours on an axis. It is upwind only if its
  /// time is below the voxel's own.
  Index earlierSide(const Run& run, Index voxel, int axis) const {
    const Index below = run.below[axis];
    const Index above = run.above[axis];
    return times[voxel + above] < times[voxel + below] ? above : below;
  }
};

} // namespace eikonal
