#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Marching/TimeField.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// The values to carry outward.
template <typename Real>
struct SurfaceValues {
  Index components = 0;
  /// Gives those at the surface beside a voxel. It is called in parallel.
  std::function<void(Index start, View<Real> values)> fill;
};

/// Carries the values at the surface outward, so that they are constant along the front's rays:
/// grad T . grad E = 0, in upwind differences (Adalsteinsson and Sethian's extension). Each result
/// is a mean of given values, and 0 where the front did not arrive.
template <typename Real>
Buffer<Real> extendFrom(const SurfaceValues<Real>& values, const TimeField<Real>& field,
                        std::vector<Start<Real>> starts, Monitor& monitor);

} // namespace eikonal
