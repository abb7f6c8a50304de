#pragma once

#include "Core/Marching/TimeField.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// The upwind gradient, with a component for each axis of `grid`, which is the field's grid before
/// it was squeezed. It is 0 where the front did not arrive.
template <typename Real>
Buffer<Real> gradientOf(const TimeField<Real>& field, const Grid& grid, Monitor& monitor);

} // namespace eikonal
