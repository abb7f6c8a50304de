#include "Core/Marching/Task.h"
#include "Core/Schemes/FirstOrder.h"
#include "Testing/Core/Checks.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cstring>

namespace eikonal::testing {
namespace {

/// Runs each test on every vector target that this CPU has and that the kernel is built for.
class Tiled : public ::testing::TestWithParam<std::int64_t> {
  void SetUp() override {
    hwy::SetSupportedTargetsForTest(GetParam());
    ASSERT_STREQ(tiles::vectorTarget(), hwy::TargetName(GetParam()));
  }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

INSTANTIATE_TEST_SUITE_P(On, Tiled, ::testing::ValuesIn(tiles::vectorTargets()),
                         [](const auto& info) { return hwy::TargetName(info.param); });

#if defined(__aarch64__)
TEST(TiledTargets, NeonIsInUse) {
  EXPECT_NE(std::strstr(tiles::vectorTarget(), "NEON"), nullptr) << tiles::vectorTarget();
}
#endif

template <typename Real>
void expectExact(const Case<Real>& given) {
  const Solution<Real> solution = solve(given.problem());
  EXPECT_LE(largestError(solution, oracle(given)), tolerance<Real>);
  EXPECT_LE(largestResidual(given, solution), 100 * std::numeric_limits<Real>::epsilon());
}

/// Speeds over two decades, and a seed off the centre.
Case<float> roughCase(const Grid& grid) {
  Random random(1);
  Case<float> rough{grid, std::vector<float>(grid.voxelCount()), {Seed{{3, 2, 0, 0}}}};
  std::generate(rough.speed.begin(), rough.speed.end(), [&] { return drawReal(random, 1, 100); });
  return rough;
}

TEST_P(Tiled, EqualsFmmAndSolvesTheEquation) {
  forAll(120, [](Random& random, int size) {
    const int dimensions = drawInt(random, 1, 4);
    expectExact(drawCase<float>(random, size, dimensions));
    expectExact(drawCase<double>(random, size, dimensions));
  });
}

TEST_P(Tiled, AStopKeepsTheBitsOfAFullSolve) {
  forAll(120, [](Random& random, int size) {
    const Case<float> given = drawCase<float>(random, size, drawInt(random, 1, 4));
    const Solution<float> full = solve(given.problem());
    const Index voxel = drawInt(random, 0, static_cast<int>(full.times.size()) - 1);
    Options options;
    options.stop = {static_cast<StopAt>(drawInt(random, 1, 4)), full.times[voxel], voxel + 1, {{}}};
    const Coordinates target = given.grid.coordinates(voxel);
    std::copy(target.begin(), target.end(), options.stop.targets[0].begin());
    const Solution<float> cut = solve(given.problem(), options);

    const bool byVolume = options.stop.at == StopAt::Volume;
    for (Index i = 0; i < full.times.size(); ++i) {
      ASSERT_TRUE(cut.reached[i] == 0 || cut.times[i] == full.times[i]);
      ASSERT_TRUE(byVolume ||
                  cut.reached[i] == (full.reached[i] != 0 && full.times[i] <= full.times[voxel]));
    }
    EXPECT_TRUE(!byVolume || cut.reachedCount == std::min(voxel + 1, full.reachedCount));
  });
}

TEST_P(Tiled, GivesTheSameBitsOnAnyNumberOfThreads) {
  constexpr int mostThreads = 5; // Also on a machine with fewer cores.
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, mostThreads);
  for (const Grid& grid : {Grid{2, {411, 377, 1, 1}}, Grid{3, {61, 47, 53, 1}, {1, 1, 2, 1}},
                           Grid{4, {19, 18, 17, 15}}}) {
    Case<float> given = roughCase(grid);
    given.seeds.push_back({{17, 16, 0, 0}, 0, 2});
    Options options;
    options.labels = true;
    options.threads = 1;
    const Solution<float> alone = solve(given.problem(), options);
    for (const int threads : {2, mostThreads}) {
      options.threads = threads;
      const Solution<float> shared = solve(given.problem(), options);
      EXPECT_TRUE(std::equal(alone.times.begin(), alone.times.end(), shared.times.begin()));
      EXPECT_TRUE(std::equal(alone.labels.begin(), alone.labels.end(), shared.labels.begin()));
    }
  }
}

TEST_P(Tiled, FollowsAOneVoxelCorridorIntoARoom) {
  Case<float> given = roughCase(Grid{2, {61, 160, 1, 1}});
  for (Index y = 1; y < 100; y += 2) {
    std::fill_n(&given.speed[y * 61 + y / 2 % 2], 60, 0);
  }
  expectExact(given);
}

TEST(TiledStarts, OfSeveralAtAVoxelTheEarliestCounts) {
  const std::vector<float> speed(5, 1);
  std::vector<float> times(5);
  Monitor monitor;
  methodOf(Solver::Auto)(Task<float>{
      Grid{1, {5, 1, 1, 1}}, speed, {{3, 7}, {0, 4}, {3, 1}, {3, 2}}, {}, {}, monitor, times});
  EXPECT_EQ(times, (std::vector<float>{4, 3, 2, 1, 2}));
}

TEST(TiledWork, AnEarlyStopLeavesMostTilesAlone) {
  Options options;
  options.stop = {StopAt::Volume, 0, 1000, {}};
  const Solution<float> solution = solve(roughCase(Grid{3, {96, 96, 96, 1}}).problem(), options);
  EXPECT_EQ(solution.reachedCount, 1000);
  EXPECT_LT(solution.work.tiles, 24 * 24 * 24 / 20);
}

} // namespace
} // namespace eikonal::testing
