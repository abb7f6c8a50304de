#include "Core/Schemes/Anisotropic.h"

#include "Core/Anisotropy/TileStencils.h"
#include "Core/Grid/Bits.h"
#include "Core/Runtime/Threads.h"
#include "Core/Tiled/RoundShares.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Schemes/Anisotropic.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Anisotropy/TileVisit-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// A stencil reaches across edges and corners, into tiles of its own colour too. So a round solves
/// copies of its tiles, and stores them when it ends.
template <typename Real>
class Anisotropic final : public Scheme<Real> {
  using Times = TileTimes<Real>;
  static constexpr int lanes = StencilLanes<Real>::lanes;

public:
  Anisotropic(const Stencils<Real>& stencils, Monitor& monitor)
      : Scheme<Real>(stencils.grid().squeezed(), never<Real>),
        stencils_(stencils, this->tiling, monitor), latest_(this->tiling.count, never<Real>),
        shares_(threadCount()), workers_(threadCount()) {
    const Index values = stencils_.mostSources() * tileVoxels;
    for (std::size_t number = 0; number < workers_.size(); ++number) {
      workers_[number].number = number;
      for (Lane& lane : workers_[number].lanes) {
        lane.times = Buffer<Real>(values);
      }
    }
  }

  int halo() const override { return 0; }
  void expectNoMore() override { stencils_.clear(); }

  void wakeReaders(const BandVoxel& changed, TileQueue& queue) const override {
    queue.wake({changed.place.tile, Wake(changed.time, 0)});
    for (const auto& reader : stencils_.readersOf(changed.place.tile)) {
      if ((reader.voxels >> changed.place.voxel & 1U) != 0) {
        queue.wake({Index{reader.tile}, Wake(changed.time, 0)});
      }
    }
  }

  /// A visit skips walls and what cannot change, so a thin front loses nothing against the band.
  RoundCounts solveRound(View<const QueuedTile> tiles, ThreadPool& pool,
                         TileQueue& queue) override {
    shares_.reset(tiles.size());
    for (Worker& worker : workers_) {
      worker.changed.clear();
      worker.changed.reserve(tiles.size()); // The pool's threads must not throw.
    }
    const auto count = static_cast<int>(workers_.size());
    std::atomic<Index> updates = 0;
    pool.run(count, [&](int n) HWY_ATTR { updates += sweep(workers_[n], {tiles, queue}); });
    pool.run(count, [&](int n) HWY_ATTR { store(workers_[n].changed); });
    return {updates};
  }

private:
  struct Round {
    View<const QueuedTile> tiles;
    TileQueue& queue;
  };

  struct Lane {
    TileVisit<Real> visit;
    Index tile = -1;
    Buffer<Real> times; ///< Of the tile's sources.
  };

  struct ChangedTile {
    ChangedTile() {} // NOLINT(modernize-use-equals-default): a vector would clear it.

    alignas(64) std::array<Real, tileVoxels> times;
    Index tile;
  };

  struct alignas(64) Worker {
    std::size_t number = 0;
    Range taken; ///< The tiles of the round that it has yet to begin.
    std::array<Lane, Anisotropic::lanes> lanes;
    std::vector<ChangedTile> changed;
  };

  /// Sweeps tiles until all are taken, and returns the count of updates.
  HWY_NOINLINE Index sweep(Worker& worker, const Round& round) {
    Index updates = 0;
    StencilLanes<Real> values{};
    unsigned busy = (1U << lanes) - 1;
    while (busy != 0) {
      forBits(busy, [&](int n) HWY_ATTR {
        Lane& lane = worker.lanes[n];
        if (!lane.visit.hasNext()) {
          busy ^= advance(lane, values.unsettled[n], worker, round) ? 0 : 1U << n;
          values.restart(n);
        }
        if (lane.visit.hasNext()) {
          lane.visit.gather(values, n);
        }
      });
      values.update();
      forBits(busy, [&](int n) HWY_ATTR { worker.lanes[n].visit.accept(values.time[n]); });
      updates += bitCount(busy);
    }
    return updates;
  }

  /// Gives a lane that is through with its tile the next one. Returns false if none is left.
  HWY_NOINLINE bool advance(Lane& lane, Real unsettled, Worker& worker, const Round& round) {
    while (!lane.visit.hasNext()) {
      if (lane.tile >= 0) {
        finish(lane, unsettled, worker, round.queue);
        lane.tile = -1;
      }
      if (worker.taken.size() == 0) {
        worker.taken = shares_.take(worker.number);
        for (Index next = worker.taken.first; next < worker.taken.last; ++next) {
          __builtin_prefetch(stencils_[round.tiles[next].tile].sources.data());
          __builtin_prefetch(stencils_.readersOf(round.tiles[next].tile).data());
        }
      }
      if (worker.taken.size() == 0) {
        return false;
      }
      begin(round.tiles[worker.taken.first++], lane);
    }
    return true;
  }

  /// A tile that is not yet full of times takes its order from the latest source that is, since the
  /// front crosses neighbouring tiles alike.
  HWY_NOINLINE void begin(QueuedTile queued, Lane& lane) const {
    lane.tile = queued.tile;
    const auto& tile = stencils_[queued.tile];
    Real* next = lane.times.data();
    for (const Index source : tile.sources) {
      Times::copy(this->values.valuesOf(source), next);
      next += tileVoxels;
    }
    const auto readers = stencils_.readersOf(queued.tile);
    for (Index n = 5; n < readers.size(); n += 5) {
      __builtin_prefetch(&readers[n]);
    }
    const auto rank = [&](Index source) {
      return latest_[source] < never<Real> ? latest_[source] : -never<Real>;
    };
    const auto guide = latest_[queued.tile] < never<Real>
                           ? tile.sources.begin()
                           : std::max_element(tile.sources.begin(), tile.sources.end(),
                                              [&](Index a, Index b) { return rank(a) < rank(b); });
    lane.visit.begin(tile, lane.times.data(),
                     &lane.times[(guide - tile.sources.begin()) * tileVoxels],
                     static_cast<Real>(queued.wake.time()));
  }

  /// Keeps a visit's changes, and wakes the tiles that they can matter to.
  HWY_NOINLINE void finish(const Lane& lane, Real unsettled, Worker& worker,
                           TileQueue& queue) const {
    const Real* const times = lane.times.data();
    const Real* const before = this->values.valuesOf(lane.tile);
    const std::uint64_t changed = Times::where([&](auto tag, int first) HWY_ATTR {
      return hn::Load(tag, times + first) < hn::Load(tag, before + first);
    });
    if (changed == 0) {
      return;
    }
    ChangedTile& kept = worker.changed.emplace_back();
    kept.tile = lane.tile;
    Times::copy(times, kept.times.data());
    if (unsettled < never<Real>) {
      queue.wake({lane.tile, Wake(unsettled, 0)});
    }

    // Few readers need a wake, and no branch predictor could guess which.
    const Real first = Times::earliest(times, changed);
    const auto readers = stencils_.readersOf(lane.tile);
    for (Index start = 0; start < readers.size(); start += 64) {
      std::uint64_t likely = 0;
      for (Index n = std::min<Index>(readers.size() - start, 64) - 1; n >= 0; --n) {
        const std::uint64_t read = readers[start + n].voxels;
        const Index reader = readers[start + n].tile;
        likely = 2 * likely + (int{(read & changed) != 0} & int{first < latest_[reader]} &
                               int{!queue.waitsBy(reader, first)});
      }
      forBits(likely, [&](int n) HWY_ATTR {
        const auto& reader = readers[start + n];
        const Real earliest = Times::earliest(times, reader.voxels & changed);
        if (earliest < latest_[reader.tile]) {
          queue.wake({Index{reader.tile}, Wake(earliest, 0)});
        }
      });
    }
  }

  void store(const std::vector<ChangedTile>& tiles) {
    for (const auto& [times, tile] : tiles) {
      this->values.add({&tile, 1});
      Times::copy(times.data(), this->values.writable(tile));
      latest_[tile] = -Times::earliest(times.data(), stencils_[tile].open, -1);
    }
  }

  TileStencils<Real> stencils_;
  std::vector<Real> latest_; ///< For each tile, the latest time of an open voxel.
  RoundShares shares_;
  std::vector<Worker> workers_;
};

template <typename Real>
std::unique_ptr<Scheme<Real>> makeAnisotropic(const Stencils<Real>& stencils, Monitor& monitor) {
  return std::make_unique<Anisotropic<Real>>(stencils, monitor);
}

auto anisotropicMakers() {
  return std::tuple(&makeAnisotropic<float>, &makeAnisotropic<double>);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(anisotropicMakers);

template <typename Real>
std::unique_ptr<Scheme<Real>> anisotropic(const Stencils<Real>& stencils, Monitor& monitor) {
  return std::get<std::is_same_v<Real, double>>(HWY_DYNAMIC_DISPATCH(anisotropicMakers)())(stencils,
                                                                                           monitor);
}

template std::unique_ptr<Scheme<float>> anisotropic(const Stencils<float>&, Monitor&);
template std::unique_ptr<Scheme<double>> anisotropic(const Stencils<double>&, Monitor&);

} // namespace eikonal::tiles
#endif
