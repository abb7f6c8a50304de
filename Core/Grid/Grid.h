#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace eikonal {

using Index = std::int64_t;

constexpr int maxDimensions = 4;

/// A voxel's place along each axis.
using Coordinates = std::array<Index, maxDimensions>;

/// A point in voxel units: (2, 3.5) lies midway between the centres of voxels (2, 3) and (2, 4).
using Position = std::array<double, maxDimensions>;

/// The indices from `first` up to, and without, `last`.
struct Range {
  Index first = 0;
  Index last = 0;

  Index size() const { return last - first; }
  bool contains(Index index) const { return index >= first && index < last; }
};

/// A regular grid whose voxels are stored with axis 0 running fastest.
struct Grid {
  int dimensions = 1;
  Coordinates size{1, 1, 1, 1}; ///< Axes past `dimensions` keep the size 1.
  std::array<double, maxDimensions> spacing{1, 1, 1, 1};
  std::array<bool, maxDimensions> periodic{}; ///< On these axes the first voxel follows the last.

  Index voxelCount() const { return size[0] * size[1] * size[2] * size[3]; }

  Coordinates strides() const {
    return {1, size[0], size[0] * size[1], size[0] * size[1] * size[2]};
  }

  Index index(const Coordinates& at) const {
    return at[0] + size[0] * (at[1] + size[1] * (at[2] + size[2] * at[3]));
  }

  Coordinates coordinates(Index voxel) const {
    Coordinates at{};
    for (int axis = 0; axis + 1 < dimensions; ++axis) {
      at[axis] = voxel % size[axis];
      voxel /= size[axis];
    }
    at[dimensions - 1] = voxel;
    return at;
  }

  bool wraps(int axis) const { return periodic[axis] && size[axis] > 1; }
  bool isPeriodic() const { return wraps(0) || wraps(1) || wraps(2) || wraps(3); }

  /// The layer of voxels that a place on an axis stands for, or -1 beyond a border.
  Index layerAt(int axis, Index place) const {
    if (place >= 0 && place < size[axis]) {
      return place;
    }
    return wraps(axis) ? (place % size[axis] + size[axis]) % size[axis] : -1;
  }

  /// The shortest way along an axis that ends where this one does, and of two the one forward. Both
  /// are in voxels.
  double shortest(int axis, double way) const {
    if (!wraps(axis)) {
      return way;
    }
    const auto period = static_cast<double>(size[axis]);
    return way - period * std::ceil(way / period - 0.5);
  }

  /// Whether the position lies in a voxel, each of which reaches half a step from its centre.
  bool contains(const Position& position) const;

  /// The voxel around a position that the grid contains.
  Coordinates nearest(const Position& position) const;

  double smallestSpacing() const;
  double largestSpacing() const;

  /// The same voxels in the same order, without the axes of size 1.
  Grid squeezed() const;

  /// Throws Error unless the sizes and spacings make a grid.
  void check() const;
};

} // namespace eikonal
