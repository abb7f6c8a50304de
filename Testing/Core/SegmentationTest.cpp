#include "Core/Grid/Corners.h"
#include "Core/Runtime/Threads.h"
#include "Testing/Core/Phantom.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace eikonal::testing::phantoms {
namespace {

TEST(Segmentation, OneClickFindsShapesOfAnyKind) {
  const std::vector<std::tuple<const char*, Shape, double>> shapes{
      {"ball", inBall, 8},
      {"speck", [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 2.5; }, 0},
      {"grain", [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 2; }, 0},
      {"brick", [](auto x, auto y, auto z) { return x * x < 200 && y * y < 50 && z * z < 20; }, 0},
      {"ring", [](auto x, auto y, auto z) { return std::hypot(std::hypot(x, y) - 13, z) < 4; }, 13},
      {"tube", [](auto x, auto y, auto) { return std::hypot(x, y) < 3; }, 0}};
  for (const auto& [name, shape, x] : shapes) {
    for (const double noise : {0.0, 0.1}) {
      const Phantom phantom(cube, shape, noise);
      EXPECT_GT(diceOfClick(phantom, phantom.at(x)), noise > 0 ? 0.98 : 0.9999) << name;
    }
  }
}

TEST(Segmentation, FindsDrawnShapesExactlyWhateverTheirSize) {
  const std::vector<Shape> shapes{
      [](auto x, auto, auto) { return x < 5; },
      [](auto x, auto y, auto z) { return std::abs(x + y + z / 2) < 3; },
      [](auto x, auto, auto) { return x == 0; },
      [](auto x, auto y, auto) { return x == 0 && y == 0; },
      [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 1.8; },
      [](auto x, auto y, auto z) { return x == 0 && y == 0 && z == 0; }};
  for (std::size_t n = 0; n < shapes.size(); ++n) {
    const Phantom phantom(cube, shapes[n], n % 2 == 0 ? 0.05 : 0);
    EXPECT_EQ(diceOfClick(phantom, phantom.at(0)), 1) << n;
  }
}

TEST(Segmentation, AnEvenScanIsFilledThroughACorridorOfOneVoxel) {
  Phantom rooms(
      {3, {64, 64, 64, 1}},
      [](auto x, auto y, auto z) { return std::abs(x) > 20 || (y == 0 && z == 0); }, 0);
  std::replace(rooms.image.begin(), rooms.image.end(), 0.0F, NAN);
  EXPECT_EQ(maskOf(segment({rooms.grid, rooms.image, {{rooms.at(-25)}}, {}})), rooms.truth);
}

TEST(Segmentation, OneClickFindsAllOfAShellAndOfALongBentTube) {
  const Phantom shell(
      {3, {64, 64, 64, 1}},
      [](auto x, auto y, auto z) { return std::abs(std::hypot(x, y, z) - 21) < 3; }, 0.15);
  EXPECT_GT(diceOfClick(shell, shell.at(21)), 0.95);
  const Phantom tube(
      {3, {48, 48, 200, 1}},
      [](auto x, auto y, auto z) { return std::hypot(x - 8 * std::sin(z / 20), y) < 3.5; }, 0.15);
  EXPECT_GT(diceOfClick(tube, tube.at(0)), 0.95);
}

TEST(Segmentation, FindsAFaintBallBesideAStrongEdgeOrWithinOne) {
  const Grid grid{3, {72, 72, 72, 1}};
  const std::vector<Shape> strongShapes{
      [](auto x, auto, auto) { return x > 13; },
      [](auto x, auto y, auto z) { return std::hypot(x - 6, y, z) < 29; }};
  for (const Shape& shape : strongShapes) {
    Phantom faint(grid, inBall, 0.3);
    const Phantom strong(grid, shape, 0);
    std::transform(faint.image.begin(), faint.image.end(), strong.image.begin(),
                   faint.image.begin(), [](float own, float other) { return own + 10 * other; });
    EXPECT_GT(diceOfClick(faint, faint.at(0)), 0.97);
  }
}

TEST(Segmentation, OneClickFindsOneOfTwoBallsThatTouch) {
  const Grid grid{3, {64, 40, 40, 1}};
  const Shape left = [](auto x, auto y, auto z) { return inBall(x + 11, y, z); };
  Phantom pair(grid, left, 0.1);
  const Phantom right(
      grid, [&](auto x, auto y, auto z) { return left(-x, y, z); }, 0);
  for (const float step : {1.0F, 0.5F}) {
    std::transform(pair.image.begin(), pair.image.end(), right.image.begin(), pair.image.begin(),
                   [&](float own, float other) { return own + step * other; });
    EXPECT_GT(diceOfClick(pair, pair.at(-11)), 0.97) << step;
  }
}

TEST(Segmentation, AFlipOrAPermutationOfTheAxesChangesAlmostNothing) {
  forAll(4, [](Random& random, int) {
    const Grid grid{3, {41, 36, 20, 1}, {1, 1.2, 2.5, 1}};
    const double lean = drawReal(random, -0.7, 0.7);
    const Phantom phantom(
        grid,
        [&](auto x, auto y, auto z) { return inBall(x + lean * y - 3, 0.8 * y, z + lean * x); },
        0.8);
    const Coordinates click = grid.nearest(phantom.at(drawReal(random, 0, 6), 2, 0));
    std::array<int, 3> order{0, 1, 2};
    std::shuffle(order.begin(), order.end(), random);
    const int flips = drawInt(random, 1, 7);

    Grid turned = grid;
    for (int axis = 0; axis < 3; ++axis) {
      turned.size[axis] = grid.size[order[axis]];
      turned.spacing[axis] = grid.spacing[order[axis]];
    }
    const auto turn = [&](const Coordinates& at) {
      Coordinates moved{};
      for (int axis = 0; axis < 3; ++axis) {
        moved[axis] =
            (flips >> axis & 1) != 0 ? turned.size[axis] - 1 - at[order[axis]] : at[order[axis]];
      }
      return moved;
    };
    const Mask found = maskOf(segment({grid, phantom.image, {{eikonal::centreOf(click)}}, {}}));
    std::vector<float> image(found.size());
    Mask expected(found.size());
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      image[turned.index(turn(grid.coordinates(voxel)))] = phantom.image[voxel];
      expected[turned.index(turn(grid.coordinates(voxel)))] = found[voxel];
    }
    EXPECT_GT(
        dice(maskOf(segment({turned, image, {{eikonal::centreOf(turn(click))}}, {}})), expected),
        0.98);
  });
}

TEST(Segmentation, AnyNumberOfThreadsGivesTheSameBits) {
  const Phantom phantom(
      {3, {90, 90, 60, 1}}, [](auto x, auto y, auto z) { return inBall(x / 3, y / 3, z / 2); }, 1);
  const SegmentationProblem problem{
      phantom.grid, phantom.image, {{phantom.at(5)}, {phantom.at(0, 40)}}, {phantom.at(-25)}};
  Segmentation alone;
  withThreads(1, [&] { alone = segment(problem); });
  const Segmentation together = segment(problem);
  EXPECT_EQ(together.fronts[0].voxels, alone.fronts[0].voxels);
  EXPECT_EQ(together.fronts[0].stop, alone.fronts[0].stop);
  EXPECT_TRUE(std::equal(alone.times.begin(), alone.times.end(), together.times.begin()));
}

TEST(Segmentation, FindsABallWhoseContrastIsNoMoreThanTheNoise) {
  const Phantom phantom(cube, inBall, 1);
  EXPECT_GT(diceOfClick(phantom, phantom.at(0)), 0.85);
}

TEST(Segmentation, AClickNearTheRimFindsTheWholeBall) {
  const Phantom phantom(
      {3, {64, 64, 64, 1}}, [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 20; }, 0.1);
  for (const double x : {15, 17, 18, 19}) {
    EXPECT_GT(diceOfClick(phantom, phantom.at(x)), 0.98) << x;
  }
}

TEST(Segmentation, FindsABallOfWhichTheScanHoldsAFewSlices) {
  for (const Index slices : {2, 3, 5, 8}) {
    const Phantom phantom({3, {40, 40, slices, 1}}, inBall, 0.1);
    EXPECT_GT(diceOfClick(phantom, phantom.at(0)), 0.98) << slices;
  }
}

TEST(Segmentation, WorksOnThickSlicesAndFlatImages) {
  for (const Grid& grid : {Grid{3, {48, 48, 9, 1}, {0.8, 0.8, 5, 1}}, Grid{3, {40, 1, 40, 1}},
                           Grid{2, {40, 40, 1, 1}}}) {
    const Phantom phantom(grid, inBall, 0.1);
    EXPECT_GT(diceOfClick(phantom, phantom.at(0)), 0.98);
  }
}

TEST(Segmentation, DoesNotDependOnTheMarginOrTheUnitOfLength) {
  const auto volumeOn = [](const Grid& grid, double unit) {
    Phantom phantom(grid, inBall, 0.3);
    const Position click = phantom.at(2);
    phantom.grid.spacing.fill(unit);
    return segment({phantom.grid, phantom.image, {Seed{click}}, {}}).fronts[0].stop;
  };
  const Index volume = volumeOn(cube, 1);
  EXPECT_EQ(volumeOn(cube, 1e-9), volume);
  EXPECT_NEAR(volumeOn({3, {26, 70, 50, 1}}, 1), volume, 0.02 * volume);
}

TEST(Segmentation, TinyOrHugeValuesBesideTheClickDoNoHarm) {
  Phantom phantom(cube, inBall, 0);
  for (Index voxel = 0; voxel < cube.voxelCount(); ++voxel) {
    const Coordinates at = cube.coordinates(voxel);
    phantom.image[voxel] =
        static_cast<float>(std::erfc(11 - std::hypot(at[0] - 20, at[1] - 20, at[2] - 20)));
  }
  EXPECT_GT(diceOfClick(phantom, phantom.at(3)), 0.9);
  phantom = Phantom(cube, inBall, 0.1);
  phantom.image[cube.index({21, 20, 20})] = -3e38F;
  EXPECT_GT(diceOfClick(phantom, phantom.at(0)), 0.9);
}

TEST(Segmentation, ABackgroundPointRemovesTheLobeThatItLiesIn) {
  const auto left = [](auto x, auto y, auto z) { return std::hypot(x + 8, y, z) < 9; };
  const Phantom pair(
      cube, [&](auto x, auto y, auto z) { return left(-std::abs(x), y, z); }, 0.05);
  SegmentationProblem problem{cube, pair.image, {Seed{pair.at(-8)}}, {}};
  ASSERT_GT(dice(maskOf(segment(problem)), pair.truth), 0.99);
  problem.background = {pair.at(8)};
  EXPECT_GT(dice(maskOf(segment(problem)), Phantom(cube, left, 0).truth), 0.97);
}

TEST(Segmentation, ASeedAddsThePartThatItLiesIn) {
  Phantom phantom(
      cube, [](auto x, auto y, auto z) { return std::hypot(x / 1.5, y, z) < 10; }, 0.05);
  for (Index voxel = 0; voxel < cube.voxelCount(); ++voxel) {
    phantom.image[voxel] *= phantom.truth[voxel] != 0 && voxel % 40 > 24 ? 3 : 1;
  }
  SegmentationProblem problem{cube, phantom.image, {Seed{phantom.at(-4)}}, {}};
  ASSERT_LT(dice(maskOf(segment(problem)), phantom.truth), 0.9);
  problem.seeds.push_back({phantom.at(9)});
  EXPECT_GT(dice(maskOf(segment(problem)), phantom.truth), 0.96);
}

TEST(Segmentation, ALabelCannotPassThroughAnother) {
  const Phantom rod(
      cube, [](auto, auto y, auto z) { return std::hypot(y, z) < 4; }, 0);
  const Mask found =
      maskOf(segment({cube, rod.image, {{rod.at(-10), 0, 1}, {rod.at(11), 0, 2}}, {}}), 1);
  for (Index voxel = 0; voxel < cube.voxelCount(); ++voxel) {
    const Index x = cube.coordinates(voxel)[0] - 20;
    ASSERT_NE(found[voxel], x < -10 ? 2 : x > 11 ? 1 : -1);
  }
}

TEST(Segmentation, BetweenPointsKeepsToTheVesselAndLeavesItsBranch) {
  const auto arch = [](auto x, auto y, auto z) { return std::hypot(std::hypot(x, y) - 13, z) < 3; };
  const auto withBranch = [&](auto x, auto y, auto z) {
    return (arch(x, y, z) && y > -8) || (std::hypot(x, y - 13) < 2 && z > 0);
  };
  const Phantom phantom(cube, withBranch, 0.1);
  SegmentationOptions options;
  options.mode = SegmentationOptions::Mode::BetweenPoints;
  const Mask found =
      maskOf(segment({cube, phantom.image, {{phantom.at(-13)}, {phantom.at(13)}}, {}}, options));
  const Phantom between(
      cube, [&](auto x, auto y, auto z) { return arch(x, y, z) && y >= 0; }, 0);
  EXPECT_GT(dice(found, between.truth), 0.9);
  EXPECT_EQ(found[cube.index(cube.nearest(phantom.at(0, 13, 8)))], 0);
  EXPECT_EQ(found[cube.index(cube.nearest(phantom.at(12, -5)))], 0);
}

TEST(Segmentation, AnyInputKeepsItsMarksAndWalls) {
  forAll(60, [](Random& random, int size) {
    Grid grid{3};
    for (int axis = 0; axis < 3; ++axis) {
      grid.size[axis] = drawInt(random, 1, 2 + size / 6);
      grid.spacing[axis] = std::exp(drawReal(random, -2, 2));
    }
    const int levels = drawInt(random, 0, 9);
    std::vector<float> image(grid.voxelCount());
    for (float& value : image) {
      value =
          drawInt(random, 0, 9) == 0 ? NAN : 1e30F * static_cast<float>(drawInt(random, 0, levels));
    }
    std::vector<Index> marked(std::min<Index>(grid.voxelCount(), drawInt(random, 1, 8)));
    SegmentationProblem problem{grid, image, {}, {}};
    for (std::size_t n = 0; n < marked.size(); ++n) {
      const auto share = static_cast<int>(image.size() / marked.size());
      marked[n] = static_cast<Index>(n) * share + drawInt(random, 0, share - 1);
      image[marked[n]] = 0;
      const Coordinates at = grid.coordinates(marked[n]);
      problem.seeds.push_back(
          {{1.0 * at[0], 1.0 * at[1], 1.0 * at[2]}, 0, n > 0 ? drawInt(random, 0, 2) : 1});
    }

    const Segmentation found = segment(problem);
    for (const double growth : {0.0, 1.0}) {
      const Mask mask = maskOf(found, growth);
      for (std::size_t n = 0; n < marked.size(); ++n) {
        EXPECT_EQ(mask[marked[n]], problem.seeds[n].label);
      }
      for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
        ASSERT_TRUE(std::isfinite(found.times[voxel]));
        ASSERT_TRUE(mask[voxel] == 0 || !std::isnan(image[voxel]));
      }
    }
    for (const Front& front : found.fronts) {
      EXPECT_TRUE(std::is_sorted(front.voxels.begin(), front.voxels.end(), [&](Index a, Index b) {
        return found.times[a] < found.times[b];
      }));
    }
  });
}

TEST(Segmentation, RefusesWhatItCannotUseAndCanBeAborted) {
  const std::vector<float> image{0, 1, NAN, 3};
  const Grid line{1, {4, 1, 1, 1}};
  EXPECT_THROW(segment({line, image, {}, {}}), Error);
  EXPECT_THROW(segment({line, image, {Seed{{2}}}, {}}), Error);
  EXPECT_THROW(segment({line, image, {Seed{{9}}}, {}}), Error);
  EXPECT_THROW(segment({line, image, {Seed{{0}, NAN}}, {}}), Error);
  EXPECT_THROW(segment({cube, image, {Seed{}}, {}}), Error);
  EXPECT_THROW(segment({Grid{4, {1, 1, 2, 2}}, image, {Seed{}}, {}}), Error);
  SegmentationOptions options;
  options.progress = [](double) { return false; };
  EXPECT_THROW(segment({line, image, {Seed{}}, {}}, options), Aborted);
}

} // namespace
} // namespace eikonal::testing::phantoms
