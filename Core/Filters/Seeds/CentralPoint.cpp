#include "Core/Filters/Seeds/CentralPoint.h"

#include "Core/Filters/Data/Values.h"
#include "Core/Filters/Data/Walls.h"
#include "Core/Filters/Seeds/Seeds.h"

#include <cmath>
#include <limits>

namespace eikonal::filters {

Point pointOnDiagonal(const Image& image, double share) {
  Point index{};
  for (int axis = 0; axis < 3; ++axis) {
    index[axis] = static_cast<double>(image.points.first[axis]) +
                  std::floor(static_cast<double>(image.points.size(axis)) * share);
  }
  return image.frame.indexToWorld().apply(index);
}

CentralVoxel centralVoxel(const Grid& grid, const Box& box, const Field& field, bool anyValue,
                          double share) {
  Coordinates middle{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    middle[axis] = static_cast<Index>(static_cast<double>(grid.size[axis]) * share);
  }
  CentralVoxel best{std::numeric_limits<double>::infinity(), 0, grid.index(middle)};
  if (box.empty()) {
    return best;
  }
  const auto isUsable = [&](double value) {
    return std::isfinite(value) && (anyValue || value > 0);
  };
  const auto squared = [&](int axis, Index place) {
    return std::pow(static_cast<double>(place - middle[axis]) * grid.spacing[axis], 2);
  };
  Coordinates nearest{};
  for (int axis = 0; axis < 3; ++axis) {
    nearest[axis] = std::clamp(middle[axis], box.first[axis], box.last[axis] - 1);
  }

  // Rows are searched from the nearest one on, so that nearly all are too far to be read.
  const Walls walls(field, {});
  std::vector<double> values(box.size(0));
  const Index start = box.index(nearest) / box.size(0) * box.size(0);
  const Index middleRow = grid.index(middle) - middle[0];
  for (Index i = 0; i < box.voxelCount(); i += box.size(0)) {
    const Index first = (start + i) % box.voxelCount();
    Coordinates at = box.coordinates(first);
    const double toRow = squared(1, at[1]) + squared(2, at[2]);
    if (toRow + squared(0, nearest[0]) > best.distance) {
      continue;
    }
    readVoxels(*field.array, {first, first + box.size(0)}, values.data());
    walls.mark(first, values, std::nan(""));
    for (const double value : values) {
      if (isUsable(value)) {
        const Index voxel = grid.index(at);
        const Index order = (voxel - middleRow + grid.voxelCount()) % grid.voxelCount();
        best = std::min(best, {toRow + squared(0, at[0]), order, voxel});
      }
      ++at[0];
    }
  }
  return best;
}

Point centralPoint(const Field& field, bool anyValue, double share) {
  const Geometry geometry = field.geometry();
  const Grid& grid = geometry.grid();
  return geometry.toWorld(
      positionOf(grid, centralVoxel(grid, Box::of(grid), field, anyValue, share).voxel));
}

} // namespace eikonal::filters
