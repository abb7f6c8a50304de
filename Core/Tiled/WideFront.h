#pragma once

#include "Core/Runtime/ThreadPool.h"
#include "Core/Solution.h"
#include "Core/Tiled/Kernel.h"
#include "Core/Tiled/TileQueue.h"
#include "Core/Tiled/TileStore.h"

#include <tbb/spin_mutex.h>

#include <cmath>
#include <mutex>
#include <vector>

namespace eikonal::tiles {

struct RoundReport {
  Index waiting = 0; ///< Tiles of the round's colour that waited before it.
  Index batches = 0;
  Index lowered = 0; ///< Voxels whose time fell.
};

/// Moves a front in rounds, each of which solves the earliest tiles of one colour. Those read only
/// tiles of the other colour, so threads never race. Which tiles share a batch does not depend on
/// the threads, and so neither does any bit of the result.
template <typename Real, int N>
class WideFront {
  static constexpr int faces = TileShape<N>::faces;

public:
  WideFront(TileStore<Real, N>& store, TileQueue& queue, const Grid& grid, Monitor& monitor,
            Work& work)
      : store_(store), queue_(queue), monitor_(monitor), work_(work),
        kernel_(kernelFor<Real>(grid)) {
    for (int axis = 0; axis < N; ++axis) {
      weights_[axis] = static_cast<Real>(std::pow(grid.smallestSpacing() / grid.spacing[axis], 2));
    }
    outside_.times.fill(never<Real>);
  }

  /// Takes the other colour than the last round, and no tile that wakes after `limit`.
  RoundReport solveRound(double limit) {
    colour_ = 1 - colour_;
    report_ = {queue_.listEarliest(colour_, limit, round_)};
    report_.batches = (roundSize() + batchTiles - 1) / batchTiles;
    if (!store_.isComplete()) {
      for (const QueuedTile& queued : round_) {
        store_.request(queued.tile);
      }
      store_.makeRequested(monitor_);
    }
    pool_.run(static_cast<int>(report_.batches), [&](int number) { solveBatch(number); });
    work_.tileVisits += roundSize();
    work_.sweeps += round_.empty() ? 0 : 1;
    return report_;
  }

private:
  Index roundSize() const { return static_cast<Index>(round_.size()); }

  View<const QueuedTile> tilesOf(Index batch) const {
    const Index first = std::min(batch * batchTiles, roundSize());
    return {round_.data() + first, std::min<Index>(batchTiles, roundSize() - first)};
  }

  const Real* timesAcross(Index tile, int face) {
    const bool isInside = store_.hasNeighbour(tile, face);
    return (isInside ? store_[store_.neighbour(tile, face)] : outside_).times.data();
  }

  void solveBatch(Index number) {
    const View<const QueuedTile> tiles = tilesOf(number);
    Batch<Real> batch;
    for (const QueuedTile& queued : tiles) {
      batch.tiles[batch.count] = &store_[queued.tile];
      batch.headings[batch.count] = queued.wake.heading();
      for (int face = 0; face < faces; ++face) {
        batch.across[face][batch.count] = timesAcross(queued.tile, face);
      }
      ++batch.count;
    }
    lookAhead(tilesOf(number + 1), batch.lookahead);
    kernel_(weights_, batch);
    passOn(tiles, batch);
  }

  /// The kernel fetches from the end of the list.
  void lookAhead(View<const QueuedTile> next, Lookahead<Real>& lookahead) {
    int count = 0;
    for (Index i = next.size() - 1; i >= 0; --i) {
      lookahead.blocks[count++] = store_[next[i].tile].times.data();
      lookahead.blocks[count++] = store_[next[i].tile].rates.data();
      for (int face = 0; face < faces; ++face) {
        lookahead.blocks[count++] = timesAcross(next[i].tile, face);
      }
    }
    lookahead.count = count;
  }

  /// Wakes the neighbours that the front has left for, and the tiles that are still unsettled.
  void passOn(View<const QueuedTile> tiles, const Batch<Real>& batch) {
    // Each exit is written and then kept or not, since a branch for it could not be predicted.
    std::array<QueuedTile, std::size_t{batchTiles} * faces> exits;
    int count = 0;
    int reached = 0;
    for (int i = 0; i < batch.count; ++i) {
      const Index tile = tiles[i].tile;
      const unsigned inside = store_.neighbourFaces(tile);
      reached += store_.reach(tile);
#pragma GCC unroll 8
      for (int face = 0; face < faces; ++face) {
        const unsigned axis = 1U << face / 2;
        const unsigned heading = (batch.headings[i] & ~axis) | (face % 2 == 0 ? axis : 0);
        exits[count] = {store_.neighbour(tile, face), Wake(batch.exits[face][i], heading)};
        count += (batch.exits[face][i] < never<Real>)&(inside >> face);
        queue_.prefetch(store_.neighbour(tile, face) * (inside >> face & 1U));
      }
      queue_.prefetch(tile);
    }

    const std::lock_guard lock(mutex_);
    for (int i = 0; i < count; ++i) {
      queue_.wake(1 - colour_, exits[i]);
    }
    for (int i = 0; i < batch.count; ++i) {
      queue_.remove(colour_, tiles[i].tile);
      if (batch.unsettled[i] < never<Real>) {
        queue_.wake(colour_, {tiles[i].tile, Wake(batch.unsettled[i], batch.headings[i])});
      }
    }
    work_.tiles += reached;
    work_.updates += batch.updates;
    report_.lowered += batch.lowered;
  }

  Tile<Real> outside_{}; ///< Stands for the neighbours past the end of the grid.
  TileStore<Real, N>& store_;
  TileQueue& queue_;
  Monitor& monitor_;
  Work& work_;
  Kernel<Real> kernel_;
  Weights<Real> weights_{};
  std::vector<QueuedTile> round_;
  RoundReport report_;
  int colour_ = 0;
  alignas(64) tbb::spin_mutex mutex_; ///< Guards the queue and the counts during a round.
  ThreadPool pool_;
};

} // namespace eikonal::tiles
