#include "Core/Tiled/Batch.h"

namespace eikonal::tiles {

RoundCounts solveInBatches(View<const QueuedTile> tiles, ThreadPool& pool, TileQueue& queue,
                           Index batchCost, const std::function<void(Batch&)>& solve) {
  std::vector<Batch::Counts> counts((tiles.size() + batchTiles - 1) / batchTiles);
  pool.run(static_cast<int>(counts.size()), [&](Index number) {
    const Index left = tiles.size() - number * batchTiles;
    Batch batch;
    batch.tiles = {&tiles[number * batchTiles], std::min<Index>(batchTiles, left)};
    batch.following = left - batch.tiles.size();
    solve(batch);

    const View<const QueuedTile> wakes(batch.wakes.data(), batch.wakeCount);
    for (const QueuedTile& woken : wakes) {
      queue.prefetch(woken.tile);
    }
    for (const QueuedTile& woken : wakes) {
      queue.wake(woken);
    }
    counts[number] = batch.counts;
  });
  RoundCounts all;
  for (const Batch::Counts& one : counts) {
    all.updates += one.updates;
    all.loss += batchCost - one.progress;
  }
  return all;
}

} // namespace eikonal::tiles
