// One suite for every solver, in both precisions and in 1 to 4 dimensions.

#include "Testing/Core/Checks.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <thread>

namespace eikonal::testing {
namespace {

/// UFMM and USFMM are not exact. This is what their default ring keeps to on every case here.
constexpr double untidyTolerance = 1e-3;

template <typename Real>
class Methods : public ::testing::Test {};
using Precisions = ::testing::Types<float, double>;
TYPED_TEST_SUITE(Methods, Precisions, );

Options optionsFor(Solver solver) {
  Options options;
  options.solver = solver;
  options.unreached = Unreached::Infinity;
  return options;
}

/// Finds the solvers through the table, so that a new one is tested with no change here.
void forSolvers(const std::function<void(Options)>& test) {
  for (const Solver solver : allSolvers()) {
    SCOPED_TRACE(nameOf(solver));
    test(optionsFor(solver));
  }
}

template <typename Real>
void forRandomCases(int cases, const std::function<void(Random&, const Case<Real>&)>& test) {
  for (int dimensions = 1; dimensions <= maxDimensions; ++dimensions) {
    SCOPED_TRACE(text(dimensions, " dimensions"));
    forAll(cases, [&](Random& random, int size) {
      test(random, drawCase<Real>(random, size, dimensions));
    });
  }
}

/// A few thousand voxels of speed 1, seeded at the centre.
template <typename Real>
Case<Real> uniformCube(int dimensions, double spacing = 1) {
  const Index side = std::array{2001, 81, 19, 9}[dimensions - 1];
  Case<Real> made{Grid{dimensions}, {}, {Seed{}}};
  std::fill_n(made.grid.size.begin(), dimensions, side);
  std::fill_n(made.seeds[0].position.begin(), dimensions, side / 2);
  made.grid.spacing.fill(spacing);
  made.speed.assign(made.grid.voxelCount(), 1);
  return made;
}

template <typename Real>
Case<Real> roughCube(int dimensions, const std::function<double(double)>& speedOfNoise) {
  Case<Real> made = uniformCube<Real>(dimensions, 0.01);
  Random random(dimensions);
  for (Real& speed : made.speed) {
    speed = static_cast<Real>(speedOfNoise(drawReal(random, 0, 1)));
  }
  return made;
}

template <typename Real>
void expectAllMatchOracle(const Case<Real>& given) {
  const std::vector<double> expected = oracle(given);
  forSolvers([&](const Options& options) {
    const bool isExact = options.solver != Solver::UFMM && options.solver != Solver::USFMM;
    const Solution<Real> solution = solve(given.problem(), options);
    EXPECT_LE(largestError(solution, expected), isExact ? tolerance<Real> : untidyTolerance);
    // The oracle is FMM itself, so FMM answers to the equation.
    if (options.solver == Solver::FMM) {
      EXPECT_LE(largestResidual(given, solution), tolerance<Real>);
    }
    EXPECT_LT(solution.work.updates, 500 * given.grid.voxelCount() + 100'000);
  });
}

TYPED_TEST(Methods, MatchTheOracleOnRandomProblems) {
  forRandomCases<TypeParam>(40, [](Random&, const auto& given) { expectAllMatchOracle(given); });
}

TYPED_TEST(Methods, MatchTheOracleOnRoughAndSigmoidSpeeds) {
  for (int dimensions = 1; dimensions <= maxDimensions; ++dimensions) {
    SCOPED_TRACE(text(dimensions, " dimensions"));
    const auto check = [&](const std::function<double(double)>& speedOfNoise) {
      expectAllMatchOracle(roughCube<TypeParam>(dimensions, speedOfNoise));
    };
    check([](double noise) { return 1 + 99 * noise; });
    check([](double noise) { return std::pow(1e-9, noise); });
    check([](double noise) { return std::max(1 / (1 + std::exp(60 * (noise - 0.5))), 1e-9); });
  }
}

TYPED_TEST(Methods, GiveTheClosedFormsAroundASeed) {
  forSolvers([](const Options& options) {
    for (int dimensions = 1; dimensions <= maxDimensions; ++dimensions) {
      const Case<TypeParam> given = uniformCube<TypeParam>(dimensions);
      const auto solution = solve(given.problem(), options);
      // Each diagonal step into a further dimension n adds 1 / sqrt(n).
      Index voxel = given.grid.voxelCount() / 2;
      double expected = 0;
      for (int axis = 0; axis < dimensions; ++axis) {
        voxel += given.grid.strides()[axis];
        expected += 1 / std::sqrt(axis + 1);
        EXPECT_NEAR(solution.times[voxel], expected, tolerance<TypeParam>);
      }
    }
  });
}

TYPED_TEST(Methods, KeepRisingBehindAVerySlowColumn) {
  Case<TypeParam> given{Grid{2, {16, 16, 1, 1}}, std::vector<TypeParam>(256, 1), {}};
  for (int y = 0; y < 16; ++y) {
    given.seeds.push_back({{0, static_cast<double>(y)}});
    given.speed[16 * y + 4] = static_cast<TypeParam>(1e-9);
  }
  forSolvers([&](const Options& options) {
    const auto solution = solve(given.problem(), options);
    for (int voxel = 0; voxel < 256; ++voxel) {
      if (const int x = voxel % 16; x >= 4) {
        EXPECT_NEAR(solution.times[voxel], 1e9 + x - 1, sizeof(TypeParam) == 4 ? 200 : 1e-5);
        EXPECT_GE(solution.times[voxel], solution.times[voxel - 1]);
      }
    }
  });
}

TYPED_TEST(Methods, HonourStartTimesAndLabels) {
  for (int dimensions = 1; dimensions <= maxDimensions; ++dimensions) {
    // Two plane fronts along the last axis, and between them a seed that starts too late.
    const int last = dimensions - 1;
    Case<TypeParam> given{Grid{dimensions, {1, 1, 1, 1}, {3, 3, 3, 3}}, {}, {}};
    std::fill_n(given.grid.size.begin(), last, 3);
    given.grid.size[last] = 21;
    given.grid.spacing[last] = 1;
    given.speed.assign(given.grid.voxelCount(), 1);
    const Index plane = given.grid.strides()[last];
    const auto addSeed = [&](Index voxel, double time, Label label) {
      const Coordinates at = given.grid.coordinates(voxel);
      given.seeds.push_back({{}, time, label});
      std::copy(at.begin(), at.end(), given.seeds.back().position.begin());
    };
    for (Index voxel = 0; voxel < plane; ++voxel) {
      addSeed(voxel, -2.5, 7);
      addSeed(20 * plane + voxel, 2.25, 8);
    }
    addSeed(5 * plane, 1e6, 9);

    forSolvers([&](Options options) {
      options.labels = true;
      const auto solution = solve(given.problem(), options);
      for (Index voxel = 0; voxel < given.grid.voxelCount(); ++voxel) {
        const Index z = voxel / plane;
        EXPECT_NEAR(solution.times[voxel], std::min(z - 2.5, 22.25 - z), tolerance<TypeParam>);
        EXPECT_EQ(solution.labels[voxel], z <= 12 ? 7 : 8) << "at " << z;
      }
    });
  }
}

/// Holds a stopped solve to the same solver's full one, which the stop should cut at `cutoff`.
template <typename Real>
void expectCut(const Solution<Real>& stopped, const Solution<Real>& full, double cutoff) {
  const double slack = cutoff < infinity ? cutoff * tolerance<Real> : 0;
  Index wrong = 0;
  for (Index voxel = 0; voxel < full.times.size(); ++voxel) {
    const double time = full.times[voxel];
    if (stopped.reached[voxel] != 0) {
      wrong += !(std::abs(stopped.times[voxel] - time) <= time * tolerance<Real>) ||
               time > cutoff + slack || stopped.labels[voxel] == 0;
    } else {
      wrong += time < cutoff - slack || stopped.labels[voxel] != 0;
    }
  }
  EXPECT_EQ(wrong, 0);
}

TYPED_TEST(Methods, StopWithTheTimesOfAFullSolve) {
  forRandomCases<TypeParam>(12, [](Random& random, const Case<TypeParam>& given) {
    const int last = static_cast<int>(given.grid.voxelCount()) - 1;
    const std::array targets{drawInt(random, 0, last), drawInt(random, 0, last)};
    const double share = drawReal(random, 0, 1);
    Stop stop;
    for (const int target : {targets[0], targets[1], targets[0]}) {
      const Coordinates at = given.grid.coordinates(target);
      std::copy(at.begin(), at.end(), stop.targets.emplace_back().begin());
    }

    forSolvers([&](Options options) {
      const auto full = solve(given.problem(), options);
      std::vector<double> sorted(full.times.begin(), full.times.end());
      std::sort(sorted.begin(), sorted.end());
      options.labels = true;
      options.stop = stop;
      options.stop.voxels = 1 + static_cast<Index>(share * (full.reachedCount - 1));
      options.stop.time = sorted[options.stop.voxels - 1];
      const auto stopAt = [&](StopAt at, double cutoff) {
        SCOPED_TRACE(text("stop ", static_cast<int>(at)));
        options.stop.at = at;
        const auto stopped = solve(given.problem(), options);
        expectCut(stopped, full, cutoff);
        return stopped.reachedCount;
      };
      stopAt(StopAt::Time, options.stop.time);
      EXPECT_EQ(stopAt(StopAt::Volume, options.stop.time), options.stop.voxels);
      stopAt(StopAt::FirstTarget, std::min(full.times[targets[0]], full.times[targets[1]]));
      stopAt(StopAt::AllTargets, std::max(full.times[targets[0]], full.times[targets[1]]));
    });
  });
}

TYPED_TEST(Methods, SaveWorkByAStopIfTheyMarchInOrder) {
  const Case<TypeParam> given = uniformCube<TypeParam>(2);
  for (const Solver solver :
       {Solver::FMM, Solver::FMMFib, Solver::SFMM, Solver::UFMM, Solver::USFMM, Solver::GMM}) {
    Options options = optionsFor(solver);
    const Index all = solve(given.problem(), options).work.updates;
    for (const StopAt at :
         {StopAt::Time, StopAt::Volume, StopAt::FirstTarget, StopAt::AllTargets}) {
      options.stop = {at, 5, 80, {{45, 40}, {40, 43}, {45, 40}}};
      EXPECT_LT(solve(given.problem(), options).work.updates, all / 20) << nameOf(solver);
    }
  }
}

TYPED_TEST(Methods, ReportProgressAndAbort) {
  const Case<TypeParam> given{Grid{2, {100, 100, 1, 1}}, std::vector<TypeParam>(10000, 1), {{}}};
  forSolvers([&](Options options) {
    options.progress = [](double) { return false; };
    EXPECT_THROW(solve(given.problem(), options), Aborted);
    if (options.solver == Solver::Auto) {
      return; // It solves so few voxels between two reports.
    }
    // Reports are 20 ms apart at least. Taking that long over each lets none be dropped.
    double last = 0;
    options.progress = [&](double fraction) {
      std::this_thread::sleep_for(std::chrono::milliseconds(fraction > 0 ? 0 : 21));
      last = fraction;
      return fraction == 0;
    };
    EXPECT_THROW(solve(given.problem(), options), Aborted);
    EXPECT_TRUE(last > 0 && last < 1) << last;
  });
}

TYPED_TEST(Methods, CountTheirWork) {
  for (int dimensions = 1; dimensions <= maxDimensions; ++dimensions) {
    const Case<TypeParam> given = uniformCube<TypeParam>(dimensions);
    const auto workOf = [&](Solver s) { return solve(given.problem(), optionsFor(s)).work; };
    const Index voxels = given.grid.voxelCount();
    const Index pairsOfNeighbours = dimensions * (voxels - voxels / given.grid.size[0]);
    for (const Solver solver :
         {Solver::FMM, Solver::FMMFib, Solver::SFMM, Solver::UFMM, Solver::USFMM}) {
      EXPECT_EQ(workOf(solver).updates, pairsOfNeighbours) << nameOf(solver);
      EXPECT_GE(workOf(solver).queueOperations, 2 * voxels) << nameOf(solver);
    }
    // A sweep for each direction of the front, and a last that finds nothing to do.
    const Work sweeping = workOf(Solver::FSM);
    EXPECT_GE(sweeping.sweeps, (1 << dimensions) + 1);
    EXPECT_EQ(sweeping.updates, sweeping.sweeps * voxels);
    EXPECT_LT(workOf(Solver::LSM).updates, sweeping.updates / 2);
    forSolvers([&](const Options& options) {
      const Work work = workOf(options.solver);
      EXPECT_GE(work.updates, voxels - 1);
      EXPECT_GT(work.sweeps + work.queueOperations + work.tileVisits, 0);
    });
  }
}

TYPED_TEST(Methods, StayExactWithOddGroupsAndSteps) {
  forRandomCases<TypeParam>(5, [](Random&, const Case<TypeParam>& given) {
    const std::vector<double> expected = oracle(given);
    for (const Solver solver : {Solver::GMM, Solver::DDQM}) {
      for (const double time : {5e-324, 1e-12, 1.0, 1e12, 1.7e308}) {
        Options options = optionsFor(solver);
        options.parameters.gmmDelta = options.parameters.ddqmStep = time;
        EXPECT_LE(largestError(solve(given.problem(), options), expected), tolerance<TypeParam>)
            << nameOf(solver) << " with " << time;
      }
    }
  });
}

TYPED_TEST(Methods, TradeErrorByTheirRingAndEpsilon) {
  const auto given = roughCube<TypeParam>(2, [](double noise) { return 1 + 99 * noise; });
  const std::vector<double> expected = oracle(given);
  // However coarse, each reaches every voxel, and never too early.
  const auto errorWith = [&](Solver solver, const MethodParameters& parameters) {
    Options options = optionsFor(solver);
    options.parameters = parameters;
    const auto solution = solve(given.problem(), options);
    EXPECT_EQ(solution.reachedCount, given.grid.voxelCount());
    EXPECT_TRUE(std::equal(expected.begin(), expected.end(), solution.times.begin(),
                           [](double a, double b) { return b >= a * (1 - tolerance<float>); }));
    return largestError(solution, expected);
  };
  for (const int buckets : {0, 1, 2, 1000, 1 << 20}) {
    SCOPED_TRACE(text(buckets, " buckets"));
    EXPECT_LE(errorWith(Solver::UFMM, {buckets, 0}), untidyTolerance);
    EXPECT_LE(errorWith(Solver::UFMM, {buckets, 5e-324}), tolerance<TypeParam>);
    EXPECT_LE(errorWith(Solver::UFMM, {buckets, 1e-9}), tolerance<TypeParam>);
    EXPECT_GT(errorWith(Solver::UFMM, {buckets, 1.7e308}), 0.1);
  }
  EXPECT_LE(errorWith(Solver::FIM, {0, 0, 0, 5e-324}), tolerance<TypeParam>);
  EXPECT_LT(errorWith(Solver::FIM, {0, 0, 0, 1.7e308}), infinity);

  // A hundredth of the fastest step costs a small error, and saves updates.
  Options lenient = optionsFor(Solver::FIM);
  lenient.parameters.fimEpsilon = 1e-6;
  EXPECT_LT(errorWith(Solver::FIM, lenient.parameters), 0.01);
  EXPECT_LT(solve(given.problem(), lenient).work.updates,
            solve(given.problem(), optionsFor(Solver::FIM)).work.updates * 9 / 10);
}

TYPED_TEST(Methods, RefuseParametersThatMakeNoSense) {
  const Case<TypeParam> given = uniformCube<TypeParam>(1);
  const auto messageWith = [&](const MethodParameters& parameters) -> std::string {
    Options options = optionsFor(Solver::UFMM);
    options.parameters = parameters;
    try {
      solve(given.problem(), options);
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  using ::testing::IsSubstring;
  EXPECT_PRED_FORMAT2(IsSubstring, "buckets is -1", messageWith({-1}));
  EXPECT_PRED_FORMAT2(IsSubstring, "at most 1048576", messageWith({2'000'000'000}));
  EXPECT_PRED_FORMAT2(IsSubstring, "range is inf", messageWith({0, infinity}));
  EXPECT_PRED_FORMAT2(IsSubstring, "delta is nan", messageWith({0, 0, std::nan("")}));
  EXPECT_PRED_FORMAT2(IsSubstring, "epsilon is -1", messageWith({0, 0, 0, -1}));
  EXPECT_PRED_FORMAT2(IsSubstring, "step is -1", messageWith({0, 0, 0, 0, -1}));
}

} // namespace
} // namespace eikonal::testing
