#pragma once

#include <functional>
#include <random>

namespace eikonal::testing {

using Random = std::mt19937_64;

/// Has RapidCheck try a property on `cases` random inputs, the same ones in every run, and fails
/// the current test if it breaks. The property draws its input from `random`, keeps it the smaller
/// the smaller `size` is (0 to 100), and asserts with GoogleTest's macros. On a failure the size is
/// shrunk, and the smallest case is reported.
void forAll(int cases, const std::function<void(Random& random, int size)>& property);

/// From `low` to `high`, both included.
inline int drawInt(Random& random, int low, int high) {
  return std::uniform_int_distribution<int>(low, high)(random);
}

inline double drawReal(Random& random, double low, double high) {
  return std::uniform_real_distribution<double>(low, high)(random);
}

} // namespace eikonal::testing
