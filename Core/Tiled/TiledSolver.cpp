#include "Core/Tiled/TiledSolver.h"

#include "Core/Grid/Dimensions.h"
#include "Core/Tiled/ThinFront.h"
#include "Core/Tiled/WideFront.h"

#include <atomic>
#include <cmath>
#include <numeric>

namespace eikonal {
namespace tiles {
namespace {

/// Moves the front tile by tile while that pays, and voxel by voxel while it does not.
template <typename Real, int N>
class Solver final : public TiledSolver<Real> {
public:
  Solver(const Grid& grid, View<const Real> speed, Monitor& monitor)
      : monitor_(monitor), store_(grid, speed), queue_(store_.count()),
        wideFront_(store_, queue_, grid, monitor, work_), thinFront_(store_, grid, monitor, work_) {
  }

  void expectEverything() override {
    store_.requestAll();
    store_.makeRequested(monitor_);
  }

  void lower(Index voxel, Real time) override {
    const Place place = store_.placeOf(voxel);
    store_.prepare(place.tile, monitor_);
    thinFront_.lower(place, time);
  }

  bool step(double limit) override {
    monitor_.report(static_cast<double>(work_.tiles) / static_cast<double>(store_.count()));
    if (thinFront_.size() > 0 && thinFront_.size() <= widestThinFront_) {
      constexpr Index voxelsInStep = 4096;
      const bool isDue = thinFront_.earliest() <= limit;
      thinFront_.march(voxelsInStep, widestThinFront_, limit);
      return isDue;
    }
    if (thinFront_.size() > 0) {
      thinFront_.wakeTiles(queue_);
      widestThinFront_ = 0;
    }
    return solveRound(limit) || solveRound(limit); // One colour may have nothing that is due.
  }

  double horizon() override { return std::min(thinFront_.earliest(), queue_.earliest()); }

  Real time(Index voxel) override {
    const Place place = store_.placeOf(voxel);
    return store_.isMade(place.tile) ? store_.time(place) : never<Real>;
  }

  Index countBefore(double time) override {
    constexpr Index grain = 4096;
    // In the times' own type the loop is vectorised. No time lies between the two limits.
    auto limit = static_cast<Real>(time);
    limit = limit < time ? std::nextafter(limit, never<Real>) : limit;
    std::atomic<Index> count = 0;
    parallelFor({0, store_.count()}, grain, [&](Range part) {
      Index found = 0;
      store_.forReached(part, [&](const Tile<Real>& tile) {
        found += std::accumulate(tile.times.begin(), tile.times.end(), 0,
                                 [=](int sum, Real own) { return sum + (own < limit ? 1 : 0); });
      });
      count += found;
    });
    return count;
  }

  Range write(View<Real> times) override { return store_.write(times, monitor_); }
  Work work() const override { return work_; }

private:
  /// Also keeps account of the time that rounds lose against a thin front, in units of one voxel's
  /// step. Once that is more than a change would cost, the front goes thin.
  bool solveRound(double limit) {
    constexpr Index batchCost = 64;
    constexpr Index adoptionCost = Index{2} * tileVoxels;
    const RoundReport round = wideFront_.solveRound(limit);
    if (round.batches == 0) {
      return false;
    }
    loss_ = std::max<Index>(0, loss_ + round.batches * batchCost - round.lowered);
    if (loss_ > (round.waiting + 4) * adoptionCost) {
      goThin();
    }
    return true;
  }

  void goThin() {
    std::vector<QueuedTile> waiting;
    for (const int colour : {0, 1}) {
      queue_.list(colour, waiting);
      for (const QueuedTile& queued : waiting) {
        queue_.remove(colour, queued.tile);
        thinFront_.adopt(queued.tile);
      }
    }
    loss_ = 0;
    widestThinFront_ = 2 * thinFront_.size() + 32; // It goes wide again once it has clearly grown.
  }

  Monitor& monitor_;
  Work work_;
  TileStore<Real, N> store_;
  TileQueue queue_;
  WideFront<Real, N> wideFront_;
  ThinFront<Real, N> thinFront_;
  Index widestThinFront_ = 0; ///< 0 while the front is wide.
  Index loss_ = 0;
};

} // namespace
} // namespace tiles

template <typename Real>
std::unique_ptr<TiledSolver<Real>>
TiledSolver<Real>::create(const Grid& grid, View<const Real> speed, Monitor& monitor) {
  return withDimensions(grid, [&](auto n) -> std::unique_ptr<TiledSolver> {
    return std::make_unique<tiles::Solver<Real, decltype(n)::value>>(grid, speed, monitor);
  });
}

template class TiledSolver<float>;
template class TiledSolver<double>;

} // namespace eikonal
