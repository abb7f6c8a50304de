#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Tiled/TileShape.h"

#include <vector>

namespace eikonal::tiles {

/// The most tiles that one call of the kernel solves: the lanes of the widest vector.
constexpr int batchTiles = 16;

/// The times and rates that the next batch will read. The kernel asks for a few with each voxel
/// that it updates, so that they arrive while it computes: asking for all at once would stall it.
template <typename Real>
struct Lookahead {
  std::array<const Real*, std::size_t{batchTiles} * (2 + 2 * maxDimensions)> blocks;
  int count = 0;
};

/// Tiles of one colour to be solved together, and what came of it. Arrays run over the tiles.
template <typename Real>
struct Batch {
  template <typename T>
  using ForTiles = std::array<T, batchTiles>;
  template <typename T>
  using ForFaces = std::array<ForTiles<T>, std::size_t{2} * maxDimensions>;

  int count = 0;
  ForTiles<Tile<Real>*> tiles;
  ForFaces<const Real*> across; ///< The times of the tile across each face.
  ForTiles<unsigned> headings;  ///< A bit for each axis that the front runs backward on. Updated.
  Lookahead<Real> lookahead;

  /// The earliest time on each face that fell below the time across it, or infinity.
  alignas(64) ForFaces<Real> exits;
  /// The earliest time that the tile has yet to pass on within itself, or infinity.
  alignas(64) ForTiles<Real> unsettled;
  int lowered = 0; ///< Voxels whose time fell.
  int updates = 0;
};

/// (smallest spacing / spacing)^2 for each axis.
template <typename Real>
using Weights = std::array<Real, maxDimensions>;

template <typename Real>
using Kernel = void (*)(const Weights<Real>&, Batch<Real>&);

/// The kernel for a grid, in the best vector instructions that this CPU has.
template <typename Real>
Kernel<Real> kernelFor(const Grid& grid);

/// The name of those instructions, such as "AVX2".
const char* vectorTarget();

/// Highway's numbers for all the targets that this CPU has and that the kernel is built for.
std::vector<std::int64_t> vectorTargets();

} // namespace eikonal::tiles
