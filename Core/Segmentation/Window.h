#pragma once

#include "Core/Segmentation/Scan.h"
#include "Core/Solve.h"

namespace eikonal::segmentation {

/// A number for each cell of a window.
using Field = std::vector<float>;

using Vector = std::array<float, axes>;

inline float dot(const Vector& a, const Vector& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// A part of the scan, seen in cells of one or more voxels. With cells in proportion to an object,
/// the work is the same whatever its size, and noise averages out.
class Window {
public:
  /// The cells are about `cellLength` long, and one of them is centred on the box.
  Window(const Scan& scan, const Box& box, double cellLength = 0);

  /// Reaches `reach` from a voxel on every side, with a cell centred on that voxel.
  Window(const Scan& scan, const Coordinates& centre, double reach, double cellLength);

  const Scan& scan() const { return scan_; }
  const Grid& grid() const { return grid_; }
  Index size() const { return grid_.voxelCount(); }
  Index voxelsPerCell() const { return factor_[0] * factor_[1] * factor_[2]; }

  /// The scan's mean in each cell. Walls hold the seed's value, 0.
  const Field& values() const { return values_; }
  bool isOpen(Index cell) const { return open_[cell] != 0; }

  bool contains(const Coordinates& voxel) const { return box_.contains(voxel); }
  Index cellOf(const Coordinates& voxel) const;
  Coordinates voxelOf(const Coordinates& cell) const;

  /// A field of `valueAt(cell)`.
  template <typename ValueAt>
  Field field(ValueAt valueAt) const {
    Field result;
    result.reserve(size());
    forEach([&](Index cell, const Coordinates&) { result.push_back(valueAt(cell)); });
    return result;
  }

  /// Calls `visit(cell, coordinates)` for each cell.
  template <typename Visit>
  void forEach(Visit visit) const {
    Index cell = 0;
    scan_.forEach(Box::of(grid_), [&](const Coordinates& at) { visit(cell++, at); });
  }

  /// Calls `visit(neighbour, axis)` for each cell that shares a face with this one.
  template <typename Visit>
  void forNeighbours(Index cell, const Coordinates& at, Visit visit) const {
    for (int axis = 0; axis < axes; ++axis) {
      if (at[axis] > 0) {
        visit(cell - strides_[axis], axis);
      }
      if (at[axis] + 1 < grid_.size[axis]) {
        visit(cell + strides_[axis], axis);
      }
    }
  }

  /// The area of a cell's faces on the window's sides, over its volume.
  double areaAtBorder(const Coordinates& at) const;

  Field distancesFrom(const Coordinates& voxel) const;
  Field smoothed(const Field& field, double sigma) const;
  Vector gradient(const Field& field, Index cell, const Coordinates& at) const;

  /// The share of each cell that lies in the region.
  Field shareOf(const Region& region) const;

  /// Puts the voxels where the interpolated level is positive into the region, or takes them out.
  void paint(const Field& level, Region& region, bool inside = true) const;

  /// Arrival times from the seeds, whose positions count in cells. They are infinite in walls and
  /// where no front comes. Seeds in walls are dropped.
  Field march(Field speed, std::vector<Seed> seeds, const Stop& stop = {}) const;

  /// The same, for the fronts of label 1 alone: they end where another label arrives first.
  Field compete(Field speed, std::vector<Seed> seeds) const;

  Seed seedAt(Index cell, double time = 0, Label label = 1) const;

  /// When a front first meets a side of the window that has more of the scan behind it. Up to then
  /// its times are those of a solve on the whole scan.
  float timeOfEscape(const Field& times) const;

private:
  Window(const Scan& scan, const Box& box, const Coordinates& centre, double cellLength);
  Box voxelsOf(const Coordinates& cell) const;
  Field arrivalTimes(Field speed, std::vector<Seed> seeds, Options options) const;

  const Scan& scan_;
  Grid grid_{axes};
  Coordinates strides_{};
  Coordinates factor_{}; ///< Voxels to a cell.
  Coordinates origin_{}; ///< The first voxel of the first cell, which may lie outside the scan.
  Box box_;
  Field values_;
  std::vector<std::uint8_t> open_;
};

} // namespace eikonal::segmentation
