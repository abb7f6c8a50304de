#pragma once

#include "Core/Marching/TimeField.h"
#include "Core/Tiled/Scheme.h"

#include <memory>

namespace eikonal::tiles {

/// How a voxel's value follows from those of its upwind neighbours, its donors. Each weighs as it
/// does in the voxel's time.
enum class Blend {
  Mean,

  /// Always taking the earliest donor would bend every trail onto an axis or a diagonal, and
  /// mislabel whole wedges. So a trail takes each axis as often as the gradient points along it, in
  /// a fixed, even pattern, as a line is drawn on pixels. All subdomains draw one pattern.
  OneDonor
};

/// The two largest finite numbers stand for no value.
template <typename Real>
bool isCarried(Real value) {
  return std::abs(value) != std::numeric_limits<Real>::max();
}

/// Carries the values that are set along the rays of a solved front, to every voxel that it
/// reached: grad T . grad E = 0, in upwind differences.
template <typename Real>
std::unique_ptr<Scheme<Real>> transport(const TimeField<Real>& field, Blend blend,
                                        const Subdomain& subdomain, Monitor& monitor);

} // namespace eikonal::tiles
