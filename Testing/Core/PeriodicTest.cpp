// Periodic borders, on sizes that are no multiple of a tile.

#include "Core/Distance/Distance.h"
#include "Core/Grid/Corners.h"
#include "Testing/Core/PathChecks.h"

namespace eikonal::testing {
namespace {

template <typename Real>
Case<Real> drawPeriodicCase(Random& random, int size) {
  Case<Real> drawn = drawCase<Real>(random, size, drawInt(random, 1, 4));
  for (int axis = 0; axis < drawn.grid.dimensions; ++axis) {
    drawn.grid.periodic[axis] = drawInt(random, 0, 3) > 0;
  }
  return drawn;
}

/// Moves what lies on a grid along its periodic axes.
struct Roll {
  Roll(Random& random, const Grid& grid) : grid(grid) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      shift[axis] = grid.periodic[axis] ? drawInt(random, 0, 99) % grid.size[axis] : 0;
    }
  }

  Index operator()(Index voxel) const {
    Coordinates at = grid.coordinates(voxel);
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      at[axis] = (at[axis] + shift[axis]) % grid.size[axis];
    }
    return grid.index(at);
  }

  template <typename Real>
  std::vector<Real> operator()(const std::vector<Real>& values) const {
    std::vector<Real> rolled(values.size());
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      rolled[(*this)(voxel)] = values[voxel];
    }
    return rolled;
  }

  template <typename Real>
  Case<Real> operator()(Case<Real> given) const {
    given.speed = (*this)(given.speed);
    for (Seed& seed : given.seeds) {
      for (int axis = 0; axis < grid.dimensions; ++axis) {
        const auto size = static_cast<double>(grid.size[axis]);
        seed.position[axis] += static_cast<double>(shift[axis]);
        seed.position[axis] -= seed.position[axis] > size - 0.5 ? size : 0;
      }
    }
    return given;
  }

  Grid grid;
  Coordinates shift{};
};

TEST(Periodic, EverySolverSolvesTheEquation) {
  forAll(100, [](Random& random, int size) {
    const Case<double> given = drawPeriodicCase<double>(random, size);
    for (const Solver solver : allSolvers()) {
      Options options;
      options.solver = solver;
      const bool isUntidy = solver == Solver::UFMM || solver == Solver::USFMM;
      EXPECT_LE(largestResidual(given, solve(given.problem(), options)), isUntidy ? 0.01 : 1e-12)
          << nameOf(solver);
    }
    const Case<float> inFloat = drawPeriodicCase<float>(random, size);
    EXPECT_LE(largestError(solve(inFloat.problem()), oracle(inFloat)), tolerance<float>);
  });
}

TEST(Periodic, RollingTheProblemRollsTheTimesAndTheGradient) {
  forAll(200, [](Random& random, int size) {
    const Case<double> given = drawPeriodicCase<double>(random, size);
    const Roll roll(random, given.grid);
    Options options;
    options.gradient = true;
    const Solution<double> plain = solve(given.problem(), options);
    const Solution<double> rolled = solve(roll(given).problem(), options);
    const int axes = given.grid.dimensions;
    for (Index voxel = 0; voxel < plain.times.size(); ++voxel) {
      ASSERT_NEAR(rolled.times[roll(voxel)], plain.times[voxel], 1e-9 * plain.times[voxel]);
      for (int axis = 0; axis < axes; ++axis) {
        // Where two fronts tie, rounding picks the side.
        ASSERT_NEAR(std::abs(rolled.gradient[roll(voxel) * axes + axis]),
                    std::abs(plain.gradient[voxel * axes + axis]),
                    1e-9 * plain.times[voxel] / given.grid.spacing[axis]);
      }
    }
  });
}

TEST(Periodic, HighAccuracyHasTheSameBitsInTilesAndInTheBand) {
  forAll(200, [](Random& random, int size) {
    const Case<float> given = drawPeriodicCase<float>(random, size);
    Options options;
    options.accuracy = Accuracy::High;
    const Solution<float> tiled = solve(given.problem(), options);
    options.solver = Solver::FMM;
    const Solution<float> marched = solve(given.problem(), options);
    EXPECT_TRUE(std::equal(tiled.times.begin(), tiled.times.end(), marched.times.begin()));
    EXPECT_EQ(tiled.reachedCount, solve(given.problem()).reachedCount);
  });
}

TEST(Periodic, HighAccuracyGivesTheDistanceToTheNearestImage) {
  const Grid grid{2, {61, 47, 1, 1}, {1, 1.5, 1, 1}, {true, true}};
  const Case<double> given{grid, std::vector<double>(grid.voxelCount(), 1), {Seed{{60.3, 0}}}};
  Options options;
  options.accuracy = Accuracy::High;
  const Solution<double> solution = solve(given.problem(), options);
  for (Index y = 0; y < 47; ++y) {
    for (Index x = 0; x < 61; ++x) {
      const double across = std::min(60.3 - static_cast<double>(x), static_cast<double>(x) + 0.7);
      const double exact = std::hypot(across, 1.5 * static_cast<double>(std::min(y, 47 - y)));
      ASSERT_NEAR(solution.times[x + 61 * y], exact, 0.02) << x << " " << y;
    }
  }
}

TEST(Periodic, HighAccuracyIsExactAroundASeedForAnyPeriod) {
  forAll(100, [](Random& random, int size) {
    Case<double> given = drawPeriodicCase<double>(random, size);
    std::fill(given.speed.begin(), given.speed.end(), 1);
    given.seeds = {Seed{eikonal::centreOf(given.grid.nearest(given.seeds[0].position))}};
    Options options;
    options.accuracy = Accuracy::High;
    const Solution<double> solution = solve(given.problem(), options);
    for (Index voxel = 0; voxel < solution.times.size(); ++voxel) {
      double squares = 0;
      for (int axis = 0; axis < given.grid.dimensions; ++axis) {
        const double way = std::abs(static_cast<double>(given.grid.coordinates(voxel)[axis]) -
                                    given.seeds[0].position[axis]);
        const double round =
            given.grid.periodic[axis] ? static_cast<double>(given.grid.size[axis]) - way : way;
        squares += std::pow(std::min(way, round) * given.grid.spacing[axis], 2);
      }
      ASSERT_NEAR(solution.times[voxel], std::sqrt(squares), 1e-9 * std::sqrt(squares));
    }
  });
}

TEST(Periodic, StopsAndLabelsHold) {
  forAll(200, [](Random& random, int size) {
    const Case<float> given = drawPeriodicCase<float>(random, size);
    const Solution<float> full = solve(given.problem());
    Options options;
    options.labels = true;
    options.stop = {StopAt::Volume, 0, drawInt(random, 1, static_cast<int>(full.reachedCount)), {}};
    const Solution<float> cut = solve(given.problem(), options);
    EXPECT_EQ(cut.reachedCount, options.stop.voxels);
    for (Index voxel = 0; voxel < full.times.size(); ++voxel) {
      ASSERT_TRUE(cut.reached[voxel] == 0 || cut.times[voxel] == full.times[voxel]);
      ASSERT_EQ(cut.labels[voxel] != 0, cut.reached[voxel] != 0);
    }
  });
}

TEST(Periodic, AThinFrontWindsRoundACylinder) {
  constexpr Index around = 13;
  Case<float> given{Grid{2, {around, 401, 1, 1}, {1, 1, 1, 1}, {true}}, {}, {Seed{{0, 0}, 0, 7}}};
  for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
    const Index row = voxel / around;
    given.speed.push_back(row % 2 == 0 || voxel % around == row * 3 % around ? 1 : 0);
  }
  Options options;
  options.labels = true;
  const Solution<float> solution = solve(given.problem(), options);
  EXPECT_GT(solution.work.queueOperations, 1000);
  EXPECT_LE(largestError(solution, oracle(given)), tolerance<float>);
  EXPECT_EQ(std::count(solution.labels.begin(), solution.labels.end(), 7), solution.reachedCount);
}

TEST(Periodic, RollingALevelSetRollsItsDistanceAndExtension) {
  forAll(100, [](Random& random, int size) {
    const Grid grid = drawPeriodicCase<double>(random, size).grid;
    std::vector<double> levels(grid.voxelCount());
    std::vector<double> carried(grid.voxelCount());
    std::generate(levels.begin(), levels.end(), [&] { return drawReal(random, -0.01, 1); });
    std::generate(carried.begin(), carried.end(), [&] { return drawReal(random, 1, 2); });
    levels[0] = 0;
    DistanceOptions options;
    options.accuracy = static_cast<Accuracy>(drawInt(random, 0, 1));
    const Roll roll(random, grid);
    const std::array moved{roll(levels), roll(carried)};
    const auto plain = distanceFrom(DistanceProblem<double>{grid, levels, 0, {}, carried}, options);
    const auto rolled =
        distanceFrom(DistanceProblem<double>{grid, moved[0], 0, {}, moved[1]}, options);
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      ASSERT_NEAR(rolled.distance[roll(voxel)], plain.distance[voxel], 1e-9 * grid.spacing[0]);
      ASSERT_NEAR(rolled.extended[roll(voxel)], plain.extended[voxel], 1e-6);
    }
  });
}

TEST(Periodic, PathsAreSplitAtTheBorders) {
  forAll(300, [](Random& random, int size) {
    const Case<double> given = drawPeriodicCase<double>(random, size);
    expectPathsToVoxels(random, Roll(random, given.grid)(given));
  });
}

} // namespace
} // namespace eikonal::testing
