#pragma once

#include "Core/Distance/Surface.h"
#include "Core/Marching/TimeField.h"
#include "Core/Runtime/Buffer.h"

namespace eikonal {

/// Carries the values at the surface outward, so that they are constant along the front's rays:
/// grad T . grad E = 0, in upwind differences (Adalsteinsson and Sethian's extension). Each result
/// is a mean of given values, and 0 where the front did not arrive. `values` has the same number of
/// components for each voxel.
template <typename Real>
Buffer<Real> extendFrom(const Surface<Real>& surface, View<const Real> values,
                        const TimeField<Real>& field, const std::vector<Start<Real>>& starts,
                        Monitor& monitor);

} // namespace eikonal
