#pragma once

#include "Core/Grid/Corners.h"
#include "Core/Grid/View.h"
#include "Core/Options.h"

#include <vector>

namespace eikonal {

/// A Stop that has been checked against a grid, with its targets as voxels.
struct Goal {
  StopAt at = StopAt::Never;
  double time = 0;
  Index voxels = 0;
  std::vector<Index> targets; ///< Sorted, each once.
};

/// Throws Error for a stop that makes no sense.
Goal goalOf(const Stop& stop, const Grid& grid, const IsOpen& canEnter);

/// The latest time that the goal keeps, or infinity. Voxels outside `written` count as unreached.
/// Times past the goal need not be final: an estimate is only ever too late.
template <typename Real>
Real cutoffOf(const Goal& goal, View<const Real> times, Range written, Monitor& monitor);

} // namespace eikonal
