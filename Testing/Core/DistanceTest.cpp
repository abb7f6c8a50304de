// Distances from rough surfaces among walls, in 1 to 4 dimensions.

#include "Core/Distance/Distance.h"
#include "Core/Grid/Upwind.h"
#include "Testing/Core/Places.h"

#include <gtest/gtest.h>

namespace eikonal::testing {
namespace {

/// A ragged ball around a random case's first seed, and values from 2 to 3 to extend.
struct RaggedBall {
  RaggedBall(Random& random, int size)
      : given(drawCase<float>(random, size, drawInt(random, 1, maxDimensions))) {
    const Grid& grid = given.grid;
    const Position centre = given.seeds.front().position;
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      const double distance = distanceBetween(centre, centreOf(grid, voxel), grid);
      levels.push_back(static_cast<float>(distance / grid.spacing[0] - drawReal(random, 0, 4)));
      values.push_back(static_cast<float>(drawReal(random, 2, 3)));
    }
    levels[grid.index(grid.nearest(centre))] = 0;
    options.accuracy = drawAccuracy(random);
  }

  Distances<float> measure() const {
    return distanceFrom(DistanceProblem<float>{given.grid, levels, 0, given.speed, values},
                        options);
  }

  Case<float> given;
  std::vector<float> levels;
  std::vector<float> values;
  DistanceOptions options;
};

TEST(Distance, HasTheSignOfTheLevelAndExtendsWithinRange) {
  forAll(150, [](Random& random, int size) {
    const RaggedBall ball(random, size);
    const Distances<float> found = ball.measure();
    for (Index voxel = 0; voxel < found.distance.size(); ++voxel) {
      ASSERT_TRUE(std::isfinite(found.distance[voxel]));
      ASSERT_EQ(found.distance[voxel] < 0, ball.levels[voxel] < 0);
      ASSERT_TRUE(found.reached[voxel] == 0 || isOpen(ball.given.speed[voxel]));
      ASSERT_NEAR(found.extended[voxel], found.reached[voxel] * 2.5, found.reached[voxel] * 0.5);
    }
  });
}

TEST(Distance, ABandOnOneThreadHoldsTheBitsOfAFullSolve) {
  forAll(100, [](Random& random, int size) {
    RaggedBall ball(random, size);
    const Distances<float> full = ball.measure();
    const int edge = drawInt(random, 0, static_cast<int>(full.distance.size()) - 1);
    const float width = std::abs(full.distance[edge]);
    ball.options.bandWidth = width;
    ball.options.threads = 1;
    const Distances<float> band = ball.measure();
    for (Index voxel = 0; voxel < full.distance.size(); ++voxel) {
      const bool isInside = width == 0 || std::abs(full.distance[voxel]) <= width;
      ASSERT_EQ(band.reached[voxel], isInside ? full.reached[voxel] : 0);
      if (band.reached[voxel] != 0) {
        ASSERT_EQ(band.distance[voxel], full.distance[voxel]);
        ASSERT_EQ(band.extended[voxel], full.extended[voxel]);
      }
    }
  });
}

TEST(Distance, CanBeAborted) {
  forAll(5, [](Random& random, int size) {
    RaggedBall ball(random, size);
    ball.options.progress = [](double) { return false; };
    EXPECT_THROW(ball.measure(), Aborted);
  });
}

} // namespace
} // namespace eikonal::testing
