// Properties of high accuracy, in both precisions and in 1 to 4 dimensions.

#include "Core/Grid/Corners.h"
#include "Core/Grid/Upwind.h"
#include "Testing/Core/Places.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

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

TEST(High, TilesAndThreadsGiveTheBitsOfFastMarching) {
  forCases(100, [](Random& random, const auto& given) {
    Options options = high();
    options.threads = drawInt(random, 1, 3);
    EXPECT_EQ(timesOf(solve(given.problem(), options)),
              timesOf(solve(given.problem(), high(Solver::FMM))));
  });
}

TEST(High, GivesTheSameBitsOnACpuWithoutVectors) {
#ifdef HWY_COMPILE_ONLY_STATIC
  GTEST_SKIP() << "This build has one vector target";
#endif
  forCases(30, [](Random&, const auto& given) {
    const auto expected = timesOf(solve(given.problem(), high()));
    hwy::SetSupportedTargetsForTest(HWY_SCALAR);
    EXPECT_EQ(timesOf(solve(given.problem(), high())), expected);
    hwy::SetSupportedTargetsForTest(0);
  });
}

TEST(High, IsOfSecondOrderInAnyDimensionWithUnequalSpacing) {
  // The speed 1 + x on the unit cube. Times from a point have a closed form.
  const auto largestErrorAt = [](int dimensions, Index steps) {
    Case<double> given{Grid{dimensions}, {}, {Seed{}}};
    Position& source = given.seeds.front().position;
    for (int axis = 0; axis < dimensions; ++axis) {
      const Index along = axis == 0 ? 2 * steps : steps;
      given.grid.size[axis] = along + 1;
      given.grid.spacing[axis] = 1 / static_cast<double>(along);
      source[axis] = static_cast<double>(along) / 2;
    }
    const Grid& grid = given.grid;
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      given.speed.push_back(1 + centreOf(grid, voxel)[0] * grid.spacing[0]);
    }
    const Solution<double> solution = solve(given.problem(), high());
    double largest = 0;
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      const double way = distanceBetween(source, centreOf(grid, voxel), grid);
      const double exact = std::acosh(1 + way * way / (2 * 1.5 * given.speed[voxel]));
      largest = std::max(largest, std::abs(solution.times[voxel] - exact));
    }
    return largest;
  };
  const auto orderOf = [&](int dimensions, Index steps) {
    return std::log2(largestErrorAt(dimensions, steps) / largestErrorAt(dimensions, 2 * steps));
  };
  for (int dimensions = 1; dimensions <= 3; ++dimensions) {
    EXPECT_GT(orderOf(dimensions, 20), 1.8) << dimensions << " dimensions";
  }
  // A 4D grid that is quick to solve is too coarse to show the whole order.
  EXPECT_GT(orderOf(4, 10), 1.5);
}

TEST(High, CanBeAbortedInMidSolve) {
  const Case<double> room{Grid{2, {1500, 1500, 1, 1}}, std::vector<double>(2'250'000, 1), {Seed{}}};
  for (const Solver solver : {Solver::Auto, Solver::FMM}) {
    Options options = high(solver);
    double last = 0;
    options.progress = [&](double fraction) {
      last = fraction;
      return fraction == 0;
    };
    EXPECT_THROW(solve(room.problem(), options), Aborted);
    EXPECT_LT(last, 1);
  }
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
      const auto isOpen = [&](Index voxel) {
        return given.speed[voxel] > 0 && given.speed[voxel] < infinity;
      };
      return full.times[given.grid.index(
          nearestOpenCorner(given.grid, target, isOpen).value_or(given.grid.nearest(target)))];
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

} // namespace
} // namespace eikonal::testing
