#pragma once

#include "Core/Grid/View.h"
#include "Core/Options.h"
#include "Core/Runtime/Buffer.h"

#include <cstdint>

namespace eikonal {

/// The surface on which `levelSet` equals `isoValue`. A voxel whose level is not finite is a wall.
template <typename Real>
struct DistanceProblem {
  Grid grid;
  View<const Real> levelSet;
  double isoValue = 0;
  View<const Real> speed{};  ///< Optional. With it, distances are travel times.
  View<const Real> extend{}; ///< Optional: one or more values for each voxel, to be carried along.
  double baseLevel = 0; ///< `levelSet` counts from it, so that floats can hold levels far from 0.
};

struct DistanceOptions {
  Accuracy accuracy = Accuracy::FirstOrder;
  bool isSigned = true; ///< Negative where the level is below the iso-value.
  double bandWidth = 0; ///< Voxels further than this are not reached. 0 means no limit.
  int threads = 0;      ///< 0 means all cores. The result does not depend on it.
  Progress progress;
};

template <typename Real>
struct Distances {
  /// Unreached voxels are just beyond the band, or else the furthest reached one, each on its own
  /// side.
  Buffer<Real> distance;
  Buffer<std::uint8_t> reached; ///< 1 or 0.
  Buffer<Real> extended;        ///< The values at the surface where the front set out; else 0.
  Index reachedCount = 0;
};

/// Finds each voxel's distance from an iso-surface, which is placed between the voxels.
/// Throws Error if there is no such surface, Aborted when asked, and std::bad_alloc.
template <typename Real>
Distances<Real> distanceFrom(const DistanceProblem<Real>& problem,
                             const DistanceOptions& options = {});

} // namespace eikonal
