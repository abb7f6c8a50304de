#pragma once

#include "Core/Grid/Grid.h"

namespace eikonal::high {

/// The voxels along one edge of a tile. An update reads two voxels away, so it is at least 2.
constexpr int tileSide(int dimensions) {
  return dimensions <= 2 ? 8 : dimensions == 3 ? 4 : 3;
}

/// Cuts a grid into cubes of voxels. Those at the far borders may stick out.
struct Tiling {
  explicit Tiling(const Grid& grid) : voxels(grid), tiles(grid), side(tileSide(grid.dimensions)) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      tiles.size[axis] = (grid.size[axis] + side - 1) / side;
    }
  }

  Index tileAt(Coordinates voxel) const {
    for (Index& place : voxel) {
      place /= side;
    }
    return tiles.index(voxel);
  }

  /// The tile's first voxel.
  Coordinates corner(Index tile) const {
    Coordinates at = tiles.coordinates(tile);
    for (Index& place : at) {
      place *= side;
    }
    return at;
  }

  Grid voxels;
  Grid tiles;
  Index side;
};

} // namespace eikonal::high
