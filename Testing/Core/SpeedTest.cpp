#include "Core/Runtime/Threads.h"
#include "Core/Speed/Gaps.h"
#include "Core/Speed/Gaussian.h"
#include "Testing/Core/Property.h"

#include <gtest/gtest.h>

#include <cmath>

namespace eikonal::testing {
namespace {

Grid drawGrid(Random& random, int size) {
  Grid grid;
  grid.dimensions = drawInt(random, 1, maxDimensions);
  const auto longest = static_cast<int>(2 * std::pow(1 + 50.0 * size, 1.0 / grid.dimensions));
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    grid.size[axis] = drawInt(random, 0, 5) == 0 ? 1 : drawInt(random, 1, longest);
    grid.spacing[axis] = drawReal(random, 0.3, 3);
  }
  return grid;
}

/// Samples a function of the world position.
template <typename Function>
std::vector<float> sample(const Grid& grid, Function function) {
  std::vector<float> image;
  for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
    const Coordinates at = grid.coordinates(voxel);
    const auto world = [&](int axis) { return static_cast<double>(at[axis]) * grid.spacing[axis]; };
    image.push_back(static_cast<float>(function(world(0), world(1), world(2))));
  }
  return image;
}

/// The definition: weighted means along each axis in turn.
std::vector<float> smoothPlainly(const Grid& grid, std::vector<float> image, double sigma) {
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const std::vector<float> before = image;
    const double steps = sigma / grid.spacing[axis];
    const auto reach = static_cast<Index>(6 * steps);
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      const Coordinates at = grid.coordinates(voxel);
      double sum = 0;
      double mass = 0;
      for (Index away = -reach; away <= reach; ++away) {
        Coordinates other = at;
        other[axis] = std::clamp<Index>(at[axis] + away, 0, grid.size[axis] - 1);
        const double weight = std::exp(-0.5 * std::pow(static_cast<double>(away) / steps, 2));
        sum += weight * before[grid.index(other)];
        mass += weight;
      }
      image[voxel] = static_cast<float>(sum / mass);
    }
  }
  return image;
}

TEST(Gaussian, SmoothsAsItsDefinitionDoes) {
  forAll(40, [](Random& random, int size) {
    const Grid grid = drawGrid(random, size);
    const auto image = sample(grid, [&](auto...) { return drawReal(random, 0, 1); });
    const double sigma = drawReal(random, 0.01, 2.5);
    Monitor monitor;
    const Buffer<float> smooth = gaussian(grid, image, sigma, monitor);
    const std::vector<float> expected = smoothPlainly(grid, image, sigma);
    for (Index voxel = 0; voxel < smooth.size(); ++voxel) {
      ASSERT_NEAR(smooth[voxel], expected[voxel], 2e-4);
    }
  });
}

TEST(Gaussian, DifferentiatesAParabolaExactlyOnThickSlices) {
  const Grid grid{3, {41, 31, 9, 1}, {0.5, 0.8, 5, 1}};
  const auto image = sample(grid, [](double x, double y, double z) {
    return 0.5 * x * x + 2 * x * y - 3 * y + 0.25 * z * z;
  });
  const Index centre = grid.index({20, 15, 4, 0}); // At (10, 12, 20).
  Monitor monitor;
  for (const double sigma : {0.0, 0.3, 2.0}) {
    EXPECT_NEAR(gaussian(grid, image, sigma, monitor, {1, 0, 0})[centre], 34, 1e-3);
    EXPECT_NEAR(gaussian(grid, image, sigma, monitor, {2, 0, 0})[centre], 1, 1e-3);
    EXPECT_NEAR(gaussian(grid, image, sigma, monitor, {1, 1, 0})[centre], 2, 1e-3);
    EXPECT_NEAR(gaussian(grid, image, sigma, monitor, {0, 0, 2})[centre], 0.5, 1e-3);
    EXPECT_NEAR(gradientMagnitude(grid, image, sigma, monitor)[centre], std::hypot(34, 17, 10),
                1e-3);
  }
}

TEST(Gaussian, FindsNoEdgeInAConstantImageWithFilledGaps) {
  forAll(20, [](Random& random, int size) {
    const Grid grid = drawGrid(random, size);
    auto image = sample(grid, [&](auto...) { return drawInt(random, 0, 3) > 0 ? NAN : 1234.567; });
    image.back() = 1234.567F;
    Monitor monitor;
    const Buffer<float> filled = withGapsFilled(grid, image, monitor);
    for (const float slope : gradientMagnitude(grid, filled, drawReal(random, 0, 9), monitor)) {
      ASSERT_EQ(slope, 0);
    }
  });
}

} // namespace
} // namespace eikonal::testing
