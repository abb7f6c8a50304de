#pragma once

#include "Core/Grid/Grid.h"

#include <utility>
#include <vector>

namespace eikonal {

/// The voxels from `first` up to, and without, `last` on every axis. Values for a box are stored
/// as for a grid of its size. The default box is empty.
struct Box {
  Coordinates first{};
  Coordinates last{};

  static Box of(const Grid& grid) { return {{}, grid.size}; }

  Index size(int axis) const { return last[axis] > first[axis] ? last[axis] - first[axis] : 0; }
  Index voxelCount() const { return size(0) * size(1) * size(2) * size(3); }
  bool empty() const { return voxelCount() == 0; }
  bool operator==(const Box& other) const { return first == other.first && last == other.last; }

  bool contains(const Coordinates& at) const;
  bool contains(const Box& other) const;

  /// Where the value of a voxel in the box is stored.
  Index index(const Coordinates& at) const {
    Index index = 0;
    for (int axis = maxDimensions - 1; axis >= 0; --axis) {
      index = index * size(axis) + at[axis] - first[axis];
    }
    return index;
  }

  /// The voxel whose value is stored at this index.
  Coordinates coordinates(Index index) const;

  /// With one more voxel on every side. An empty box stays empty.
  Box grown() const;

  /// Calls `visit(at)` with the first voxel of each row along axis 0, in the order of storage.
  template <typename Visit>
  void forEachRow(Visit visit) const {
    Coordinates at = first;
    for (Index row = 0, count = voxelCount(); row < count; row += size(0)) {
      visit(std::as_const(at));
      for (int axis = 1; axis < maxDimensions && ++at[axis] == last[axis]; ++axis) {
        at[axis] = first[axis];
      }
    }
  }

  template <typename Visit>
  void forEachVoxel(Visit visit) const {
    forEachRow([&](Coordinates at) {
      for (; at[0] < last[0]; ++at[0]) {
        visit(at);
      }
    });
  }
};

Box intersection(const Box& a, const Box& b);

/// The smallest box that holds both.
Box hull(const Box& a, const Box& b);

/// Boxes that do not overlap, and together hold what is in `box` but not in `hole`.
std::vector<Box> difference(Box box, const Box& hole);

/// Copies the voxels of `part` from the values of one box to those of another.
void copyPart(const Box& part, const void* source, const Box& sourceBox, void* target,
              const Box& targetBox, Index voxelBytes);

} // namespace eikonal
