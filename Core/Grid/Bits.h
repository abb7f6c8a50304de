#pragma once

#include <cstdint>

namespace eikonal {

/// Calls `visit(n)` for each bit n that is set, from the lowest.
template <typename Visit>
[[gnu::always_inline]] inline void forBits(std::uint64_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) {
    visit(__builtin_ctzll(bits));
  }
}

inline int bitCount(std::uint64_t bits) {
  return __builtin_popcountll(bits);
}

/// How many of the bits below bit n are set.
inline int bitsBelow(std::uint64_t bits, int n) {
  return bitCount(bits & ((std::uint64_t{1} << n) - 1));
}

} // namespace eikonal
