#pragma once

#include "Core/Pieces/Layout.h"
#include "Core/Tiled/Scheme.h"

namespace eikonal {

/// One rank's part of a grid: the voxels that it owns, and a halo around them.
struct Piece {
  /// The owned boxes partition the grid. A rank that owns nothing gets a halo of one voxel, so that
  /// it needs no code of its own. A halo of more than one layer is widened to begin where a tile of
  /// the whole grid does.
  Piece(const Grid& whole, const std::vector<Box>& owned, int rank, int layers);

  /// Gives every voxel of the halo this value.
  template <typename T>
  void fillHalo(T* values, T value) const {
    for (const Box& part : difference(padded, own)) {
      part.forEachRow([&](const Coordinates& at) {
        std::fill_n(values + padded.index(at), part.size(0), value);
      });
    }
  }

  tiles::Subdomain subdomain() const;

  /// The voxels of one rank that the updates of another read.
  std::vector<Box> readBy(int reader, int owner) const;

  Grid whole;
  int layers;
  Layout layout; ///< Each rank holds its padded box.
  Box own;
  Box padded;
  Grid grid; ///< Of the padded box.
};

} // namespace eikonal
