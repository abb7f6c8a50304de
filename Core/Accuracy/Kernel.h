#pragma once

#include "Core/Accuracy/Field.h"

namespace eikonal::high {

/// A cube of voxels to be updated: a whole tile, or one voxel.
struct Cube {
  Coordinates corner{};
  const Source* source = nullptr;
  unsigned backward = 0;   ///< A bit for each axis on which to sweep from high to low at first.
  bool isNearStart = true; ///< False promises no start in the cube or next to it.
};

/// What came of solving a tile. Each time is the earliest that may have an effect, or infinity.
template <typename Real>
struct News {
  std::array<Real, std::size_t{2} * maxDimensions> exits; ///< Across each face, low then high.
  Real unsettled;                                         ///< Within the tile.
  unsigned backward; ///< The direction in which to go on with what is unsettled.
  int reached;       ///< How many more of its voxels have a time.
};

/// The update, in the best vector instructions that this CPU has. Each lane holds a tile.
template <typename Real>
struct TileKernel {
  int lanes = 1; ///< The most tiles that one call takes.

  /// Sweeps tiles that share no face, and writes their times. Returns the number of sweeps.
  int (*solve)(const Field<Real>&, View<const Cube> tiles, News<Real>* news) = nullptr;
};

/// For two or more dimensions.
template <typename Real>
TileKernel<Real> tileKernelFor(int dimensions);

/// The time that a voxel is due from its neighbours, to the same bits as in a tile. The field stays
/// as it is.
template <typename Real>
using VoxelKernel = Real (*)(const Field<Real>&, const Cube& voxel);

template <typename Real>
VoxelKernel<Real> voxelKernelFor(int dimensions);

} // namespace eikonal::high
