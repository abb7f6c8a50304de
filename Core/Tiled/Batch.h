#pragma once

#include "Core/Tiled/Scheme.h"

namespace eikonal::tiles {

/// The most tiles that one call of a scheme solves: the lanes of the widest vector.
constexpr int batchTiles = 16;

/// Tiles of one colour to be solved together, and what came of it.
struct Batch {
  View<const QueuedTile> tiles;
  Index following = 0; ///< How many more tiles lie behind these, and are likely to come next.

  /// The neighbours that a change has left for, and the batch's own tiles that are unsettled.
  std::array<QueuedTile, std::size_t{batchTiles} * (2 * maxDimensions + 1)> wakes;
  int wakeCount = 0;

  struct Counts {
    int progress = 0; ///< Voxels that came nearer to their final values.
    int updates = 0;
  } counts;
};

/// Cuts a round into batches, and calls `solve` for each, in parallel. Tiles of one colour share no
/// face, so threads never race if an update reads only along the axes. Which tiles share a batch
/// does not depend on the threads. The band could pass on `batchCost` voxels in the time of one.
RoundCounts solveInBatches(View<const QueuedTile> tiles, ThreadPool& pool, TileQueue& queue,
                           Index batchCost, const std::function<void(Batch&)>& solve);

} // namespace eikonal::tiles
