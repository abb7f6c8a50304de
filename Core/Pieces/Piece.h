#pragma once

#include "Core/Pieces/Layout.h"

#include <algorithm>

namespace eikonal {

/// Two voxels that face each other across the border, by their indices in the padded box.
struct Crossing {
  Index inner;
  Index outer;
};

/// A rank whose voxels touch ours. It lists the crossings between us in the same order.
struct NeighbourRank {
  int rank;
  Range crossings;
};

/// One rank's part of a grid: the voxels that it owns, and around them a halo one voxel thick.
struct Piece {
  /// The owned boxes partition the grid. A rank that owns nothing gets a halo of one voxel, so that
  /// it needs no code of its own.
  Piece(const Grid& whole, const std::vector<Box>& owned, int rank);

  /// Gives every voxel of the halo this value.
  template <typename T>
  void fillHalo(T* values, T value) const {
    for (const Box& part : difference(padded, own)) {
      part.forEachRow([&](const Coordinates& at) {
        std::fill_n(values + padded.index(at), part.size(0), value);
      });
    }
  }

  /// Where `padded` begins, without the axes of size 1.
  Coordinates squeezedCorner() const;

  Grid whole;
  Layout layout; ///< Each rank holds its padded box.
  Box own;
  Box padded;
  Grid grid; ///< Of the padded box.
  std::vector<Crossing> crossings;
  std::vector<NeighbourRank> neighbours; ///< In rising order.
};

} // namespace eikonal
