#pragma once

#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Paths/MinimalPaths.h"
#include "Testing/Core/Checks.h"

#include <gtest/gtest.h>

namespace eikonal::testing {

/// Traces paths to some voxels. They must join their ends in short steps and in rising time, take
/// the time of a solve, and keep out of walls, if their seeds do.
template <typename Real>
void expectPathsToVoxels(Random& random, const Case<Real>& given) {
  const Grid& grid = given.grid;
  const Solution<Real> solution = solve(given.problem());
  Route route;
  for (int count = 0; count < 4; ++count) {
    const Coordinates at =
        grid.coordinates(drawInt(random, 0, static_cast<int>(grid.voxelCount()) - 1));
    std::copy(at.begin(), at.end(), route.targets.emplace_back().begin());
  }
  const std::vector<Path> paths = minimalPaths(given.problem(), route);
  for (std::size_t n = 0; n < paths.size(); ++n) {
    const Path& path = paths[n];
    const Index voxel = grid.index(grid.nearest(route.targets[n]));
    ASSERT_EQ(path.status == TargetStatus::Reached, solution.reached[voxel] != 0);
    if (path.status != TargetStatus::Reached) {
      continue;
    }
    EXPECT_EQ(path.points.back(), route.targets[n]);
    EXPECT_TRUE(std::any_of(given.seeds.begin(), given.seeds.end(), [&](const Seed& seed) {
      return seed.position == path.points.front() && seed.label == path.label;
    }));
    EXPECT_TRUE(std::is_sorted(path.times.begin(), path.times.end()));
    EXPECT_NEAR(path.times.back(), solution.times[voxel], 0.06 * solution.times[voxel]);
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const bool isBreak = std::count(path.breaks.begin(), path.breaks.end(), i) > 0;
      Coordinates low{};
      Coordinates high{};
      int jumps = 0;
      for (int axis = 0; axis < grid.dimensions; ++axis) {
        const double step = path.points[i][axis] - path.points[i - 1][axis];
        const bool isJump = std::abs(step) == static_cast<double>(grid.size[axis]);
        jumps += isJump ? 1 : 0;
        ASSERT_LE(isJump ? 0 : std::abs(step), isBreak ? 0 : 1.5);
        const double middle = path.points[i][axis] - (isJump ? 0 : step / 2);
        low[axis] = std::llround(middle - 1e-6);
        high[axis] = std::llround(middle + 1e-6);
      }
      ASSERT_EQ(jumps, isBreak ? 1 : 0);
      ASSERT_FALSE(allInBox(grid, low, high, [&](const Coordinates& at) {
        return !isOpen(given.speed[grid.index(wrapped(grid, at))]);
      }));
    }
  }
}

} // namespace eikonal::testing
