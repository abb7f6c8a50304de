#include "Core/Segmentation/Segmentation.h"
#include "Testing/Core/Property.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace eikonal::testing {
namespace {

using Shape = std::function<bool(double x, double y, double z)>;
using Mask = std::vector<Label>;

/// A shape of value 1 in noise, around the world's origin at the grid's middle.
struct Phantom {
  Grid grid;
  Mask truth;
  std::vector<float> image;

  Phantom(const Grid& itsGrid, const Shape& shape, double noise) : grid(itsGrid) {
    Random random(1);
    std::normal_distribution<double> normal;
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      const Coordinates at = grid.coordinates(voxel);
      const auto world = [&](int axis) {
        const Index steps = at[axis] - grid.size[axis] / 2;
        return static_cast<double>(steps) * grid.spacing[axis];
      };
      truth.push_back(shape(world(0), world(1), world(2)) ? 1 : 0);
      image.push_back(static_cast<float>(truth.back() + noise * normal(random)));
    }
  }

  Position at(double x, double y = 0, double z = 0) const {
    Position position{x, y, z};
    for (int axis = 0; axis < 3; ++axis) {
      const Index middle = grid.size[axis] / 2;
      position[axis] = position[axis] / grid.spacing[axis] + static_cast<double>(middle);
    }
    return position;
  }
};

const Grid cube{3, {40, 40, 40, 1}};

Mask maskOf(const Segmentation& found, double growth = 0) {
  Mask mask(found.times.size());
  for (const Front& front : found.fronts) {
    for (const Index voxel : front.object(growth)) {
      mask[voxel] = front.label;
    }
  }
  return mask;
}

double dice(const Mask& found, const Mask& truth) {
  double both = 0;
  double each = 0;
  for (std::size_t n = 0; n < truth.size(); ++n) {
    both += found[n] != 0 && found[n] == truth[n] ? 2 : 0;
    each += (found[n] != 0 ? 1 : 0) + (truth[n] != 0 ? 1 : 0);
  }
  return both / each;
}

double diceOfClick(const Phantom& phantom, const Position& click) {
  return dice(maskOf(segment({phantom.grid, phantom.image, {Seed{click}}, {}})), phantom.truth);
}

bool inBall(double x, double y, double z) {
  return std::hypot(x, y, z) < 11;
}

TEST(Segmentation, OneClickFindsShapesOfAnyKind) {
  const std::vector<std::tuple<const char*, Shape, double>> shapes{
      {"ball", inBall, 8},
      {"speck", [](auto x, auto y, auto z) { return std::hypot(x, y, z) < 2.5; }, 0},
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
} // namespace eikonal::testing
