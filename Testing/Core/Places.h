#pragma once

#include "Core/Grid/Lengths.h"
#include "Testing/Core/Checks.h"

#include <algorithm>

// Random cases and places in them, for the tests of accuracy, paths and distances.

namespace eikonal::testing {

inline Position centreOf(const Grid& grid, Index voxel) {
  const Coordinates at = grid.coordinates(voxel);
  Position position{};
  std::copy(at.begin(), at.end(), position.begin());
  return position;
}

inline Position drawPosition(Random& random, const Grid& grid) {
  Position position{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    position[axis] = drawReal(random, -0.5, static_cast<double>(grid.size[axis]) - 0.5);
  }
  return position;
}

/// Calls `test(random, case)` with cases of both precisions.
template <typename Test>
void forCases(int cases, Test test) {
  forAll(cases, [&](Random& random, int size) {
    test(random, drawCase<float>(random, size, drawInt(random, 1, maxDimensions)));
    test(random, drawCase<double>(random, size, drawInt(random, 1, maxDimensions)));
  });
}

inline Accuracy drawAccuracy(Random& random) {
  return drawInt(random, 0, 1) == 0 ? Accuracy::FirstOrder : Accuracy::High;
}

} // namespace eikonal::testing
