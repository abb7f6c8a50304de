#pragma once

#include "Core/Solution.h"
#include "Core/Tiled/Kernel.h"
#include "Core/Tiled/TileQueue.h"
#include "Core/Tiled/TileStore.h"

#include <cmath>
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
    RoundReport report;
    report.waiting = queue_.listEarliest(colour_, limit, round_);
    report.batches = (roundSize() + batchTiles - 1) / batchTiles;
    if (!store_.isComplete()) {
      for (const QueuedTile& queued : round_) {
        store_.request(queued.tile);
      }
      store_.makeRequested(monitor_);
    }

    tallies_.resize(report.batches);
    parallelTurns(report.batches, [&](Index number) { tallies_[number] = solveBatch(number); });
    for (const Tally& tally : tallies_) {
      work_.tiles += tally.reached;
      work_.updates += tally.updates;
      report.lowered += tally.lowered;
    }
    work_.tileVisits += roundSize();
    work_.sweeps += round_.empty() ? 0 : 1;
    return report;
  }

private:
  struct Tally {
    int reached = 0;
    int updates = 0;
    int lowered = 0;
  };

  Index roundSize() const { return static_cast<Index>(round_.size()); }

  View<const QueuedTile> tilesOf(Index batch) const {
    const Index first = std::min(batch * batchTiles, roundSize());
    return {round_.data() + first, std::min<Index>(batchTiles, roundSize() - first)};
  }

  const Real* timesAcross(Index tile, int face) {
    const bool isInside = store_.hasNeighbour(tile, face);
    return (isInside ? store_[store_.neighbour(tile, face)] : outside_).times.data();
  }

  Tally solveBatch(Index number) {
    const View<const QueuedTile> tiles = tilesOf(number);
    Batch<Real> batch;
    int reached = 0;
    for (const QueuedTile& queued : tiles) {
      queue_.remove(queued.tile);
      reached += store_.reach(queued.tile) ? 1 : 0;
      batch.tiles[batch.count] = &store_[queued.tile];
      batch.headings[batch.count] = queued.wake.heading();
      for (int face = 0; face < faces; ++face) {
        batch.across[face][batch.count] = timesAcross(queued.tile, face);
      }
      ++batch.count;
    }
    lookAhead(tilesOf(number + 1), batch.lookahead);
    kernel_(weights_, batch);
    for (int i = 0; i < batch.count; ++i) {
      passOn(tiles[i].tile, batch, i);
    }
    return {reached, batch.updates, batch.lowered};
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

  /// Wakes the neighbours that the front has left a tile for, and the tile itself if it is
  /// unsettled.
  void passOn(Index tile, const Batch<Real>& batch, int i) {
    // One loop over a mask costs one mispredicted branch; a test for each face would cost several.
    unsigned exits = 0;
    for (int face = 0; face < faces; ++face) {
      exits |= (batch.exits[face][i] < never<Real> ? 1U : 0U) << face;
    }
    for (exits &= store_.neighbourFaces(tile); exits != 0; exits &= exits - 1) {
      const int face = __builtin_ctz(exits);
      const unsigned axis = 1U << face / 2;
      const unsigned heading = (batch.headings[i] & ~axis) | (face % 2 == 0 ? axis : 0);
      queue_.wake(store_.neighbour(tile, face), 1 - colour_, Wake(batch.exits[face][i], heading));
    }
    if (batch.unsettled[i] < never<Real>) {
      queue_.wake(tile, colour_, Wake(batch.unsettled[i], batch.headings[i]));
    }
  }

  Tile<Real> outside_{}; ///< Stands for the neighbours past the end of the grid.
  TileStore<Real, N>& store_;
  TileQueue& queue_;
  Monitor& monitor_;
  Work& work_;
  Kernel<Real> kernel_;
  Weights<Real> weights_{};
  std::vector<QueuedTile> round_;
  std::vector<Tally> tallies_;
  int colour_ = 0;
};

} // namespace eikonal::tiles
