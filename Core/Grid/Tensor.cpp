#include "Core/Grid/Tensor.h"

namespace eikonal {

// Both divide by the trace first, so that no product of three components overflows.

std::array<double, 2> Tensor::eigenvalueRange() const {
  // The trigonometric solution of the characteristic cubic.
  Tensor rest = *this * (3 / trace());
  rest = {rest.xx - 1, rest.yy - 1, rest.zz - 1, rest.xy, rest.yz, rest.xz};
  const double spread = std::sqrt(-rest.adjugate().trace() / 3);
  if (!(spread > 0)) {
    return {xx, xx};
  }
  const double angle =
      std::acos(std::clamp((rest * (1 / spread)).determinant() / 2, -1.0, 1.0)) / 3;
  const auto root = [&](double at) { return trace() / 3 * (1 + 2 * spread * std::cos(at)); };
  return {root(angle + 2 * M_PI / 3), root(angle)};
}

Tensor Tensor::inverse() const {
  const Tensor unit = *this * (1 / trace());
  return unit.adjugate() * (1 / unit.determinant()) * (1 / trace());
}

} // namespace eikonal
