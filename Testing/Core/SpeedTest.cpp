#include "Core/Speed/Speed.h"
#include "Core/Speed/Exponential.h"
#include "Core/Speed/Gaussian.h"
#include "Core/Speed/SpeedInPieces.h"
#include "Core/Speed/Tubes.h"
#include "Testing/Core/Layouts.h"
#include "Testing/Core/ThreadRanks.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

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

void onEachTarget(const std::function<void()>& check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Gaussian, SmoothsAsItsDefinitionDoes) {
  forAll(40, [](Random& random, int size) {
    const Grid grid = drawGrid(random, size);
    const auto image = sample(grid, [&](auto...) { return drawReal(random, 0, 1); });
    const double sigma = drawReal(random, 0.01, 2.5);
    Monitor monitor;
    const std::vector<float> expected = smoothPlainly(grid, image, sigma);
    onEachTarget([&] {
      const Buffer<float> smooth = gaussian(grid, image, sigma, monitor);
      for (Index voxel = 0; voxel < smooth.size(); ++voxel) {
        ASSERT_NEAR(smooth[voxel], expected[voxel], 2e-4);
      }
    });
  });
}

// After axes of one voxel, the next has a stride of 1, and strips and blocks end inside its lines.
TEST(Gaussian, SmoothsLongGridsWithAnyAxesOfOneVoxel) {
  for (const Coordinates& full : {Coordinates{3, 37, 41, 3}, {2, 600, 4, 2}, {2, 2, 700, 7}}) {
    for (int flat = 1; flat < 1 << maxDimensions; ++flat) {
      Grid grid{maxDimensions};
      for (int axis = 0; axis < maxDimensions; ++axis) {
        grid.size[axis] = (flat >> axis & 1) != 0 ? 1 : full[axis];
      }
      const auto image = sample(
          grid, [&](double x, double y, double z) { return std::sin(flat + x + 2 * y + 3 * z); });
      Monitor monitor;
      const Buffer<float> smooth = gaussian(grid, image, 1, monitor);
      const std::vector<float> expected = smoothPlainly(grid, image, 1);
      for (Index voxel = 0; voxel < smooth.size(); ++voxel) {
        ASSERT_NEAR(smooth[voxel], expected[voxel], 2e-4) << flat << " " << full[1];
      }
    }
  }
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
    // With so narrow a sigmoid, any slope at all takes the speed from a half to the minimum.
    SpeedOptions options;
    options.sigma = drawReal(random, 0, 9);
    options.alpha = -1e-30;
    onEachTarget([&] {
      const Speed speed = speedOf(grid, image, options);
      for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
        ASSERT_EQ(speed.values[voxel], std::isnan(image[voxel]) ? 0 : 0.5F);
      }
    });
  });
}

TEST(Speed, TheExponentialIsThatOfTheLibrary) {
  for (int step = -8700; step <= 8700; ++step) {
    const float x = static_cast<float>(step) / 100;
    ASSERT_NEAR(exponential(x) / std::exp(static_cast<double>(x)), 1, 3e-7) << x;
  }
  EXPECT_EQ(exponential(0), 1);
}

TEST(Speed, TubeStrengthsFollowFromTheEigenvalues) {
  forAll(200, [](Random& random, int /*size*/) {
    const double stronger = -drawReal(random, 0.1, 2);
    const double weaker = stronger * (drawInt(random, 0, 3) == 0 ? 1 : drawReal(random, 0.01, 1));
    const double along = weaker * drawReal(random, -0.95, 0.95);
    // The Hessian is the diagonal of these, mirrored in a random plane.
    const std::array values{stronger, weaker, along};
    const std::array normal{drawReal(random, 0.1, 1), drawReal(random, -1, 1),
                            drawReal(random, -1, 1)};
    const double length = std::hypot(normal[0], normal[1], normal[2]);
    const auto mirror = [&](int i, int j) {
      return (i == j ? 1 : 0) - 2 * normal[i] * normal[j] / (length * length);
    };
    std::array<float, 6> hessian{};
    for (int row = 0, entry = 0; row < 3; ++row) {
      for (int column = row; column < 3; ++column, ++entry) {
        for (int k = 0; k < 3; ++k) {
          hessian[entry] += static_cast<float>(mirror(row, k) * values[k] * mirror(column, k));
        }
      }
    }
    const float one = 1;
    float strength = 0;
    raiseToTubeStrengths(std::vector(6, &one), hessian, {&strength, 1});
    const double expected = std::hypot(stronger, weaker, along) *
                            (1 - std::exp(-2 * std::pow(weaker / stronger, 2))) *
                            std::exp(-2 * along * along / (weaker * stronger));
    // Where two eigenvalues meet, the closed form keeps half of a float's digits.
    ASSERT_NEAR(strength, expected, 2e-3);
  });
}

SpeedOptions optionsFor(SpeedModel model) {
  SpeedOptions options;
  options.model = model;
  return options;
}

TEST(Speed, EdgesIsTheSigmoidOfTheSlope) {
  const Grid grid{3, {30, 20, 5, 1}, {0.5, 0.5, 4, 1}};
  const auto ramp = sample(grid, [](double x, double, double z) { return 3 * x + 4 * z; });
  SpeedOptions options;
  options.sigma = 1;
  options.alpha = -0.5;
  options.beta = 4;
  EXPECT_NEAR(speedOf(grid, ramp, options).values[grid.index({15, 10, 2, 0})],
              1 / (1 + std::exp(2)), 1e-5);
}

TEST(Speed, IntensityIsOneInTheRangeAndFallsSoftly) {
  const Grid grid{1, {7, 1, 1, 1}};
  const std::vector<float> image{0, 90, 100, 150, 200, 220, NAN};
  SpeedOptions options = optionsFor(SpeedModel::Intensity);
  options.intensityRange = {100, 200};
  options.softness = 10;
  const Speed speed = speedOf(grid, image, options);
  const std::vector<double> expected{0.001, std::exp(-0.5), 1, 1, 1, std::exp(-2), 0};
  for (Index voxel = 0; voxel < 7; ++voxel) {
    EXPECT_NEAR(speed.values[voxel], expected[voxel], 1e-6);
  }
  EXPECT_EQ(speed.gaps, 1);
}

TEST(Speed, ClearanceIsTheDistanceToTheNearestWall) {
  forAll(30, [](Random& random, int size) {
    Grid grid = drawGrid(random, size / 4);
    ++grid.size[0];
    auto image = sample(grid, [&](auto...) { return drawInt(random, 0, 40); });
    image.front() = 0;
    image.back() = 1;
    SpeedOptions options = optionsFor(SpeedModel::Clearance);
    options.clearanceDistance = drawReal(random, 1, 20);
    const Speed speed = speedOf(grid, image, options);
    std::vector<double> expected(image.size(), 1);
    for (Index wall = 0; wall < grid.voxelCount(); ++wall) {
      for (Index voxel = 0; image[wall] == 0 && voxel < grid.voxelCount(); ++voxel) {
        double distance = 0;
        for (int axis = 0; axis < grid.dimensions; ++axis) {
          const Index steps = grid.coordinates(voxel)[axis] - grid.coordinates(wall)[axis];
          distance = std::hypot(distance, static_cast<double>(steps) * grid.spacing[axis]);
        }
        expected[voxel] = std::min(expected[voxel], distance / options.clearanceDistance);
      }
    }
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      ASSERT_NEAR(speed.values[voxel], expected[voxel], 1e-6);
    }
  });
}

TEST(Speed, VesselsFavoursTubesOverBallsAndPlates) {
  for (const double thickness : {1.0, 4.0}) {
    const Grid grid{3, {80, 40, static_cast<Index>(40 / thickness), 1}, {1, 1, thickness, 1}};
    auto image = sample(grid, [](double x, double y, double z) {
      const auto bell = [](double distance) { return std::exp(-distance * distance / 4); };
      return bell(std::hypot(x - 10, z - 20)) + bell(std::hypot(x - 25, y - 20)) +
             bell(std::hypot(x - 45, y - 20, z - 20)) + bell(x - 65);
    });
    SpeedOptions options = optionsFor(SpeedModel::Vessels);
    for (const Polarity polarity : {Polarity::Bright, Polarity::Dark}) {
      options.vessels = polarity;
      const Speed speed = speedOf(grid, image, options);
      const auto at = [&](Index x) { return speed.values[grid.index({x, 20, grid.size[2] / 2})]; };
      EXPECT_GT(at(10), 0.7) << "the tube within a slice";
      EXPECT_GT(at(25), 0.7) << "the tube across the slices";
      EXPECT_LT(at(45), 0.3) << "the ball";
      EXPECT_LT(at(65), 0.01) << "the plate";
      std::transform(image.begin(), image.end(), image.begin(), std::negate<>());
    }
  }
}

TEST(Speed, DefaultsDependOnNeitherUnitsNorThreads) {
  forAll(40, [](Random& random, int size) {
    Grid grid{3, {drawInt(random, 2, 2 + size), drawInt(random, 2, 30), drawInt(random, 1, 9), 1}};
    grid.spacing = {1, drawReal(random, 1, 2), drawReal(random, 1, 6), 1};
    auto image = sample(grid, [&](auto...) { return drawInt(random, 0, 99); });
    image[0] = NAN;
    image[1] = 50;
    SpeedOptions options = optionsFor(static_cast<SpeedModel>(drawInt(random, 0, 3)));
    const Speed speed = speedOf(grid, image, options);

    const int brighter = drawInt(random, -50, 50);
    const int longer = drawInt(random, -20, 20);
    for (float& value : image) {
      value = std::ldexp(value, brighter);
    }
    for (double& spacing : grid.spacing) {
      spacing = std::ldexp(spacing, longer);
    }
    options.threads = 1;
    const Speed scaled = speedOf(grid, image, options);
    EXPECT_EQ(speed.values[0], 0);
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      ASSERT_TRUE(speed.values[voxel] >= 0 && speed.values[voxel] <= 1);
      ASSERT_NEAR(scaled.values[voxel], speed.values[voxel], 1e-6);
    }
  });
}

auto drawnValuesOf(const SpeedOptions& used) {
  return std::tuple(used.sigma, used.alpha, used.beta, used.intensityRange, used.softness,
                    used.vesselRadii, used.clearanceDistance);
}

void expectSameInPieces(const Grid& grid, const std::vector<float>& image,
                        const SpeedOptions& options, const std::vector<Box>& owned) {
  Speed whole;
  std::string refusal;
  try {
    whole = speedOf(grid, image, options);
  } catch (const Error& error) {
    refusal = error.what();
  }
  ThreadRanks::run(static_cast<int>(owned.size()), [&](ProcessGroup& group) {
    const Box& own = owned[group.rank()];
    const auto pieceOf = [&](const float* values) {
      std::vector<float> piece(own.voxelCount());
      copyPart(own, values, Box::of(grid), piece.data(), own, sizeof(float));
      return piece;
    };
    const std::vector<float> piece = pieceOf(image.data());
    Speed speed;
    try {
      group.run([&] { speed = speedInPieces(group, owned, grid, piece, options); });
    } catch (const Error& error) {
      EXPECT_EQ(error.what(), refusal);
      return;
    }
    ASSERT_EQ(refusal, "");
    EXPECT_EQ(std::vector(speed.values.begin(), speed.values.end()), pieceOf(whole.values.data()));
    EXPECT_EQ(drawnValuesOf(speed.used), drawnValuesOf(whole.used));
    EXPECT_EQ(speed.gaps, whole.gaps);
    EXPECT_EQ(speed.warning, whole.warning);
  });
}

TEST(Speed, PiecesHaveTheBitsOfOneProcess) {
  forAll(150, [](Random& random, int size) {
    const Grid grid = drawGrid(random, size);
    const int gapsInTen = std::max(drawInt(random, -9, 9), 0);
    const auto image = sample(grid, [&](auto...) {
      return drawInt(random, 0, 9) < gapsInTen ? NAN : drawReal(random, -1, 30);
    });
    SpeedOptions options = optionsFor(static_cast<SpeedModel>(drawInt(random, 0, 3)));
    options.sigma = std::max(drawReal(random, -3, 3), 0.0);
    expectSameInPieces(grid, image, options, drawLayout(random, grid, drawInt(random, 1, 5)).owned);
  });
}

TEST(Speed, PiecesOfALargeImageDrawTheSameSample) {
  forAll(1, [](Random& random, int /*size*/) {
    const Grid grid{3, {60, 45, 40, 1}};
    const auto image = sample(grid, [&](auto...) { return drawReal(random, 0, 1); });
    for (const SpeedModel model : {SpeedModel::Edges, SpeedModel::Intensity, SpeedModel::Vessels}) {
      expectSameInPieces(grid, image, optionsFor(model), drawLayout(random, grid, 4).owned);
    }
  });
}

TEST(Speed, RefusesWhatItCannotUseAndStopsWhenAsked) {
  const Grid grid{2, {2, 2, 1, 1}};
  const std::vector<float> gaps(4, NAN);
  const std::vector<float> zeros(4, 0);
  EXPECT_THROW(speedOf(grid, gaps), Error);
  EXPECT_THROW(speedOf(grid, zeros, optionsFor(SpeedModel::Clearance)), Error);
  EXPECT_THROW(speedOf(Grid{1, {4, 1, 1, 1}}, zeros, optionsFor(SpeedModel::Vessels)), Error);
  EXPECT_NE(speedOf(grid, zeros, optionsFor(SpeedModel::Vessels)).warning, "");
  EXPECT_GT(speedOf(grid, zeros).values[0], 0.99);
  SpeedOptions options;
  options.progress = [](double) { return false; };
  EXPECT_THROW(speedOf(grid, zeros, options), Aborted);
}

} // namespace
} // namespace eikonal::testing
