#pragma once

#include "Core/Grid/Corners.h"
#include "Core/Grid/Upwind.h"
#include "Core/Problem.h"

namespace eikonal {

/// Whether a front can enter a voxel of the problem, which must outlive the result.
template <typename Real>
IsOpen openVoxelsOf(const Problem<Real>& problem) {
  return [&problem](Index voxel) { return isOpen(problem.speed[voxel]); };
}

/// The time for a short, straight way, in voxels, at the speed and the tensor of an open voxel.
template <typename Real>
double travelTime(const Problem<Real>& problem, Index voxel, const Position& way);

/// A voxel that has a time before the solve. An earlier front may still lower it.
template <typename Real>
struct Start {
  Index voxel = 0;
  Real time = 0;
  Label label = 0;
};

/// The voxels that the problem's seeds start, each once and in the order of their indices.
/// Throws Error if there is no seed, or one is outside the grid or has no open corner.
template <typename Real>
std::vector<Start<Real>> startsOf(const Problem<Real>& problem);

} // namespace eikonal
