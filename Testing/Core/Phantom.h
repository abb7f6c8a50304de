#pragma once

#include "Core/Segmentation/Segmentation.h"
#include "Testing/Core/Property.h"

#include <cmath>

namespace eikonal::testing::phantoms {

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

inline const Grid cube{3, {40, 40, 40, 1}};

inline Mask maskOf(const Segmentation& found, double growth = 0) {
  Mask mask(found.times.size());
  for (const Front& front : found.fronts) {
    for (const Index voxel : front.object(growth)) {
      mask[voxel] = front.label;
    }
  }
  return mask;
}

inline double dice(const Mask& found, const Mask& truth) {
  double both = 0;
  double each = 0;
  for (std::size_t n = 0; n < truth.size(); ++n) {
    both += found[n] != 0 && found[n] == truth[n] ? 2 : 0;
    each += (found[n] != 0 ? 1 : 0) + (truth[n] != 0 ? 1 : 0);
  }
  return both / each;
}

inline double diceOfClick(const Phantom& phantom, const Position& click) {
  return dice(maskOf(segment({phantom.grid, phantom.image, {Seed{click}}, {}})), phantom.truth);
}

inline bool inBall(double x, double y, double z) {
  return std::hypot(x, y, z) < 11;
}

} // namespace eikonal::testing::phantoms
