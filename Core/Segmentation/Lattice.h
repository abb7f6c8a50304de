#pragma once

#include "Core/Pieces/Box.h"
#include "Core/Runtime/Threads.h"
#include "Core/Runtime/Vectorised.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

namespace eikonal::segmentation {

/// A scan has three axes, of which some may be one voxel long.
constexpr int axes = 3;

/// A number for each cell of a lattice.
using Field = std::vector<float>;

template <typename ValueAt>
EIKONAL_VECTORISED void fillPart(float* __restrict values, Range part, const ValueAt& valueAt) {
  for (Index cell = part.first; cell < part.last; ++cell) {
    values[cell] = static_cast<float>(valueAt(cell));
  }
}

/// A field of `valueAt(cell)`, which several threads may call at once.
template <typename ValueAt>
Field fieldOf(Index cells, ValueAt valueAt) {
  Field field(cells);
  parallelFor({0, cells}, Index{1} << 16,
              [&](Range part) { fillPart(field.data(), part, valueAt); });
  return field;
}

/// For how many of the cells `holds(cell)` does. Unlike a search, a count is vectorised.
template <typename Holds>
EIKONAL_VECTORISED int countWhere(Range cells, Holds holds) {
  int count = 0;
  for (Index cell = cells.first; cell < cells.last; ++cell) {
    count += holds(cell) ? 1 : 0;
  }
  return count;
}

/// Calls `visit(cell)` for each cell for which `holds(cell)` does. It is quick where few do.
template <typename Holds, typename Visit>
void forWhere(Range cells, Holds holds, Visit visit) {
  constexpr Index block = 64;
  for (Index first = cells.first; first < cells.last; first += block) {
    int left = countWhere({first, std::min(first + block, cells.last)}, holds);
    for (Index cell = first; left > 0; ++cell) {
      if (holds(cell)) {
        visit(cell);
        --left;
      }
    }
  }
}

inline Box boxOf(const Coordinates& at) {
  return {at, {at[0] + 1, at[1] + 1, at[2] + 1, 1}};
}

/// A box between two positions in a scan, where a voxel reaches half a step from its centre. The
/// default is empty.
struct Bounds {
  Position low{1, 1, 1};
  Position high{};

  static Bounds at(const Position& position) { return {position, position}; }
  static Bounds of(const Box& voxels);

  bool empty() const { return low[0] > high[0]; }
  bool operator==(const Bounds& other) const { return low == other.low && high == other.high; }
  bool contains(const Position& position) const;
  Position centre() const;
  Bounds joined(const Bounds& other) const;

  /// With a margin of this length on every side.
  Bounds widened(double margin, const Grid& scan) const;

  /// With a margin of its own length along each axis.
  Bounds tripled() const;

  /// The scan's voxels whose centres lie inside.
  Box voxels(const Grid& scan) const;
};

/// Cells of one size that cover a part of a scan. They need not line up with its voxels.
struct Lattice {
  Grid grid{axes};
  Position origin{};      ///< Where the first cell's centre lies in the scan.
  Position step{1, 1, 1}; ///< Voxels to a cell.

  /// The voxels themselves.
  static Lattice of(const Grid& scan, const Box& voxels);

  /// Cubes of this side, over what the scan has of the bounds.
  static Lattice cubic(const Grid& scan, const Bounds& bounds, double side);

  /// The voxels themselves, or else the finest cells of which there are at most `cells`.
  static Lattice finest(const Grid& scan, const Bounds& bounds, double cells);

  Index size() const { return grid.voxelCount(); }
  Box cells() const { return Box::of(grid); }
  Lattice part(const Box& cells) const;

  /// The first layer of cells along an axis for the end 0, and the last for the end 1.
  Box side(int axis, int end) const;

  Position positionOf(const Coordinates& cell) const;
  Bounds boundsOf(const Box& cells) const;
  Bounds bounds() const { return boundsOf(cells()); }

  /// The cell that is nearest to a position in the scan.
  Coordinates nearest(const Position& position) const;
  Index cellAt(const Position& position) const { return grid.index(nearest(position)); }

  Field distancesFrom(const Position& position) const;

  /// Calls `visit(cell, coordinates)` for each cell.
  template <typename Visit>
  void forEach(Visit visit) const {
    Index cell = 0;
    cells().forEachVoxel([&](const Coordinates& at) { visit(cell++, at); });
  }

  /// Calls `visit(neighbour, axis)` for each cell that shares a face with this one.
  template <typename Visit>
  void forNeighbours(Index cell, const Coordinates& at, Visit visit) const {
    const Coordinates strides = grid.strides();
    for (int axis = 0; axis < axes; ++axis) {
      if (at[axis] > 0) {
        visit(cell - strides[axis], axis);
      }
      if (at[axis] + 1 < grid.size[axis]) {
        visit(cell + strides[axis], axis);
      }
    }
  }

  /// Calls `visit(inside, outside, axis)` for each two neighbours between which a share crosses a
  /// half.
  using Crossing = std::function<void(Index inside, Index outside, int axis)>;
  void forCrossings(const Field& share, const Crossing& visit) const;

  /// The smallest box that holds every cell for which `holds(cell)` does.
  template <typename Holds>
  Box boxWhere(Holds holds) const {
    Box box{grid.size, {0, 0, 0, 1}};
    box.first[axes] = 0;
    cells().forEachRow([&](const Coordinates& at) {
      const Index row = grid.index(at);
      if (countWhere({row, row + grid.size[0]}, holds) == 0) {
        return;
      }
      for (Index x = 0; x < box.first[0]; ++x) {
        box.first[0] = holds(row + x) ? x : box.first[0];
      }
      for (Index x = grid.size[0]; x > box.last[0]; --x) {
        box.last[0] = holds(row + x - 1) ? x : box.last[0];
      }
      for (int axis = 1; axis < axes; ++axis) {
        box.first[axis] = std::min(box.first[axis], at[axis]);
        box.last[axis] = std::max(box.last[axis], at[axis] + 1);
      }
    });
    return box.empty() ? Box{} : box;
  }

  /// The values of some cells, as a field of that part.
  Field cropped(const Field& field, const Box& cells) const;
};

} // namespace eikonal::segmentation
