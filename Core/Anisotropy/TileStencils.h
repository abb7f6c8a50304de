#pragma once

#include "Core/Anisotropy/Stencils.h"
#include "Core/Runtime/Buffer.h"
#include "Core/Tiled/Tiling.h"

#include <atomic>

namespace eikonal::tiles {

/// Every stencil of a grid, tile by tile and ready to be swept. Walls, borders and periods are
/// settled here, so a sweep only follows addresses.
template <typename Real>
class TileStencils {
public:
  /// A neighbour's voxel in its tile, plus 64 times that tile's number among a tile's sources.
  using Address = std::uint16_t;

  /// The first two sources of every tile: the tile itself, and a guard for a missing neighbour.
  enum { OwnSource, NoSource };

  struct Terms {
    std::array<Real, sellingTerms> rates;
    std::array<Address, Stencil::firstFace> neighbours;
  };

  struct Steps {
    std::array<Real, 3> times;
    std::array<Address, Stencil::size - Stencil::firstFace> neighbours;
  };

  struct Tile {
    std::uint64_t open = 0;     ///< A bit for each voxel that has terms.
    std::uint64_t stepping = 0; ///< And for each that has steps too.
    Terms* terms = nullptr;
    std::vector<Steps> steps;
    std::vector<std::uint32_t> sources; ///< The tiles that it reads.
  };

  /// Another tile that reads a tile, and which of its voxels.
  struct [[gnu::packed]] Reader {
    std::uint64_t voxels;
    std::uint32_t tile;
  };

  /// The tiling is of the stencils' grid, squeezed.
  TileStencils(const Stencils<Real>& stencils, const Tiling& tiling, Monitor& monitor);

  const Tile& operator[](Index tile) const { return tiles_[tile]; }

  /// Frees the memory. Nothing may be read afterwards.
  void clear() {
    terms_ = {};
    readers_ = {};
  }

  /// The most sources that any tile has.
  Index mostSources() const;

  /// In no fixed order.
  View<const Reader> readersOf(Index tile) const {
    return {readers_.data() + firstReader_[tile], firstReader_[tile + 1] - firstReader_[tile]};
  }

private:
  void findOpenVoxels(Index number);
  void fill(Index number);
  void joinSources(Index number);

  /// Calls `visit(voxel, at)` for each voxel of a tile, with its place in the stencils' grid.
  template <typename Visit>
  void forVoxelsOf(Index number, Visit visit) const;

  const Stencils<Real>& stencils_;
  const Tiling& tiling_;
  /// For each layer on each axis of the stencils' grid, its share of 64 times a tile plus a voxel.
  std::array<std::vector<Index>, 3> places_;
  std::vector<Tile> tiles_;
  Buffer<Terms> terms_;
  std::vector<std::atomic<Index>> firstReader_;
  Buffer<Reader> readers_;
};

} // namespace eikonal::tiles
