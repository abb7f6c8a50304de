// Speeds that depend on direction, among walls and on tensors that change from voxel to voxel.

#include "Core/Anisotropy/Selling.h"
#include "Testing/Core/PathChecks.h"

#include <hwy/targets.h>
#include <tbb/global_control.h>

namespace eikonal::testing {
namespace {

TEST(Anisotropy, TheTermsAddUpToTheTensor) {
  forAll(100, [](Random& random, int /*size*/) {
    std::array<Tensor, sellingLanes> tensors;
    std::generate(tensors.begin(), tensors.end(), [&] { return drawTensor(random); });
    Decompositions found{};
    ASSERT_TRUE(decompose(tensors, found));
    for (int lane = 0; lane < sellingLanes; ++lane) {
      const Vertex way{drawReal(random, -1, 1), drawReal(random, -1, 1), drawReal(random, -1, 1)};
      double sum = 0;
      for (int term = 0; term < sellingTerms; ++term) {
        const auto& [x, y, z] = found.offsets[term];
        const double along = way[0] * x[lane] + way[1] * y[lane] + way[2] * z[lane];
        sum += std::pow(found.rootsOfWeights[term][lane] * along, 2);
      }
      EXPECT_NEAR(sum, dot(way, tensors[lane] * way), 1e-11 * sum);
    }
  });
}

TEST(Anisotropy, AutoEqualsFmmAndReachesWhatAnIsotropicFrontDoes) {
  for (const std::int64_t targets : {std::int64_t{0}, std::int64_t{HWY_STATIC_TARGET}}) {
    hwy::SetSupportedTargetsForTest(targets);
    forAll(60, [](Random& random, int size) {
      const Case<double> inDouble = drawTensorCase<double>(random, size);
      EXPECT_LE(largestError(solve(inDouble.problem()), oracle(inDouble)), tolerance<double>);
      Case<float> given = drawTensorCase<float>(random, size);
      const Solution<float> solution = solve(given.problem());
      EXPECT_LE(largestError(solution, oracle(given)), tolerance<float>);
      given.tensors = nullptr;
      EXPECT_EQ(solution.reachedCount, solve(given.problem()).reachedCount);
    });
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Anisotropy, AMultipleOfTheIdentityGivesTheIsotropicTimes) {
  forAll(100, [](Random& random, int size) {
    Case<double> given = drawCase<double>(random, size, drawInt(random, 1, 3));
    const std::vector<double> expected = oracle(given);
    const double factor = std::pow(10, drawReal(random, -30, 30));
    for (double& speed : given.speed) {
      speed /= factor;
    }
    given.tensors = [=](Index) { return Tensor{} * (factor * factor); };
    EXPECT_LE(largestError(solve(given.problem()), expected), tolerance<double>);
  });
}

TEST(Anisotropy, AStopKeepsTheBitsOfAFullSolveAndLabelsEachVoxel) {
  forAll(80, [](Random& random, int size) {
    const Case<float> given = drawTensorCase<float>(random, size);
    Options options;
    options.solver = drawInt(random, 0, 1) == 0 ? Solver::Auto : Solver::FMM;
    const Solution<float> full = solve(given.problem(), options);
    const Index voxel = drawInt(random, 0, static_cast<int>(full.times.size()) - 1);
    options.stop = {static_cast<StopAt>(drawInt(random, 1, 4)), full.times[voxel], voxel + 1, {{}}};
    const Coordinates target = given.grid.coordinates(voxel);
    std::copy(target.begin(), target.end(), options.stop.targets[0].begin());
    options.labels = true;
    const Solution<float> cut = solve(given.problem(), options);
    for (Index i = 0; i < full.times.size(); ++i) {
      ASSERT_TRUE(cut.reached[i] == 0 || cut.times[i] == full.times[i]);
      ASSERT_TRUE(options.stop.at == StopAt::Volume ||
                  cut.reached[i] == (full.reached[i] != 0 && full.times[i] <= full.times[voxel]));
      ASSERT_EQ(cut.labels[i] != 0, cut.reached[i] != 0);
    }
  });
}

TEST(Anisotropy, GivesTheSameBitsOnAnyNumberOfThreads) {
  constexpr int mostThreads = 5; // Also on a machine with fewer cores.
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, mostThreads);
  const Grid grid{3, {45, 39, 41, 1}, {1, 0.8, 1.3, 1}};
  const auto tensorAt = [&](Index voxel) {
    const auto [x, y, z, w] = grid.coordinates(voxel);
    const Vertex v{3 * std::sin(0.2 * y), 2 * std::cos(0.15 * z), std::sin(0.1 * x)};
    return Tensor{} +
           Tensor{v[0] * v[0], v[1] * v[1], v[2] * v[2], v[0] * v[1], v[1] * v[2], v[0] * v[2]};
  };
  const Case<float> given{grid,
                          std::vector<float>(grid.voxelCount(), 1),
                          {Seed{{20, 20, 20}}, Seed{{3, 30, 5}, 0, 2}},
                          tensorAt};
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

TEST(Anisotropy, PathsKeepOutOfWalls) {
  forAll(50, [](Random& random, int size) {
    expectPathsToVoxels(random, drawTensorCase<double>(random, size));
    expectPathsToVoxels(random, drawTensorCase<float>(random, size));
  });
}

TEST(Anisotropy, LabelsAndPathsCrossAPlateau) {
  Random random(1);
  const Grid grid{2, {30, 20, 1, 1}};
  Case<float> given{
      grid, std::vector<float>(grid.voxelCount(), 1), {Seed{{25, 10}, 0, 3}}, [](Index) {
        return Tensor{9, 5, 1, 6};
      }};
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    given.speed[voxel] = voxel % 30 < 20 ? 1e20F : 1;
  }
  Options options;
  options.labels = true;
  const Solution<float> solution = solve(given.problem(), options);
  EXPECT_EQ(solution.times[0], solution.times[301]);
  EXPECT_EQ(std::count(solution.labels.begin(), solution.labels.end(), 3), grid.voxelCount());
  expectPathsToVoxels(random, given);
}

TEST(Anisotropy, ATensorThatIsNotPositiveDefiniteIsRefused) {
  const Grid grid{3, {3, 3, 3, 1}};
  for (const Tensor& bad :
       {Tensor{1, 1, 0}, Tensor{1, 1, 1, 2}, Tensor{1, 1, 1, 1}, Tensor{-1, -1, -1},
        Tensor{1, std::nan("")}, Tensor{infinity}, Tensor{2, 2, 2, -1, -1, -1}}) {
    const Case<float> given{grid, std::vector<float>(27, 1), {Seed{}}, [&](Index voxel) {
                              return voxel == 13 ? bad : Tensor{};
                            }};
    EXPECT_THROW(solve(given.problem()), Error);
  }
}

} // namespace
} // namespace eikonal::testing
