#pragma once

#include "Core/Problem.h"

namespace eikonal {

/// A seed this close to a voxel's centre, in voxels, is at that centre.
constexpr double centreTolerance = 1e-3;

/// A voxel that has a time before the solve. An earlier front may still lower it.
template <typename Real>
struct Start {
  Index voxel = 0;
  Real time = 0;
  Label label = 0;
};

/// The voxels that the problem's seeds start, each once and in the order of their indices.
/// Throws Error if there is no seed, or one is outside the grid or in a wall.
template <typename Real>
std::vector<Start<Real>> startsOf(const Problem<Real>& problem);

} // namespace eikonal
