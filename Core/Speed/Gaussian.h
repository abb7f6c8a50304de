#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Monitor.h"

#include <array>
#include <functional>
#include <vector>

// Gaussian smoothing and derivatives. In all of these:
//
// - `sigma` is a length in the units of the grid's spacing, and derivatives are per such unit.
//   Along an axis whose voxels are much longer than sigma, they become central differences.
// - The image continues beyond its border with the border's values.
// - Where the image is constant, the result is exactly that constant, or exactly 0.
// - A NaN spreads as far as the kernel reaches, 4 sigma. Gaps.h has the cure.
// - The monitor hears this call's own progress from 0 to 1: see Monitor::stage.

namespace eikonal {

/// How often to differentiate along each axis: 0, 1 or 2.
using Orders = std::array<int, maxDimensions>;

/// The smoothed image, or one of its derivatives.
Buffer<float> gaussian(const Grid& grid, View<const float> image, double sigma, Monitor& monitor,
                       const Orders& orders = {});

/// The length of the smoothed image's gradient.
Buffer<float> gradientMagnitude(const Grid& grid, View<const float> image, double sigma,
                                Monitor& monitor);

/// Receives `derivatives[n][voxel - voxels.first]` for each derivative n that was asked for.
using DerivativeVisitor =
    std::function<void(Range voxels, const std::vector<const float*>& derivatives)>;

/// Computes several derivatives a slice at a time, so that none is ever held whole and they share
/// the passes that they have in common. `visit` is called in parallel, and sees each voxel once.
void visitDerivatives(const Grid& grid, View<const float> image, double sigma,
                      const std::vector<Orders>& wanted, Monitor& monitor,
                      const DerivativeVisitor& visit);

} // namespace eikonal
