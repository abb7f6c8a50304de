#include "Core/Tiled/TiledSolver.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Tiled/Kernel.h"
#include "Core/Tiled/ThinFront.h"

#include <atomic>
#include <cmath>
#include <utility>
extern double KNOB[16];

namespace eikonal {
namespace tiles {
namespace {

template <typename Real, int N>
class Rounds final : public TiledSolver<Real> {
public:
  Rounds(const Grid& grid, View<const Real> speed, Monitor& monitor)
      : monitor_(monitor), store_(grid, speed), queue_(store_.count()),
        thinFront_(store_, grid, monitor), kernel_(kernelFor<Real>(grid)),
        isReached_(store_.count()) {
    for (int axis = 0; axis < N; ++axis) {
      weights_[axis] = static_cast<Real>(std::pow(grid.smallestSpacing() / grid.spacing[axis], 2));
    }
    outside_.times.fill(never<Real>);
  }

  void expectEverything() override {
    store_.requestAll();
    store_.makeRequested(monitor_);
  }

  void lower(Index voxel, Real time) override {
    const Place place = store_.placeOf(voxel);
    if (!store_.isComplete()) {
      store_.request(place.tile);
      store_.makeRequested(monitor_);
    }
    thinFront_.lower(place, time);
  }

  bool step(double limit) override {
    monitor_.report(static_cast<double>(work_.tiles) / static_cast<double>(store_.count()));
    if (thinFront_.size() > 0) {
      if (isThin_ && thinFront_.size() <= widestThinFront_) {
        if (thinFront_.earliest() > limit) {
          return false;
        }
        thinFront_.march(1 << 12, widestThinFront_, limit,
                         [&](Index tile) { work_.tiles += reach(tile); });
        return true;
      }
      thinFront_.wakeTiles(queue_);
      isThin_ = false;
    }
    return solveRound(limit) || solveRound(limit);
  }

  double horizon() override {
    double horizon = thinFront_.earliest();
    for (const int colour : {0, 1}) {
      queue_.list(colour, round_);
      for (const QueuedTile& queued : round_) {
        horizon = std::min(horizon, queued.wake.time());
      }
    }
    return horizon;
  }

  Real time(Index voxel) override {
    const Place place = store_.placeOf(voxel);
    return store_.isMade(place.tile) ? store_.time(place) : never<Real>;
  }

  Index countBefore(double time) override {
    std::atomic<Index> count = 0;
    parallelFor({0, store_.count()}, 1 << 12, [&](Range part) {
      Index found = 0;
      for (Index tile = part.first; tile < part.last; ++tile) {
        if (isReached_[tile] != 0) {
          const auto& times = store_[tile].times;
          found += std::count_if(times.begin(), times.end(), [&](Real t) { return t < time; });
        }
      }
      count += found;
    });
    return count;
  }

  Range write(View<Real> times) override { return store_.write(times, monitor_); }

  Work work() const override {
    Work work = work_;
    work.updates += thinFront_.updates();
    return work;
  }

private:
  struct Tally {
    std::atomic<Index> updates = 0;
    std::atomic<Index> lowered = 0;
    std::atomic<Index> reached = 0;
  };

  bool reach(Index tile) { return std::exchange(isReached_[tile], 1) == 0; }

  bool solveRound(double limit) {
    colour_ = 1 - colour_;
    queue_.list(colour_, round_);
    const auto waiting = static_cast<Index>(round_.size());
    keepEarliest(limit);
    if (round_.empty()) {
      return false;
    }
    for (const QueuedTile& queued : round_) {
      queue_.remove(queued.tile, colour_);
      if (!store_.isComplete()) {
        store_.request(queued.tile);
      }
    }
    store_.makeRequested(monitor_);

    const auto visits = static_cast<Index>(round_.size());
    const Index batches = (visits + batchTiles - 1) / batchTiles;
    Tally tally;
    parallelFor({0, batches}, 1, [&](Range part) { solveBatches(part, tally); });
    ++work_.sweeps;
    work_.tileVisits += visits;
    work_.tiles += tally.reached;
    work_.updates += tally.updates;

    waste_ = std::max<Index>(0, waste_ + batches * 64 - tally.lowered);
    if (waste_ > (waiting + 4) * 2 * tileVoxels) {
      goThin();
    }
    return true;
  }

  void goThin() {
    for (const int colour : {0, 1}) {
      queue_.list(colour, round_);
      for (const QueuedTile& queued : round_) {
        queue_.remove(queued.tile, colour);
        thinFront_.adopt(queued.tile);
      }
    }
    isThin_ = true;
    waste_ = 0;
    widestThinFront_ = 2 * thinFront_.size() + 32;
  }

  void keepEarliest(double limit) {
    std::uint64_t latest = Wake(limit, (1U << maxDimensions) - 1).bits();
    const std::size_t waiting = round_.size();
    const auto wanted = std::min<std::size_t>(std::max(waiting * KNOB[3], KNOB[4]), 1 << 14);
    if (wanted < waiting) {
      std::array<std::uint64_t, 64> sample{};
      const std::size_t count = std::min(sample.size(), waiting);
      for (std::size_t i = 0; i < count; ++i) {
        sample[i] = round_[i * waiting / count].wake.bits();
      }
      auto* const chosen = sample.begin() + wanted * count / waiting;
      std::nth_element(sample.begin(), chosen, sample.begin() + count);
      latest = std::min(latest, *chosen);
    }
    std::size_t kept = 0;
    for (const QueuedTile& queued : round_) {
      const bool keep = queued.wake.bits() <= latest;
      round_[kept] = queued;
      kept += keep;
    }
    round_.resize(kept, {0, Wake()});
  }

  void solveBatches(Range batches, Tally& tally) {
    Batch<Real> batch{};
    Index reached = 0;
    for (Index number = batches.first; number < batches.last; ++number) {
      const QueuedTile* queued = &round_[number * batchTiles];
      batch.count =
          static_cast<int>(std::min<Index>(batchTiles, round_.size() - number * batchTiles));
      for (int i = 0; i < batch.count; ++i) {
        const Index tile = queued[i].tile;
        reached += reach(tile);
        batch.tiles[i] = &store_[tile];
        batch.headings[i] = queued[i].wake.heading();
        for (int face = 0; face < 2 * N; ++face) {
          const Tile<Real>& across =
              store_.hasNeighbour(tile, face) ? store_[store_.neighbour(tile, face)] : outside_;
          batch.across[face][i] = across.times.data();
        }
      }
      kernel_(weights_, batch);
      for (int i = 0; i < batch.count; ++i) {
        const Index tile = queued[i].tile;
        for (int face = 0; face < 2 * N; ++face) {
          if (batch.exits[face][i] < never<Real> && store_.hasNeighbour(tile, face)) {
            const unsigned axis = 1U << face / 2;
            const unsigned heading =
                face % 2 == 0 ? batch.headings[i] | axis : batch.headings[i] & ~axis;
            queue_.wake(store_.neighbour(tile, face), 1 - colour_,
                        Wake(batch.exits[face][i], heading));
          }
        }
        if (batch.unsettled[i] < never<Real>) {
          queue_.wake(tile, colour_, Wake(batch.unsettled[i], batch.headings[i]));
        }
      }
    }
    tally.updates += batch.updates;
    tally.lowered += batch.lowered;
    tally.reached += reached;
  }

  Tile<Real> outside_{};
  Monitor& monitor_;
  TileStore<Real, N> store_;
  TileQueue queue_;
  ThinFront<Real, N> thinFront_;
  Kernel<Real> kernel_;
  Weights<Real> weights_{};
  std::vector<std::uint8_t> isReached_;
  std::vector<QueuedTile> round_;
  int colour_ = 0;
  bool isThin_ = false;
  Index widestThinFront_ = 0;
  Index waste_ = 0;
  Work work_;
};

} // namespace
} // namespace tiles

template <typename Real>
std::unique_ptr<TiledSolver<Real>>
TiledSolver<Real>::create(const Grid& grid, View<const Real> speed, Monitor& monitor) {
  return withDimensions(grid, [&](auto n) -> std::unique_ptr<TiledSolver> {
    return std::make_unique<tiles::Rounds<Real, decltype(n)::value>>(grid, speed, monitor);
  });
}

template class TiledSolver<float>;
template class TiledSolver<double>;

} // namespace eikonal
