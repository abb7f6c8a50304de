#pragma once

#include "Core/Marching/Task.h"
#include "Core/Schemes/Sources.h"
#include "Core/Tiled/Scheduler.h"

namespace eikonal {

/// Throws Error unless the solver can give this accuracy.
void checkAccuracy(Accuracy accuracy, Solver solver);

/// Solves the task by a scheme of arrival times that has none yet. FMM marches voxel by voxel.
template <typename Real>
Outcome solveOnTiles(const Task<Real>& task, tiles::Scheme<Real>& scheme,
                     Solver solver = Solver::Auto);

/// Copies a scheme's times into those of the task, in whole steps of the last axis.
template <typename Real>
void writeTimes(const tiles::Scheme<Real>& scheme, Range voxels, const Task<Real>& task);

/// The time before which voxels keep their bits, once the horizon has passed them. A neighbour
/// within rounding of a voxel's time could still change the last one.
template <typename Real>
double settledBy(double horizon) {
  return horizon - 4 * std::numeric_limits<Real>::epsilon() * std::abs(horizon);
}

} // namespace eikonal
