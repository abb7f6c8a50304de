#include "Core/Tiled/PeriodicHalo.h"

#include <numeric>

namespace eikonal::tiles {

PeriodicHalo::PeriodicHalo(const Tiling& tiling, int depth) {
  const Grid& grid = tiling.grid;
  if (depth == 0 || !grid.isPeriodic()) {
    return;
  }
  firstLayer_.resize(tiling.count + 1);
  for (Index row = 0; row < tiling.rowCount(); ++row) {
    Index tile = tiling.firstOfRow(row);
    for (Coordinates corner = tiling.cornerOf(tile); corner[0] < grid.size[0];
         corner[0] += tiling.shape.side(0), ++tile) {
      const std::size_t before = layers_.size();
      for (int axis = 0; axis < grid.dimensions; ++axis) {
        if (grid.wraps(axis) && (corner[axis] < depth || corner[axis] + tiling.shape.side(axis) >
                                                             grid.size[axis] - depth)) {
          addLayers(tiling, tile, corner, axis, depth);
        }
      }
      firstLayer_[tile + 1] = static_cast<Index>(layers_.size() - before);
    }
  }
  std::partial_sum(firstLayer_.begin(), firstLayer_.end(), firstLayer_.begin());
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
