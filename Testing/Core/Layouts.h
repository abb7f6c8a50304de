#pragma once

#include "Core/Pieces/Layout.h"
#include "Testing/Core/Property.h"

#include <algorithm>

namespace eikonal::testing {

/// Cuts a grid at random, into boxes that may be empty or one voxel thick. Each rank holds up to
/// two more layers than it owns.
inline Layout drawLayout(Random& random, const Grid& grid, int ranks) {
  Layout layout{{}, {Box::of(grid)}};
  for (int count = 1; count < ranks; ++count) {
    Box& lower = layout.owned[drawInt(random, 0, count - 1)];
    Box upper = lower;
    const int axis = drawInt(random, 0, grid.dimensions - 1);
    lower.last[axis] = upper.first[axis] += drawInt(random, 0, static_cast<int>(upper.size(axis)));
    layout.owned.push_back(upper);
  }
  std::shuffle(layout.owned.begin(), layout.owned.end(), random);
  for (Box box : layout.owned) {
    for (int layers = drawInt(random, 0, 2); layers > 0; --layers) {
      box = box.grown();
    }
    layout.held.push_back(intersection(box, Box::of(grid)));
  }
  return layout;
}

} // namespace eikonal::testing
