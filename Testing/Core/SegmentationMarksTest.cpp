#include "Testing/Core/Phantom.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace eikonal::testing::phantoms {
namespace {

/// A ball within a larger one, with the same step of value at both outlines.
Phantom nestedBalls(const Shape& wanted) {
  const Grid grid{3, {56, 56, 56, 1}};
  Phantom phantom(grid, inBall, 0.1);
  const Phantom outer(
      grid, [](auto x, auto y, auto z) { return inBall(x / 2, y / 2, z / 2); }, 0);
  std::transform(phantom.image.begin(), phantom.image.end(), outer.image.begin(),
                 phantom.image.begin(), std::plus<>());
  phantom.truth = Phantom(grid, wanted, 0).truth;
  return phantom;
}

TEST(SegmentationMarks, ABoxSaysWhichOfTwoNestedBallsIsMeant) {
  for (const double scale : {1, 2}) {
    const Phantom phantom = nestedBalls(
        [&](auto x, auto y, auto z) { return inBall(x / scale, y / scale, z / scale); });
    SegmentationProblem problem{phantom.grid, phantom.image, {}, {}};
    problem.boxes = {{phantom.at(12 * scale, -11 * scale, 12 * scale),
                      phantom.at(-11 * scale, 12 * scale, -12 * scale)}};
    EXPECT_GT(dice(maskOf(segment(problem)), phantom.truth), 0.98) << scale;
    problem.seeds = {{phantom.at(0)}};
    EXPECT_GT(dice(maskOf(segment(problem)), phantom.truth), 0.98) << scale;
  }
}

TEST(SegmentationMarks, ABoxAndASeedFindARing) {
  const Phantom ring(
      cube, [](auto x, auto y, auto z) { return std::hypot(std::hypot(x, y) - 12, z) < 5; }, 0.1);
  SegmentationProblem problem{cube, ring.image, {{ring.at(12)}}, {}};
  problem.boxes = {{ring.at(-18, -18, -5.5), ring.at(18, 18, 5.5)}};
  EXPECT_GT(dice(maskOf(segment(problem)), ring.truth), 0.95);
}

TEST(SegmentationMarks, AnObjectEndsAtItsBox) {
  const Shape rod = [](auto, auto y, auto z) { return std::hypot(y, z) < 5; };
  const Phantom phantom(cube, rod, 0.1);
  SegmentationProblem problem{cube, phantom.image, {{phantom.at(0)}}, {}};
  problem.boxes = {{phantom.at(-10.5, -6, -6), phantom.at(10.5, 6, 6)}};
  const Phantom cut(
      cube, [&](auto x, auto y, auto z) { return rod(x, y, z) && std::abs(x) < 10.5; }, 0);
  EXPECT_GT(dice(maskOf(segment(problem)), cut.truth), 0.98);
}

TEST(SegmentationMarks, BrushedVoxelsKeepTheirLabelAtAnyStopAndGrowth) {
  const Phantom phantom({3, {40, 40, 20, 1}, {1, 1, 2, 1}}, inBall, 0.3);
  forAll(6, [&](Random& random, int) {
    const double x = drawReal(random, 3, 14);
    const double radius = drawReal(random, 1, 5);
    SegmentationProblem problem{phantom.grid,
                                phantom.image,
                                {{phantom.at(0)}, {phantom.at(0, x + 4), 0, 2}},
                                {phantom.at(0, -x - 4)}};
    problem.seedRadii = {1, radius};
    problem.backgroundRadii = {radius};
    SegmentationOptions options;
    options.stop = static_cast<SegmentationOptions::Stop>(drawInt(random, 0, 2));
    options.stopVoxels = 1;
    const Segmentation found = segment(problem, options);
    const auto brushAt = [&](double centre) {
      return Phantom(
                 phantom.grid,
                 [&](auto i, auto j, auto k) { return std::hypot(i, j - centre, k) <= radius; }, 0)
          .truth;
    };
    const Mask seeded = brushAt(x + 4);
    const Mask erased = brushAt(-x - 4);
    for (const double growth : {-1, 0, 1}) {
      const Mask mask = maskOf(found, growth);
      for (std::size_t voxel = 0; voxel < mask.size(); ++voxel) {
        ASSERT_TRUE((seeded[voxel] == 0 || mask[voxel] == 2) &&
                    (erased[voxel] == 0 || mask[voxel] == 0));
      }
    }
  });
}

TEST(SegmentationMarks, ACacheChangesNoResult) {
  const Phantom phantom(cube, inBall, 1.5);
  SegmentationCache cache;
  SegmentationOptions cached;
  cached.cache = &cache;
  SegmentationProblem problem{cube, phantom.image, {{phantom.at(0)}}, {}};
  forAll(8, [&](Random& random, int) {
    const Position point = phantom.at(drawInt(random, -14, 14), drawInt(random, -9, 9), 3);
    const int change = drawInt(random, 0, 3);
    if (change == 0) {
      problem.seeds[drawInt(random, 0, static_cast<int>(problem.seeds.size()) - 1)] = {point};
    } else if (change == 1) {
      problem.background.push_back(point);
    } else {
      problem.seeds.push_back({point});
    }
    EXPECT_EQ(segment(problem, cached).fronts[0].voxels, segment(problem).fronts[0].voxels);
  });
}

TEST(SegmentationMarks, OneClickFollowsABallThatMovesAndShrinksPastAnother) {
  constexpr Index steps = 9;
  std::vector<float> series;
  std::vector<Mask> truths;
  const Grid step{3, {64, 56, 32, 1}};
  for (Index n = 0; n < steps; ++n) {
    const Shape ball = [&](auto x, auto y, auto z) {
      return std::hypot(x + 14 - 3.5 * n, y + 10, z) < 11 - 0.5 * n;
    };
    const Phantom both(
        step, [&](auto x, auto y, auto z) { return ball(x, y, z) || inBall(x, y - 15, z); }, 0.15);
    series.insert(series.end(), both.image.begin(), both.image.end());
    truths.push_back(Phantom(step, ball, 0).truth);
  }
  const std::vector<Segmentation> found =
      segmentSeries({{4, {64, 56, 32, steps}}, series, {{{25, 18, 16, 2}}}, {}});
  ASSERT_EQ(found.size(), truths.size());
  for (Index n = 0; n < steps; ++n) {
    EXPECT_GT(dice(maskOf(found[n]), truths[n]), 0.95) << n;
  }
}

TEST(SegmentationMarks, AFaintBallMovesWithItsTexture) {
  constexpr Index steps = 6;
  constexpr Index shift = 3;
  Phantom phantom({3, {72, 40, 40, 1}}, inBall, 1);
  std::vector<float> series;
  for (Index n = 0; n < steps; ++n) {
    series.insert(series.end(), phantom.image.begin(), phantom.image.end());
    std::rotate(phantom.image.rbegin(), phantom.image.rbegin() + shift, phantom.image.rend());
  }
  const auto found = segmentSeries({{4, {72, 40, 40, steps}}, series, {{phantom.at(0)}}, {}});
  Mask expected = maskOf(found.front());
  EXPECT_GT(dice(expected, phantom.truth), 0.8);
  std::rotate(expected.rbegin(), expected.rbegin() + shift * (steps - 1), expected.rend());
  EXPECT_GT(dice(maskOf(found.back()), expected), 0.95);
}

TEST(SegmentationMarks, ABallThatEntersTheScanBecomesWhole) {
  std::vector<float> series;
  Mask truth;
  for (int n = 0; n < 6; ++n) {
    const Phantom phantom(
        cube, [&](auto x, auto y, auto z) { return std::hypot(x - 20 + 3 * n, y, z) < 8; }, 0.1);
    series.insert(series.end(), phantom.image.begin(), phantom.image.end());
    truth = phantom.truth;
  }
  const auto found = segmentSeries({{4, {40, 40, 40, 6}}, series, {{{36, 20, 20}}}, {}});
  EXPECT_GT(dice(maskOf(found.back()), truth), 0.99);
}

TEST(SegmentationMarks, ARowOfSeedsLeadsOutOfASmallPartOfTheObject) {
  const Grid grid{3, {64, 64, 64, 1}};
  Phantom phantom(
      grid, [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 24; }, 1);
  const Phantom core(
      grid, [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 7; }, 0);
  std::transform(phantom.image.begin(), phantom.image.end(), core.image.begin(),
                 phantom.image.begin(), [](float all, float part) { return all + 8 * part; });
  SegmentationProblem problem{grid, phantom.image, {{phantom.at(0)}}, {}};
  EXPECT_LT(dice(maskOf(segment(problem)), phantom.truth), 0.1);
  for (const double away : {15, -15}) {
    problem.seeds.insert(problem.seeds.end(),
                         {{phantom.at(away)}, {phantom.at(0, away)}, {phantom.at(0, 0, away)}});
  }
  EXPECT_GT(dice(maskOf(segment(problem)), phantom.truth), 0.4);
}

TEST(SegmentationMarks, SeedsAlongAFaintTubeDoNotFloodAroundIt) {
  const Phantom tube(
      {3, {240, 40, 40, 1}}, [](auto, auto y, auto z) { return std::hypot(y, z) < 4; }, 0.7);
  SegmentationProblem problem{tube.grid, tube.image, {}, {}};
  for (int x = -110; x <= 110; x += 20) {
    problem.seeds.push_back({tube.at(x)});
  }
  EXPECT_GT(dice(maskOf(segment(problem)), tube.truth), 0.7);
}

TEST(SegmentationMarks, AnObjectThatIsGoneIsEmptyUntilItIsBack) {
  const Phantom ball(cube, inBall, 0.1);
  const Phantom noise(
      cube, [](auto, auto, auto) { return false; }, 0.1);
  const std::vector<float> walls(cube.voxelCount(), NAN);
  std::vector<float> series;
  for (const auto* step : {&ball.image, &noise.image, &walls, &ball.image}) {
    series.insert(series.end(), step->begin(), step->end());
  }
  const auto found = segmentSeries({{4, {40, 40, 40, 4}}, series, {{ball.at(0)}}, {}});
  EXPECT_EQ(found[1].fronts[0].stop + found[2].fronts[0].stop, 0);
  EXPECT_GT(dice(maskOf(found[3]), ball.truth), 0.99);
}

TEST(SegmentationMarks, NoiseDoesNotStandInForASmallObjectThatIsGone) {
  constexpr Index steps = 8;
  const Phantom phantom(
      {3, {40, 40, 40 * steps, 1}},
      [](auto x, auto y, auto z) { return std::hypot(x, y, z + 20 * (steps - 1)) < 2.5; }, 0.2);
  const auto found = segmentSeries({{4, {40, 40, 40, steps}}, phantom.image, {{{20, 20, 20}}}, {}});
  EXPECT_NEAR(found[0].fronts[0].stop, 81, 4);
  for (Index n = 1; n < steps; ++n) {
    EXPECT_EQ(found[n].fronts[0].stop, 0) << n;
  }
}

TEST(SegmentationMarks, ACacheKnowsTheStepOfTheFirstSeed) {
  const Phantom small(
      cube, [](auto x, auto y, auto z) { return inBall(2 * x, 2 * y, 2 * z); }, 0.1);
  const Phantom large(cube, inBall, 0.1);
  std::vector<float> series = small.image;
  series.insert(series.end(), large.image.begin(), large.image.end());
  SegmentationCache cache;
  SegmentationOptions options;
  options.cache = &cache;
  for (const int step : {0, 1}) {
    const auto found =
        segmentSeries({{4, {40, 40, 40, 2}}, series, {{{20, 20, 20, 1.0 * step}}}, {}}, options);
    EXPECT_GT(dice(maskOf(found[step]), (step == 0 ? small : large).truth), 0.99);
  }
}

TEST(SegmentationMarks, GrowthOfALargeObjectStopsAtAThinWall) {
  Phantom phantom(
      {3, {120, 120, 120, 1}}, [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 36; },
      0.1);
  const Index area = phantom.grid.strides()[2];
  std::fill_n(&phantom.image[100 * area], area, NAN);
  const Segmentation found = segment({phantom.grid, phantom.image, {{phantom.at(0)}}, {}});
  const View<const Index> grown = found.fronts[0].object(1);
  EXPECT_EQ(grown.size(), 3 * found.fronts[0].stop);
  EXPECT_EQ(*std::max_element(grown.begin(), grown.end()) / area, 99);
}

TEST(SegmentationMarks, RefusesRadiiAndBoxesThatItCannotUse) {
  const std::vector<float> image{0, 1, 2, 3};
  const SegmentationProblem good{{1, {4, 1, 1, 1}}, image, {Seed{}}, {}};
  for (const std::vector<double>& radii : {std::vector{-1.0}, {NAN}, {1.0, 1.0}}) {
    SegmentationProblem problem = good;
    problem.seedRadii = radii;
    EXPECT_THROW(segment(problem), Error);
  }
  const std::vector<std::vector<BoundingBox>> bad{
      {{{5}, {7}}}, {{{NAN}, {2}}}, {{{0}, {2}, 0}}, {{{0}, {2}}, {{1}, {3}}}};
  for (const std::vector<BoundingBox>& boxes : bad) {
    SegmentationProblem problem = good;
    problem.boxes = boxes;
    EXPECT_THROW(segment(problem), Error);
  }
}

} // namespace
} // namespace eikonal::testing::phantoms
