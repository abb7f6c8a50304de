#pragma once

#include <cstdint>
#include <cstring>

namespace eikonal {

/// Beyond this exponent, or below its negative, a power of e or its inverse is a denormal float.
constexpr float largestExponent = 87;

/// std::exp to a relative error of 3e-7, in a form that compilers vectorise. The exponent is
/// clamped to the largest one, and NaN counts as that.
[[gnu::always_inline]] inline float exponential(float x) {
  x = x < largestExponent ? x : largestExponent;
  x = x > -largestExponent ? x : -largestExponent;
  // x is n ln 2 + r. The product with the first part of ln 2 is exact.
  const auto biased = static_cast<std::int32_t>(x * 1.44269504F + 127.5F);
  const auto n = static_cast<float>(biased - 127);
  const float r = x - n * 0.693359375F + n * 2.12194440e-4F;
  const std::int32_t bits = biased << 23;
  float power = 0;
  std::memcpy(&power, &bits, sizeof(power));
  // A least-squares fit of (exp(r) - 1) / r at Chebyshev's nodes.
  const float tail = 0.166665052F + r * 0.0418756554F + r * r * 0.00836914935F;
  return power * (1 + r + r * r * (0.49999372F + r * tail));
}

} // namespace eikonal
