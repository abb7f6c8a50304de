#include "Core/Tiled/PeriodicHalo.h"

namespace eikonal::tiles {

PeriodicHalo::PeriodicHalo(const Tiling& tiling, int depth) {
  const Grid& grid = tiling.grid;
  if (depth == 0 || !grid.isPeriodic()) {
    return;
  }
  Coordinates sides{};
  Index mostLayers = 0;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    sides[axis] = tiling.shape.side(axis);
    mostLayers += tiling.tiles.voxelCount() / tiling.tiles.size[axis] * 2 * depth;
  }
  const auto isAtBorder = [&](const Coordinates& corner, int axis) {
    return (corner[axis] < depth || corner[axis] + sides[axis] > grid.size[axis] - depth) &&
           grid.wraps(axis);
  };
  layers_.reserve(mostLayers);
  firstLayer_.reserve(tiling.count + 1);
  for (Index row = 0; row < tiling.rowCount(); ++row) {
    Index tile = tiling.firstOfRow(row);
    firstLayer_.resize(tile, static_cast<std::uint32_t>(layers_.size()));
    Coordinates corner = tiling.cornerOf(tile);
    const bool isOuterRow = isAtBorder(corner, 1) || isAtBorder(corner, 2) || isAtBorder(corner, 3);
    for (; corner[0] < grid.size[0]; corner[0] += sides[0], ++tile) {
      firstLayer_.push_back(static_cast<std::uint32_t>(layers_.size()));
      for (int axis = 0; axis < (isOuterRow ? grid.dimensions : 1); ++axis) {
        if (isAtBorder(corner, axis)) {
          addLayers(tiling, tile, corner, axis, depth);
        }
      }
    }
  }
  firstLayer_.resize(tiling.count + 1, static_cast<std::uint32_t>(layers_.size()));
}

void PeriodicHalo::addLayers(const Tiling& tiling, Index tile, const Coordinates& corner, int axis,
                             int depth) {
  const Index size = tiling.grid.size[axis];
  for (Index behind = 0; behind < depth; ++behind) {
    for (const bool isHigh : {false, true}) {
      const auto fromBorder = [&](Index steps) { return isHigh ? size - 1 - steps : steps; };
      Coordinates at = corner;
      at[axis] = fromBorder(behind);
      const Place first = tiling.placeOf(at);
      if (first.tile != tile) {
        continue;
      }
      const auto shiftTo = [&](Index steps) {
        at[axis] = fromBorder(steps);
        const Place place = tiling.placeOf(at);
        return Layer::Shift{place.tile, place.voxel - first.voxel};
      };
      Coordinates end = tiling.grid.size;
      end[axis] = at[axis] + 1;
      const std::uint64_t voxels = tiling.voxelsBetween(corner, at, end);
      layers_.push_back({tile, voxels, 2 * axis + (isHigh ? 1 : 0), shiftTo(size + behind),
                         shiftTo(size - 1), shiftTo(size - depth).tile});
    }
  }
}

} // namespace eikonal::tiles
