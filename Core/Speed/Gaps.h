#pragma once

#include "Core/Speed/Scan.h"

// A gap is a voxel whose value is NaN or infinite.

namespace eikonal {

Index countGaps(View<const float> image, Monitor& monitor);

/// Scan::filter on the scan's values, with each gap interpolated from the finite values around it,
/// so that the filter sees no false edge there. At least one value must be finite.
Buffer<float> filterAcrossGaps(const Scan& scan, double sigma, const Scan::Filter& apply);

} // namespace eikonal
