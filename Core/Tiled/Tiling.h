#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Tiled/TileShape.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace eikonal::tiles {

/// A voxel as a tile and an index in that tile.
struct Place {
  Index tile;
  int voxel;
};

/// Cuts a grid into tiles, of which those at the far borders may stick out, and numbers them.
///
/// Guard tiles, which hold no voxels, are numbered among them so that each tile has a neighbour
/// across every face. All strides are odd, so a tile's lowest bit is its colour on a checkerboard.
/// A periodic grid has more of them, for its `PeriodicHalo` and the neighbours of that.
struct Tiling {
  /// The grid has no axis of size 1, unless it is a single voxel.
  explicit Tiling(const Grid& grid)
      : grid(grid), tiles(grid), shape{grid.dimensions}, guards(grid.isPeriodic() ? 3 : 1) {
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      tiles.size[axis] = (grid.size[axis] + shape.side(axis) - 1) >> shape.bits(axis);
      strides[axis] = axis == 0 ? 1 : strides[axis - 1] * ((tiles.size[axis - 1] + guards) | 1);
      first = guards * strides[axis];
      count = 2 * first + strides[axis] * tiles.size[axis];
    }
  }

  static int colourOf(Index tile) { return static_cast<int>(tile & 1); }

  Index neighbour(Index tile, int face) const {
    return face % 2 == 0 ? tile - strides[face / 2] : tile + strides[face / 2];
  }

  /// The voxel that shares this face. Loops that know the dimensions pass a constant shape.
  [[gnu::always_inline]] Place beside(Place place, int face, TileShape known) const {
    const int step = 1 << known.shift(face / 2);
    return known.depthBelow(face, place.voxel) == 0
               ? Place{neighbour(place.tile, face), place.voxel ^ known.mask(face / 2)}
               : Place{place.tile, place.voxel + (face % 2 == 0 ? -step : step)};
  }

  Place placeOf(const Coordinates& at) const {
    Place place{first, 0};
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      place.tile += (at[axis] >> shape.bits(axis)) * strides[axis];
      place.voxel |= static_cast<int>(at[axis] & (shape.side(axis) - 1)) << shape.shift(axis);
    }
    return place;
  }

  Place placeOf(Index voxel) const { return placeOf(grid.coordinates(voxel)); }

  /// The tile's first voxel, which for a guard tile lies outside the grid.
  Coordinates cornerOf(Index tile) const {
    Coordinates at{};
    for (int axis = grid.dimensions - 1; axis > 0; --axis) {
      at[axis] = tile / strides[axis] * shape.side(axis);
      tile %= strides[axis];
    }
    at[0] = tile * shape.side(0);
    at[grid.dimensions - 1] -= guards * shape.side(grid.dimensions - 1);
    return at;
  }

  bool isInGrid(const Coordinates& corner) const {
    return corner[grid.dimensions - 1] >= 0 &&
           std::equal(corner.begin(), corner.end(), grid.size.begin(), std::less());
  }

  /// A bit for each voxel of the tile with this corner that lies from `first` up to, and without,
  /// `last` on every axis.
  std::uint64_t voxelsBetween(const Coordinates& corner, const Coordinates& first,
                              const Coordinates& last) const {
    std::uint64_t bits = 1;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      const std::uint64_t inLayer = std::exchange(bits, 0);
      const Index end = std::min<Index>(last[axis] - corner[axis], shape.side(axis));
      for (Index layer = first[axis] - corner[axis]; layer < end; ++layer) {
        bits |= inLayer << (layer << shape.shift(axis));
      }
    }
    return bits;
  }

  /// The first tile of one of the rows along axis 0, which are counted as voxels are.
  Index firstOfRow(Index row) const {
    const Coordinates at = tiles.coordinates(row * tiles.size[0]);
    return first + at[1] * strides[1] + at[2] * strides[2] + at[3] * strides[3];
  }

  Index rowCount() const { return tiles.voxelCount() / tiles.size[0]; }

  Grid grid;
  Grid tiles; ///< Has a voxel for each tile that is no guard.
  TileShape shape;
  Index guards; ///< The fewest between two rows, and the layers of them at each end.
  Coordinates strides{};
  Index first = 0; ///< The tile of the grid's first voxel.
  Index count = 0; ///< With the guards.
};

} // namespace eikonal::tiles
