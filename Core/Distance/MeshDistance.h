#pragma once

#include "Core/Distance/Distance.h"
#include "Core/Distance/Section.h"

namespace eikonal {

/// A surface of cells among the voxels of a grid of three dimensions.
template <typename Real>
struct MeshDistanceProblem {
  Grid grid;
  const Section& surface;
  View<const Real> speed{};  ///< Optional. With it, distances are travel times.
  View<const Real> extend{}; ///< Optional: one or more values for each voxel, to be carried along.
};

/// Finds each voxel's distance from the surface, which is negative inside a closed one.
///
/// Without speeds it is exact everywhere, and the surface may lie outside the grid. With speeds it
/// is exact beside the surface and marched from there, so only the part in the grid counts.
/// Throws Error if no front can start, Aborted when asked, and std::bad_alloc.
template <typename Real>
Distances<Real> distanceFrom(const MeshDistanceProblem<Real>& problem,
                             const DistanceOptions& options = {});

} // namespace eikonal
