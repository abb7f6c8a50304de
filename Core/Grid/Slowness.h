#pragma once

#include <algorithm>

namespace eikonal {

/// The speed that stands for a slowness of zero, since an infinite one is a wall. A step at this
/// speed is lost in the rounding of any ordinary time. Its exponent, five eighths of the largest,
/// leaves room to multiply it by a time and to divide it by a spacing.
template <typename Real>
constexpr double freeSpeed = sizeof(Real) == sizeof(float) ? 0x1p80 : 0x1p640;

/// The speed for a cost for each unit of length. Zero, of either sign, is free. Infinite, negative
/// and NaN costs give 0, a wall.
template <typename Real>
double speedOfSlowness(double slowness) {
  return slowness >= 0 ? 1 / std::max(slowness, 1 / freeSpeed<Real>) : 0;
}

} // namespace eikonal
