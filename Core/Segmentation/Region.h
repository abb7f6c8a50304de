#pragma once

#include "Core/Grid/Grid.h"

#include <cstdint>
#include <vector>

namespace eikonal::segmentation {

/// A scan has three axes, of which some may be one voxel long.
constexpr int axes = 3;

/// The voxels from `first` up to, and without, `last` on each axis.
struct Box {
  Coordinates first{};
  Coordinates last{};

  static Box of(const Grid& grid) { return {{}, grid.size}; }
  static Box of(const Coordinates& at) { return {at, {at[0] + 1, at[1] + 1, at[2] + 1}}; }

  Index size(int axis) const { return last[axis] - first[axis]; }
  Index voxelCount() const { return size(0) * size(1) * size(2); }

  Coordinates middle() const {
    return {first[0] + size(0) / 2, first[1] + size(1) / 2, first[2] + size(2) / 2};
  }

  bool contains(const Coordinates& at) const {
    return at[0] >= first[0] && at[0] < last[0] && at[1] >= first[1] && at[1] < last[1] &&
           at[2] >= first[2] && at[2] < last[2];
  }

  /// Counts the box's own voxels, with axis 0 running fastest.
  Index index(const Coordinates& at) const {
    return at[0] - first[0] + size(0) * (at[1] - first[1] + size(1) * (at[2] - first[2]));
  }

  /// The smallest box that holds both.
  Box joined(const Box& other) const;

  /// With a margin of at least this length on every side, as far as the grid goes.
  Box widened(double margin, const Grid& grid) const;

  template <typename Visit>
  void forEach(Visit visit) const {
    for (Index k = first[2]; k < last[2]; ++k) {
      for (Index j = first[1]; j < last[1]; ++j) {
        for (Index i = first[0]; i < last[0]; ++i) {
          visit(Coordinates{i, j, k});
        }
      }
    }
  }
};

/// A set of voxels, which takes memory only for a box around them.
class Region {
public:
  const Box& box() const { return box_; }
  Index voxelCount() const { return count_; }
  bool contains(const Coordinates& at) const {
    return box_.contains(at) && inside_[box_.index(at)] != 0;
  }

  /// Makes room. Without it, each voxel that is set outside the box copies the region.
  void reserve(const Box& box);

  void set(const Coordinates& at, bool inside);
  void add(const Region& other);

private:
  Box box_;
  std::vector<std::uint8_t> inside_;
  Index count_ = 0;
};

} // namespace eikonal::segmentation
