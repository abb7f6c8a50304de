#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

// A gap is a voxel whose value is NaN or infinite.

namespace eikonal {

Index countGaps(View<const float> image, Monitor& monitor);

/// A copy of the image in which each gap is interpolated from the finite values around it, so that
/// filters see no false edge there. At least one value must be finite.
Buffer<float> withGapsFilled(const Grid& grid, View<const float> image, Monitor& monitor);

} // namespace eikonal
