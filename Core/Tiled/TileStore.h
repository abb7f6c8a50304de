#pragma once

#include "Core/Grid/Upwind.h"
#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Runtime/Threads.h"
#include "Core/Tiled/TileShape.h"

#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

namespace eikonal::tiles {

/// A voxel as a tile and an index in that tile.
struct Place {
  Index tile;
  int voxel;
};

/// The times and speeds of a grid, cut into tiles. Tiles are made a row at a time when the front
/// comes near, so a solve that stops early touches little memory.
template <typename Real, int N>
class TileStore {
  using Shape = TileShape<N>;

public:
  TileStore(const Grid& grid, View<const Real> speed)
      : grid_(grid), speed_(speed), layout_(layoutOf(grid)), strides_(layout_.strides()),
        tiles_(count()), faces_(count()), isMade_(count() / rowLength()), isReached_(count()),
        unmade_(rowCount()) {}

  Index count() const { return layout_.voxelCount(); }
  Tile<Real>& operator[](Index tile) { return tiles_[tile]; }
  Real& time(Place place) { return tiles_[place.tile].times[place.voxel]; }
  Real rate(Place place) const { return tiles_[place.tile].rates[place.voxel]; }

  /// A bit for each face that has a neighbour.
  unsigned neighbourFaces(Index tile) const { return faces_[tile] & ((1U << Shape::faces) - 1); }
  bool hasNeighbour(Index tile, int face) const { return (faces_[tile] >> face & 1U) != 0; }
  Index neighbour(Index tile, int face) const {
    return tile + (face % 2 * 2 - 1) * strides_[face / 2];
  }

  /// 0 or 1, as on a checkerboard: tiles of one colour share no face.
  int colour(Index tile) const { return faces_[tile] >> Shape::faces & 1; }

  Place placeOf(Index voxel) const {
    const Coordinates at = grid_.coordinates(voxel);
    Place place{0, 0};
    for (int axis = 0; axis < N; ++axis) {
      place.tile += (at[axis] >> Shape::bits(axis)) * strides_[axis];
      place.voxel |= static_cast<int>(at[axis] & (Shape::side(axis) - 1)) << Shape::shift(axis);
    }
    return place;
  }

  Index rowOf(Index tile) const { return tile / rowLength(); }
  bool isMade(Index tile) const { return isMade_[rowOf(tile)] != 0; }
  bool isComplete() const { return unmade_ == 0; }

  /// Notes that the front has come to a tile. Returns whether this is the first time.
  bool reach(Index tile) { return std::exchange(isReached_[tile], 1) == 0; }

  /// Calls `visit(tile)` for each tile of the range that the front has come to.
  template <typename Visit>
  void forReached(Range range, Visit visit) const {
    for (Index tile = range.first; tile < range.last; ++tile) {
      // After an early stop few are, and memchr skips the others many at a time.
      const void* next = std::memchr(&isReached_[tile], 1, range.last - tile);
      if (next == nullptr) {
        return;
      }
      tile = static_cast<const std::uint8_t*>(next) - isReached_.data();
      visit(tiles_[tile]);
    }
  }

  /// Makes a tile and its neighbours, unless they are made.
  void prepare(Index tile, Monitor& monitor) {
    if (!isComplete()) {
      request(tile);
      makeRequested(monitor);
    }
  }

  /// Notes that a tile and its neighbours are needed. `makeRequested` makes them.
  void request(Index tile) {
    const Index row = rowOf(tile);
    if (isMade_[row] == surrounded) {
      return;
    }
    requestRow(row);
    const Coordinates at = layout_.coordinates(tile);
    for (int axis = 1; axis < N; ++axis) {
      if (at[axis] > 0) {
        requestRow(rowOf(tile - strides_[axis]));
      }
      if (at[axis] + 1 < layout_.size[axis]) {
        requestRow(rowOf(tile + strides_[axis]));
      }
    }
    isMade_[row] = surrounded;
  }

  void requestAll() {
    for (Index row = 0; row < rowCount(); ++row) {
      requestRow(row);
    }
  }

  void makeRequested(Monitor& monitor) {
    if (requested_.empty()) {
      return;
    }
    forRows({0, static_cast<Index>(requested_.size())}, monitor,
            [&](Index i) { makeRow(requested_[i]); });
    unmade_ -= static_cast<Index>(requested_.size());
    requested_.clear();
  }

  /// Copies the times out in the grid's order, and returns the part of `times` that it filled.
  Range write(View<Real> times, Monitor& monitor) const {
    const Index rowsInLayer = N > 1 ? strides_[N - 1] / rowLength() : 1;
    const auto made = [](std::uint8_t state) { return state != 0; };
    const Index first = std::find_if(isMade_.begin(), isMade_.end(), made) - isMade_.begin();
    const Index last = isMade_.rend() - std::find_if(isMade_.rbegin(), isMade_.rend(), made);
    if (first >= last) {
      return {};
    }
    const Range layers{first / rowsInLayer, (last - 1) / rowsInLayer + 1};
    forRows({layers.first * rowsInLayer, layers.last * rowsInLayer}, monitor,
            [&](Index row) { writeRow(row, times); });
    const Index layerVoxels = N > 1 ? grid_.strides()[N - 1] * Shape::side(N - 1) : times.size();
    return {layers.first * layerVoxels, std::min(layers.last * layerVoxels, times.size())};
  }

private:
  static constexpr int width = Shape::side(0);
  static constexpr std::uint8_t surrounded = 2; ///< The row is made, and so are those beside it.

  static Grid layoutOf(Grid grid) {
    for (int axis = 0; axis < N; ++axis) {
      grid.size[axis] = (grid.size[axis] + Shape::side(axis) - 1) / Shape::side(axis);
    }
    return grid;
  }

  Index rowLength() const { return layout_.size[0]; }
  Index rowCount() const { return static_cast<Index>(isMade_.size()); }

  void requestRow(Index row) {
    if (isMade_[row] == 0) {
      isMade_[row] = 1;
      requested_.push_back(row);
    }
  }

  template <typename Body>
  void forRows(Range rows, Monitor& monitor, Body body) const {
    const Index rowVoxels = rowLength() * tileVoxels;
    forVoxels({rows.first * rowVoxels, rows.last * rowVoxels}, monitor, [&](Range part) {
      for (Index row = (part.first + rowVoxels - 1) / rowVoxels; row * rowVoxels < part.last;
           ++row) {
        body(row);
      }
    });
  }

  /// Calls `visit(voxel, first)` for each line of the grid that runs through a row of tiles, with
  /// the index at which it begins in each tile and in the grid.
  template <typename Visit>
  void forLines(Index row, Visit visit) const {
    const Coordinates tile = layout_.coordinates(row * rowLength());
    for (int voxel = 0; voxel < tileVoxels; voxel += width) {
      Coordinates at{};
      bool inside = true;
      for (int axis = 1; axis < N; ++axis) {
        at[axis] = tile[axis] * Shape::side(axis) + Shape::coordinate(voxel, axis);
        inside = inside && at[axis] < grid_.size[axis];
      }
      if (inside) {
        visit(voxel, grid_.index(at));
      }
    }
  }

  void makeRow(Index row) {
    Tile<Real>* tiles = &tiles_[row * rowLength()];
    Coordinates at = layout_.coordinates(row * rowLength());
    for (; at[0] < rowLength(); ++at[0]) {
      unsigned faces = static_cast<unsigned>((at[0] + at[1] + at[2] + at[3]) % 2) << Shape::faces;
      for (int axis = 0; axis < N; ++axis) {
        faces |= ((at[axis] > 0 ? 1U : 0U) | (at[axis] + 1 < layout_.size[axis] ? 2U : 0U))
                 << 2 * axis;
      }
      faces_[row * rowLength() + at[0]] = static_cast<std::uint16_t>(faces);
      tiles[at[0]].times.fill(never<Real>);
      tiles[at[0]].rates.fill(0);
    }

    const Index whole = grid_.size[0] / width;
    forLines(row, [&](int voxel, Index first) {
      for (Index tile = 0; tile < whole; ++tile) {
        std::memcpy(&tiles[tile].rates[voxel], &speed_[first + tile * width], width * sizeof(Real));
      }
      for (Index x = whole * width; x < grid_.size[0]; ++x) {
        tiles[whole].rates[voxel + x % width] = speed_[first + x];
      }
    });

    const auto perUnit = static_cast<Real>(1 / grid_.smallestSpacing());
    for (Index tile = 0; tile < rowLength(); ++tile) {
      for (Real& value : tiles[tile].rates) {
        const Real rate = std::min(value * perUnit, std::numeric_limits<Real>::max());
        value = ((value > 0) & (value < never<Real>)) ? rate : 0;
      }
    }
  }

  void writeRow(Index row, View<Real> times) const {
    const Tile<Real>* tiles = &tiles_[row * rowLength()];
    const Index whole = grid_.size[0] / width;
    forLines(row, [&](int voxel, Index first) {
      if (isMade_[row] == 0) {
        std::fill_n(&times[first], grid_.size[0], never<Real>);
        return;
      }
      for (Index tile = 0; tile < whole; ++tile) {
        std::memcpy(&times[first + tile * width], &tiles[tile].times[voxel], width * sizeof(Real));
      }
      for (Index x = whole * width; x < grid_.size[0]; ++x) {
        times[first + x] = tiles[whole].times[voxel + x % width];
      }
    });
  }

  Grid grid_;
  View<const Real> speed_;
  Grid layout_; ///< Has a voxel for each tile.
  Coordinates strides_;
  Buffer<Tile<Real>> tiles_;
  Buffer<std::uint16_t> faces_; ///< A bit for each face with a neighbour, and then the colour.
  std::vector<std::uint8_t> isMade_;
  std::vector<std::uint8_t> isReached_;
  std::vector<Index> requested_;
  Index unmade_;
};

} // namespace eikonal::tiles
