// Paths through random noise and mazes, in both precisions and in 1 to 4 dimensions.

#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Paths/MinimalPaths.h"
#include "Testing/Core/Places.h"

#include <gtest/gtest.h>

namespace eikonal::testing {
namespace {

/// Corridors of one voxel that join all the voxels at even coordinates, with no loop.
Case<float> drawMaze(Random& random, int size) {
  Case<float> maze{Grid{drawInt(random, 2, 3)}, {}, {Seed{}}};
  const Grid& grid = maze.grid;
  std::fill_n(maze.grid.size.begin(), grid.dimensions, 3 + size / (grid.dimensions == 2 ? 2 : 8));
  maze.speed.assign(grid.voxelCount(), 0);
  maze.speed[0] = 1;
  for (std::vector<Index> trail{0}; !trail.empty();) {
    const Coordinates at = grid.coordinates(trail.back());
    std::vector<Index> steps;
    forEachNeighbour(grid, at, [&](const Neighbour& next) {
      const Index step = next.voxel - trail.back();
      if (at[next.axis] + 2 * next.side < grid.size[next.axis] &&
          maze.speed[next.voxel + step] == 0) {
        steps.push_back(step);
      }
    });
    if (steps.empty()) {
      trail.pop_back();
      continue;
    }
    const Index step = steps[drawInt(random, 0, static_cast<int>(steps.size()) - 1)];
    maze.speed[trail.back() + step] = maze.speed[trail.back() + 2 * step] = 1;
    trail.push_back(trail.back() + 2 * step);
  }
  return maze;
}

/// Whether a point is in an open voxel, or on the face of one.
template <typename Real>
bool isClear(const Case<Real>& given, const Position& point) {
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < given.grid.dimensions; ++axis) {
    low[axis] = std::llround(point[axis] - 1e-6);
    high[axis] = std::llround(point[axis] + 1e-6);
  }
  return !allInBox(given.grid, low, high, [&](const Coordinates& at) {
    return !isOpen(given.speed[given.grid.index(at)]);
  });
}

/// Whether the front came to any voxel that is less than a step away on every axis.
bool hasReachedCorner(const Grid& grid, const std::vector<double>& times, const Position& point) {
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    low[axis] = static_cast<Index>(std::floor(point[axis] + 1e-3));
    high[axis] = static_cast<Index>(std::ceil(point[axis] - 1e-3));
  }
  return !allInBox(grid, low, high,
                   [&](const Coordinates& at) { return std::isinf(times[grid.index(at)]); });
}

template <typename Real>
void expectSoundPaths(Random& random, const Case<Real>& given) {
  const Grid& grid = given.grid;
  Route route;
  for (int i = 0; i < 12; ++i) {
    const Position anywhere = drawPosition(random, grid);
    route.targets.push_back(i % 2 == 0 ? anywhere
                                       : centreOf(grid, grid.index(grid.nearest(anywhere))));
  }
  PathOptions options;
  options.accuracy = given.tensors ? Accuracy::FirstOrder : drawAccuracy(random);
  const std::vector<Path> paths = minimalPaths(given.problem(), route, options);
  const std::vector<double> expected = oracle(given);

  for (std::size_t i = 0; i < paths.size(); ++i) {
    const Path& path = paths[i];
    const Index voxel = grid.index(grid.nearest(route.targets[i]));
    const bool isInWall = !isOpen(given.speed[voxel]);
    const bool isReachable = isInWall ? hasReachedCorner(grid, expected, route.targets[i])
                                      : std::isfinite(expected[voxel]);
    ASSERT_EQ(path.status, isReachable ? TargetStatus::Reached : TargetStatus::Unreachable);
    if (!isReachable) {
      continue;
    }
    EXPECT_TRUE(std::any_of(given.seeds.begin(), given.seeds.end(), [&](const Seed& seed) {
      return seed.position == path.points.front() && seed.label == path.label &&
             seed.time == path.times.front();
    }));
    EXPECT_EQ(path.points.back(), route.targets[i]);
    EXPECT_TRUE(std::is_sorted(path.times.begin(), path.times.end()));
    EXPECT_TRUE(std::all_of(path.times.begin(), path.times.end(),
                            [](double time) { return std::isfinite(time); }));
    for (std::size_t k = 1; k < path.points.size() - (isInWall ? 1 : 0); ++k) {
      for (int part = 0; part < 8; ++part) {
        Position point = path.points[k];
        for (int axis = 0; axis < grid.dimensions; ++axis) {
          point[axis] += (path.points[k - 1][axis] - point[axis]) * part / 8;
        }
        ASSERT_TRUE(isClear(given, point)) << "in segment " << k << " of path " << i;
      }
    }
  }
}

TEST(Paths, EndAtASeedAndKeepOutOfWallsInNoise) {
  forCases(150, [](Random& random, const auto& given) { expectSoundPaths(random, given); });
}

TEST(Paths, EndAtASeedAndKeepOutOfWallsWithTensors) {
  forAll(30, [](Random& random, int size) {
    Case<float> given = drawTensorCase<float>(random, size);
    given.grid.periodic = {};
    expectSoundPaths(random, given);

    Case<float> maze = drawMaze(random, size / 2);
    maze.tensors = [tensor = drawTensor(random)](Index) { return tensor; };
    expectSoundPaths(random, maze);
  });
}

TEST(Paths, EndAtASeedAndKeepOutOfWallsInMazes) {
  forAll(60, [](Random& random, int size) {
    Case<float> maze = drawMaze(random, size);
    // Behind a very slow start, a float cannot tell the times of neighbours apart.
    if (drawInt(random, 0, 2) == 0) {
      forEachNeighbour(maze.grid, {},
                       [&](const Neighbour& next) { maze.speed[next.voxel] *= 1e-12F; });
    }
    expectSoundPaths(random, maze);
  });
}

TEST(Paths, DependOnNeitherOtherTargetsNorThreads) {
  forCases(60, [](Random& random, const auto& given) {
    Route route{{drawPosition(random, given.grid)}, {}};
    PathOptions options;
    options.accuracy = drawAccuracy(random);
    const Path alone = minimalPaths(given.problem(), route, options).front();
    route.targets.push_back(drawPosition(random, given.grid));
    options.threads = 1;
    const Path withOther = minimalPaths(given.problem(), route, options).front();
    EXPECT_EQ(withOther.points, alone.points);
    EXPECT_EQ(withOther.times, alone.times);
  });
}

TEST(Paths, StopTheFrontAtTheLastOpenTarget) {
  Case<float> room{Grid{2, {2000, 1000, 1, 1}}, std::vector<float>(2'000'000, 1), {Seed{}}};
  room.speed[5] = 0;
  PathOptions options;
  std::vector<double> heard;
  options.progress = [&](double fraction) {
    heard.push_back(fraction);
    return true;
  };
  const std::vector<Path> paths = minimalPaths(room.problem(), {{{0, 9}, {5, 0}}, {}}, options);
  EXPECT_NEAR(paths[0].travelTime(), 9, 1e-5);
  // Between the few voxels that are solved and the tracing, the progress has nothing to report.
  EXPECT_TRUE(
      std::none_of(heard.begin(), heard.end(), [](double f) { return f > 0.1 && f < 0.9; }));

  options.progress = [](double) { return false; };
  EXPECT_THROW(minimalPaths(room.problem(), {{{0, 9}}, {}}, options), Aborted);
}

} // namespace
} // namespace eikonal::testing
