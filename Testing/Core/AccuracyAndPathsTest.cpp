// Properties of high accuracy, paths and distances, in both precisions and in 1 to 4 dimensions.

#include "Core/Distance/Distance.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Paths/MinimalPaths.h"
#include "Core/Paths/Tracer.h"
#include "Testing/Core/Checks.h"

#include <gtest/gtest.h>

namespace eikonal::testing {
namespace {

Options high(Solver solver = Solver::Auto) {
  Options options;
  options.solver = solver;
  options.accuracy = Accuracy::High;
  options.unreached = Unreached::Infinity;
  return options;
}

template <typename Real>
std::vector<Real> timesOf(const Solution<Real>& solution) {
  return {solution.times.begin(), solution.times.end()};
}

Position centreOf(const Grid& grid, Index voxel) {
  const Coordinates at = grid.coordinates(voxel);
  Position position{};
  std::copy(at.begin(), at.end(), position.begin());
  return position;
}

Position drawPosition(Random& random, const Grid& grid) {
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
  options.accuracy = drawInt(random, 0, 1) == 0 ? Accuracy::FirstOrder : Accuracy::High;
  const std::vector<Path> paths = minimalPaths(given.problem(), route, options);
  const std::vector<double> expected = oracle(given);

  for (std::size_t i = 0; i < paths.size(); ++i) {
    const Path& path = paths[i];
    const bool isReachable = std::isfinite(expected[grid.index(grid.nearest(route.targets[i]))]);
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
    EXPECT_TRUE(std::isfinite(path.times.back()));
    for (std::size_t k = 1; k < path.points.size(); ++k) {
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

TEST(High, TilesAndThreadsGiveTheBitsOfFastMarching) {
  forCases(100, [](Random& random, const auto& given) {
    Options options = high();
    options.threads = drawInt(random, 1, 3);
    EXPECT_EQ(timesOf(solve(given.problem(), options)),
              timesOf(solve(given.problem(), high(Solver::FMM))));
  });
}

TEST(High, LiesBetweenTheStraightLineAndFirstOrder) {
  forCases(100, [](Random&, const auto& given) {
    double fastest = 0;
    for (const double speed : given.speed) {
      fastest = isOpen(speed) ? std::max(fastest, speed) : fastest;
    }
    const auto times = timesOf(solve(given.problem(), high()));
    const std::vector<double> firstOrder = oracle(given);
    for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
      double straight = never<double>;
      for (const Seed& seed : given.seeds) {
        const double way = distanceBetween(seed.position, centreOf(given.grid, voxel), given.grid);
        straight = std::min(straight, seed.time + way / fastest);
      }
      // In noise on a few voxels, neither order is accurate.
      ASSERT_EQ(std::isfinite(times[voxel]), std::isfinite(firstOrder[voxel]));
      ASSERT_GE(times[voxel], straight / 2);
      ASSERT_LE(times[voxel], firstOrder[voxel] * 1.5);
    }
  });
}

TEST(High, IsExactAroundOneSeedInAUniformSpeed) {
  forAll(200, [](Random& random, int size) {
    Case<double> given = drawCase<double>(random, size, drawInt(random, 1, maxDimensions));
    given.seeds.resize(1);
    const Seed& seed = given.seeds.front();
    const double speed = given.speed[given.grid.index(given.grid.nearest(seed.position))];
    std::fill(given.speed.begin(), given.speed.end(), speed);
    const std::vector<double> times = timesOf(solve(given.problem(), high()));
    for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
      const double distance =
          distanceBetween(seed.position, centreOf(given.grid, voxel), given.grid);
      // A seed is moved to a centre that is within a thousandth of a voxel.
      ASSERT_NEAR((times[voxel] - seed.time) * speed, distance,
                  5e-3 * given.grid.spacing[0] + 1e-9 * distance);
    }
  });
}

TEST(High, EveryStopKeepsTheTimesOfAFullSolve) {
  forCases(100, [](Random& random, const auto& given) {
    const auto full = solve(given.problem(), high());
    Options options = high(drawInt(random, 0, 3) == 0 ? Solver::FMM : Solver::Auto);
    options.stop.at = static_cast<StopAt>(drawInt(random, 1, 4));
    options.stop.targets = {drawPosition(random, given.grid), drawPosition(random, given.grid)};
    const auto timeOf = [&](const Position& target) {
      return full.times[given.grid.index(given.grid.nearest(target))];
    };
    const auto [first, last] =
        std::minmax({timeOf(options.stop.targets[0]), timeOf(options.stop.targets[1])});
    options.stop.time = first;
    options.stop.voxels = drawInt(random, 1, static_cast<int>(full.reachedCount));
    const auto stopped = solve(given.problem(), options);

    const auto cutoff = options.stop.at == StopAt::AllTargets ? last : first;
    const Index due = std::count_if(full.times.begin(), full.times.end(), [&](auto time) {
      return time <= cutoff && std::isfinite(time);
    });
    EXPECT_EQ(stopped.reachedCount, options.stop.at == StopAt::Volume ? options.stop.voxels : due);
    for (Index voxel = 0; voxel < full.times.size(); ++voxel) {
      ASSERT_TRUE(stopped.reached[voxel] == 0 || stopped.times[voxel] == full.times[voxel]);
    }
  });
}

TEST(High, AThinFrontIsHandedToFastMarchingWithNoSeam) {
  // One corridor that winds through a 3D block uses few voxels of a tile and one lane of a vector.
  Case<float> maze{Grid{3, {30000, 9, 2, 1}}, {}, {Seed{}}};
  maze.speed.resize(maze.grid.voxelCount());
  for (Index x = 0; x < 30000; ++x) {
    for (Index y = 0; y < 9; ++y) {
      const bool isCorridor = x % 8 == 0 || y == (x / 8 % 2 == 0 ? 8 : 0);
      maze.speed[maze.grid.index({x, y, 0, 0})] = isCorridor ? 1 : 0;
    }
  }
  const Solution<float> solution = solve(maze.problem(), high());
  EXPECT_GT(solution.work.tileVisits, 0);
  EXPECT_GT(solution.work.queueOperations, 0);
  EXPECT_EQ(timesOf(solution), timesOf(solve(maze.problem(), high(Solver::FMM))));
}

TEST(Paths, EndAtASeedAndKeepOutOfWallsInNoise) {
  forCases(150, [](Random& random, const auto& given) { expectSoundPaths(random, given); });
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

TEST(Distance, HasTheSignOfTheLevelAndExtendsWithinRange) {
  forAll(150, [](Random& random, int size) {
    const Case<float> given = drawCase<float>(random, size, drawInt(random, 1, maxDimensions));
    const Position centre = given.seeds.front().position;
    std::vector<float> levels;
    std::vector<float> values;
    for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
      const double distance = distanceBetween(centre, centreOf(given.grid, voxel), given.grid);
      levels.push_back(
          static_cast<float>(distance / given.grid.spacing[0] - drawReal(random, 0, 4)));
      values.push_back(static_cast<float>(drawReal(random, 2, 3)));
    }
    levels[given.grid.index(given.grid.nearest(centre))] = 0;
    DistanceOptions options;
    options.accuracy = drawInt(random, 0, 1) == 0 ? Accuracy::FirstOrder : Accuracy::High;
    const auto found =
        distanceFrom(DistanceProblem<float>{given.grid, levels, 0, given.speed, values}, options);
    for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
      ASSERT_TRUE(std::isfinite(found.distance[voxel]));
      ASSERT_EQ(found.distance[voxel] < 0, levels[voxel] < 0);
      ASSERT_TRUE(found.reached[voxel] == 0 || isOpen(given.speed[voxel]));
      ASSERT_NEAR(found.extended[voxel], found.reached[voxel] * 2.5, found.reached[voxel] * 0.5);
    }
  });
}

} // namespace
} // namespace eikonal::testing
