// Labels and extension, against their definitions voxel by voxel.

#include "Core/Grid/Neighbours.h"
#include "Core/Schemes/Extension.h"
#include "Core/Schemes/Labels.h"
#include "Testing/Core/Places.h"

#include <gtest/gtest.h>

#include <limits>

namespace eikonal::testing {
namespace {

template <typename Real>
struct Solved {
  explicit Solved(const Case<Real>& given) : starts(startsOf(given.problem())) {
    Options options;
    options.unreached = Unreached::Infinity;
    times = solve(given.problem(), options).times;
    field = {given.grid.squeezed(), times, {0, times.size()}, std::numeric_limits<Real>::max()};
  }

  Buffer<Real> extend(const std::function<Real(Index)>& valueAt) const {
    Monitor monitor;
    return extendFrom<Real>(
        {1, [&](Index voxel, View<Real> values) { values[0] = valueAt(voxel); }}, field, starts,
        monitor);
  }

  std::vector<Start<Real>> starts;
  Buffer<Real> times;
  TimeField<Real> field;
};

/// A corridor one voxel wide and 45,000 long, with a seed at each end.
Case<float> serpentine() {
  Case<float> maze{Grid{2, {300, 299, 1, 1}},
                   std::vector<float>(89700, 1),
                   {Seed{{0, 0}, 0, std::numeric_limits<Label>::min()},
                    Seed{{0, 298}, 0, std::numeric_limits<Label>::max()}}};
  for (Index y = 1; y < 299; y += 2) {
    std::fill_n(&maze.speed[300 * y + (y % 4 == 1 ? 0 : 1)], 299, 0.0F);
  }
  return maze;
}

TEST(Transport, AnExtendedValueIsTheMeanOfThoseUpwind) {
  forCases(60, [](Random&, const auto& given) {
    const Solved solved(given);
    const Grid& grid = solved.field.grid;
    auto values = solved.extend([](Index voxel) { return 1 + voxel % 7; });
    std::vector<bool> isStart(grid.voxelCount());
    for (const auto& start : solved.starts) {
      isStart[start.voxel] = true;
      ASSERT_EQ(values[start.voxel], 1 + start.voxel % 7);
    }
    for (Index voxel = 0; voxel < grid.voxelCount(); ++voxel) {
      std::array<std::pair<double, double>, maxDimensions> donors{}; // Weights and values.
      forEachNeighbour(grid, grid.coordinates(voxel), [&](const Neighbour& next) {
        const double weight =
            (static_cast<double>(solved.times[voxel]) - solved.times[next.voxel]) /
            std::pow(grid.spacing[next.axis], 2);
        if (weight > donors[next.axis].first) {
          donors[next.axis] = {weight, values[next.voxel]};
        }
      });
      double total = 0;
      double sum = 0;
      for (const auto& [weight, value] : donors) {
        total += weight;
        sum += weight * value;
      }
      if (!solved.field.isReached(voxel)) {
        ASSERT_EQ(values[voxel], 0);
      } else if (total > 0 && !isStart[voxel]) {
        ASSERT_NEAR(values[voxel], sum / total, 1e-5);
      } else {
        ASSERT_TRUE(values[voxel] >= 1 && values[voxel] <= 7);
      }
    }
  });
}

TEST(Transport, CarriesAnyNumberUnchanged) {
  using Limits = std::numeric_limits<float>;
  const Solved solved(
      Case<float>{Grid{2, {19, 13, 1, 1}}, std::vector<float>(247, 1), {Seed{{4, 5}}}});
  for (const float value : {0.1F, Limits::max(), Limits::lowest(), -Limits::infinity()}) {
    for (const float found : solved.extend([&](Index) { return value; })) {
      ASSERT_FLOAT_EQ(found, value);
    }
  }
  for (const float found : solved.extend([](Index) { return Limits::quiet_NaN(); })) {
    ASSERT_TRUE(std::isnan(found));
  }
}

TEST(Transport, AnyLabelsMeetHalfwayAlongACorridor) {
  const Case<float> maze = serpentine();
  const Solved solved(maze);
  Monitor monitor;
  const Buffer<Label> labels = labelsOf(solved.field, solved.starts, monitor);
  for (Index voxel = 0; voxel < labels.size(); ++voxel) {
    if (const Index y = voxel / 300; y != 149) {
      ASSERT_EQ(labels[voxel], maze.speed[voxel] > 0 ? maze.seeds[y < 149 ? 0 : 1].label : 0)
          << voxel;
    }
  }
}

} // namespace
} // namespace eikonal::testing
