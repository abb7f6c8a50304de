#pragma once

#include "Core/Grid/Bits.h"
#include "Core/Tiled/TileStore.h"

namespace eikonal::tiles {

/// The ghost voxels beyond a grid's periodic borders, each a copy of a voxel at the other end. They
/// lie where a tile sticks out of the grid, or in a guard tile. So an update reads them as it reads
/// any neighbour, and a period need not be a multiple of a tile.
class PeriodicHalo {
public:
  /// The voxels of one tile that lie at one depth behind a periodic border.
  struct Layer {
    /// Takes a voxel of the layer to another place.
    struct Shift {
      Index tile;
      int voxels;

      Place of(int voxel) const { return {tile, voxel + voxels}; }
    };

    Index tile;
    std::uint64_t voxels; ///< A bit for each.
    int face;             ///< Of the grid, at which the layer lies.
    Shift ghost;
    Shift reader;      ///< The grid's last voxel before the ghost.
    Index innerReader; ///< The tile of the furthest voxel that reads the ghost.
  };

  /// `depth` is how many voxels away an update reads. Without periodic axes there is no layer.
  PeriodicHalo(const Tiling& tiling, int depth);

  bool empty() const { return layers_.empty(); }

  View<const Layer> layersOf(Index tile) const {
    return empty() ? View<const Layer>()
                   : View<const Layer>(layers_.data() + firstLayer_[tile],
                                       firstLayer_[tile + 1] - firstLayer_[tile]);
  }

  /// Calls `visit(original, ghost)` with the places of each such pair.
  template <typename Visit>
  void forGhosts(Visit visit) const {
    for (const Layer& layer : layers_) {
      forBits(layer.voxels, [&](int voxel) {
        visit(Place{layer.tile, voxel}, layer.ghost.of(voxel));
      });
    }
  }

  /// Gives a store's ghosts their values.
  template <typename Real>
  void fill(TileStore<Real>& store) const {
    forGhosts([&](Place original, Place ghost) {
      if (store.has(original.tile)) {
        store.set(ghost, store[original]);
      }
    });
  }

private:
  void addLayers(const Tiling& tiling, Index tile, const Coordinates& corner, int axis, int depth);

  std::vector<Layer> layers_;             ///< In the order of their tiles.
  std::vector<std::uint32_t> firstLayer_; ///< For each tile, and one more.
};

} // namespace eikonal::tiles
