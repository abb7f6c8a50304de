#pragma once

#include <algorithm>
#include <array>
#include <cmath>

// How much a Hessian looks like that of a bright tube, after Frangi, Niessen, Vincken and
// Viergever, "Multiscale Vessel Enhancement Filtering". The strength is the Hessian's norm times
// their shape factors, with their constants 0.5. Both functions return the larger of it and
// `toBeat`, which lets most voxels leave before any eigenvalue is found.

namespace eikonal {

/// The Hessian is xx, xy, yy.
inline float tubeStrength(const std::array<float, 3>& hessian, float toBeat) {
  const auto [xx, xy, yy] = hessian;
  const float normSquared = xx * xx + yy * yy + 2 * xy * xy;
  const float mean = (xx + yy) / 2;
  if (!(mean < 0 && normSquared > toBeat * toBeat)) {
    return toBeat;
  }
  const float spread = std::sqrt((xx - mean) * (xx - mean) + xy * xy);
  const float blobness = (mean + spread) / (mean - spread);
  return std::max(toBeat, std::sqrt(normSquared) * std::exp(-2 * blobness * blobness));
}

/// The Hessian is xx, xy, xz, yy, yz, zz.
inline float tubeStrength(const std::array<float, 6>& hessian, float toBeat) {
  const auto [xx, xy, xz, yy, yz, zz] = hessian;
  const float offDiagonal = 2 * (xy * xy + xz * xz + yz * yz);
  const float normSquared = xx * xx + yy * yy + zz * zz + offDiagonal;
  const float mean = (xx + yy + zz) / 3;
  if (!(mean < 0 && normSquared > toBeat * toBeat)) {
    return toBeat;
  }

  // The eigenvalues in closed form: mean + 2 spread cos(angle + a multiple of 120 degrees).
  const float a = xx - mean;
  const float b = yy - mean;
  const float c = zz - mean;
  const float spread = std::sqrt((a * a + b * b + c * c + offDiagonal) / 6);
  const float determinant =
      a * (b * c - yz * yz) - xy * (xy * c - yz * xz) + xz * (xy * yz - b * xz);
  const float cube = 2 * spread * spread * spread;
  const float cosine =
      std::cos(std::acos(cube > 0 ? std::clamp(determinant / cube, -1.0F, 1.0F) : 1.0F) / 3);
  const float sine = std::sqrt(1 - cosine * cosine);
  const float along = mean + 2 * spread * cosine;
  const float weaker = mean - spread * (cosine - std::sqrt(3.0F) * sine);
  const float stronger = 3 * mean - along - weaker;
  if (!(weaker < 0 && along <= -weaker)) {
    return toBeat;
  }
  const float roundness = weaker / stronger;
  const float blobnessSquared = along * along / (weaker * stronger);
  const float shape = (1 - std::exp(-2 * roundness * roundness)) * std::exp(-2 * blobnessSquared);
  return std::max(toBeat, std::sqrt(normSquared) * shape);
}

} // namespace eikonal
