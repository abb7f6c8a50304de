#include "Core/Schemes/Anisotropic.h"

#include "Core/Anisotropy/TileStencils.h"
#include "Core/Grid/Bits.h"
#include "Core/Runtime/Threads.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Schemes/Anisotropic.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Anisotropy/TileVisit-inl.h"
#include "Core/Schemes/Upwind-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// A stencil reaches across edges and corners, into tiles of its own colour too. So a round solves
/// copies of its tiles, and stores them when it ends.
template <typename Real>
class Anisotropic final : public Scheme<Real> {
  using D = hn::CappedTag<Real, 8>;
  using Vector = hn::Vec<D>;
  static constexpr int lanes = hn::MaxLanes(D());
  using Visit = TileVisit<Real, lanes>;

public:
  Anisotropic(const Stencils<Real>& stencils, Monitor& monitor)
      : Scheme<Real>(stencils.grid().squeezed(), never<Real>),
        stencils_(stencils, this->tiling, monitor), latest_(this->tiling.count, never<Real>),
        laneValues_(stencils_.mostSources() * tileVoxels), workspaces_(threadCount()) {
    for (Workspace& workspace : workspaces_) {
      workspace.times = Buffer<Real>(lanes * laneValues_);
    }
  }

  int halo() const override { return 0; }
  Real timeAt(Place place) const override { return this->values[place]; }

  void wakeReaders(const BandVoxel& changed, TileQueue& queue) const override {
    queue.wake({changed.place.tile, Wake(changed.time, 0)});
    for (const auto& reader : stencils_.readersOf(changed.place.tile)) {
      if ((reader.voxels >> changed.place.voxel & 1U) != 0) {
        queue.wake({reader.tile, Wake(changed.time, 0)});
      }
    }
  }

  /// A visit skips walls and what cannot change, so a thin front loses nothing against the band.
  RoundCounts solveRound(View<const QueuedTile> tiles, ThreadPool& pool,
                         TileQueue& queue) override {
    solved_.resize(tiles.size());
    const auto threads = static_cast<int>(workspaces_.size());
    for (int number = 0; number < threads; ++number) {
      workspaces_[number].next = tiles.size() * number / threads;
      workspaces_[number].end = tiles.size() * (number + 1) / threads;
    }
    std::atomic<Index> updates = 0;
    pool.run(threads, [&](int number) HWY_ATTR { updates += sweep(tiles, number); });

    const auto forChanged = [&](auto visit) HWY_ATTR {
      const auto count = static_cast<int>(solved_.size());
      pool.run((count + tilesAtOnce - 1) / tilesAtOnce, [&](int part) HWY_ATTR {
        for (int i = part * tilesAtOnce; i < std::min((part + 1) * tilesAtOnce, count); ++i) {
          if (solved_[i].changed != 0) {
            visit(solved_[i]);
          }
        }
      });
    };
    forChanged([&](const Solved& solved) HWY_ATTR { store(solved); });
    forChanged([&](const Solved& solved) HWY_ATTR { wakeReaders(solved, queue); });
    return {updates};
  }

private:
  static constexpr int tilesAtOnce = 8; ///< Neighbours, which read much the same tiles.

  struct Solved {
    Solved() {} // NOLINT(modernize-use-equals-default): a vector would clear them all.

    alignas(64) std::array<Real, tileVoxels> times;
    Index tile;
    std::uint64_t changed; ///< A bit for each voxel.
    Real unsettled;
  };

  struct alignas(64) Workspace {
    std::atomic<Index> next = 0; ///< In the thread's stretch of the round, which its cache holds.
    Index end = 0;
    Buffer<Real> times; ///< Those that its lanes read.
  };

  /// Some tiles of the thread's own stretch, and after that of another's. At last there is none.
  Range take(int thread) {
    for (std::size_t i = 0; i < workspaces_.size(); ++i) {
      Workspace& from = workspaces_[(thread + i) % workspaces_.size()];
      if (const Index first = from.next.fetch_add(tilesAtOnce); first < from.end) {
        return {first, std::min(first + tilesAtOnce, from.end)};
      }
    }
    return {};
  }

  /// Sweeps tiles until all are taken, and returns the count of updates. A lane takes the next tile
  /// as soon as it is through with one.
  HWY_NOINLINE Index sweep(View<const QueuedTile> tiles, int thread) {
    std::array<Visit, lanes> visits;
    std::array<Solved*, lanes> results{};
    Range own;
    const auto advance = [&](int lane) HWY_ATTR {
      Real* const times = &workspaces_[thread].times[lane * laneValues_];
      while (!visits[lane].hasNext()) {
        if (results[lane] != nullptr) {
          keep(times, visits[lane], *results[lane]);
        }
        if (own.size() == 0) {
          own = take(thread);
          for (Index next = own.first; next < own.last; ++next) {
            __builtin_prefetch(stencils_[tiles[next].tile].sources.data());
          }
        }
        if (own.size() == 0) {
          return false;
        }
        results[lane] = &solved_[own.first];
        results[lane]->tile = tiles[own.first].tile;
        begin(tiles[own.first++], times, visits[lane]);
      }
      return true;
    };

    Index updates = 0;
    alignas(sizeof(Vector)) Real earlier[sellingTerms * lanes]{};
    alignas(sizeof(Vector)) Real rates[sellingTerms * lanes]{};
    alignas(sizeof(Vector)) Real found[lanes];
    for (unsigned busy = (1U << lanes) - 1; busy != 0; updates += bitCount(busy)) {
      forBits(busy, [&](int lane) HWY_ATTR {
        if (visits[lane].hasNext() || advance(lane)) {
          visits[lane].gather(earlier + lane, rates + lane);
        } else {
          busy ^= 1U << lane;
        }
      });
      hn::Store(update(earlier, rates), D(), found);
      forBits(busy, [&](int lane) HWY_ATTR { visits[lane].accept(found[lane]); });
    }
    return updates;
  }

  const Real* timesOf(Index tile) const {
    return this->values.data() + this->values.offsetOf(tile);
  }

  static HWY_INLINE void copyTile(const Real* from, Real* to) {
    HWY_UNROLL(8)
    for (int first = 0; first < tileVoxels; first += lanes) {
      hn::Store(hn::Load(D(), from + first), D(), to + first);
    }
  }

  /// A tile that is not yet full of times takes its order from the latest source that is, since the
  /// front crosses neighbouring tiles alike.
  HWY_NOINLINE void begin(QueuedTile queued, Real* times, Visit& visit) const {
    const auto& tile = stencils_[queued.tile];
    const Real* guide = times;
    Real guideTime = latest_[queued.tile] < never<Real> ? never<Real> : -never<Real>;
    Real* next = times;
    for (const Index source : tile.sources) {
      copyTile(timesOf(source), next);
      if (latest_[source] > guideTime && latest_[source] < never<Real>) {
        guideTime = latest_[source];
        guide = next;
      }
      next += tileVoxels;
    }
    visit.begin(tile, times, guide, static_cast<Real>(queued.wake.time()));
  }

  static HWY_INLINE Vector update(const Real* earlier, const Real* rates) {
    std::array<Vector, sellingTerms> times;
    std::array<Vector, sellingTerms> weights;
    Vector fastest = hn::Zero(D());
    for (int term = 0; term < sellingTerms; ++term) {
      times[term] = hn::Load(D(), earlier + term * lanes);
      weights[term] = hn::Load(D(), rates + term * lanes);
      fastest = hn::Max(fastest, weights[term]);
    }
    const Vector crossing = hn::Set(D(), 1) / fastest;
    for (Vector& weight : weights) {
      weight = (weight * crossing) * (weight * crossing);
    }
    return WeightedUpdate<D, sellingTerms>(weights)(times, fastest, crossing);
  }

  HWY_NOINLINE void keep(const Real* times, const Visit& visit, Solved& solved) const {
    solved.unsettled = visit.unsettled();
    const Real* const before = timesOf(solved.tile);
    solved.changed =
        stencils_[solved.tile].open & voxelsWhere<Real>([&](D tag, auto first) HWY_ATTR {
          return hn::Load(tag, times + first) < hn::Load(tag, before + first);
        });
    copyTile(times, solved.times.data());
  }

  /// The earliest of the times of some voxels, each of which is first multiplied by `sign`.
  static HWY_INLINE Real leastOf(const Solved& solved, std::uint64_t voxels, Real sign) {
    Vector least = hn::Set(D(), never<Real>);
    HWY_UNROLL(8)
    for (int first = 0; first < tileVoxels; first += lanes) {
      const std::array<std::uint8_t, 8> bits{
          static_cast<std::uint8_t>(voxels >> first & ((1U << lanes) - 1))};
      const Vector times = hn::Load(D(), &solved.times[first]) * hn::Set(D(), sign);
      least = hn::Min(least, hn::IfThenElse(hn::LoadMaskBits(D(), bits.data()), times,
                                            hn::Set(D(), never<Real>)));
    }
    return hn::GetLane(hn::MinOfLanes(D(), least));
  }

  void store(const Solved& solved) {
    this->values.add({&solved.tile, 1});
    copyTile(solved.times.data(), this->values.data() + this->values.offsetOf(solved.tile));
    latest_[solved.tile] = -leastOf(solved, stencils_[solved.tile].open, -1);
    __builtin_prefetch(stencils_.readersOf(solved.tile).data());
  }

  void wakeReaders(const Solved& solved, TileQueue& queue) const {
    if (solved.unsettled < never<Real>) {
      queue.wake({solved.tile, Wake(solved.unsettled, 0)});
    }
    const Real first = leastOf(solved, solved.changed, 1);
    for (const auto& [read, reader] : stencils_.readersOf(solved.tile)) {
      const std::uint64_t voxels = read & solved.changed;
      if ((voxels != 0) & (first < latest_[reader]) & !queue.waitsBy(reader, first)) {
        if (const Real earliest = leastOf(solved, voxels, 1); earliest < latest_[reader]) {
          queue.wake({reader, Wake(earliest, 0)});
        }
      }
    }
  }

  TileStencils<Real> stencils_;
  std::vector<Real> latest_; ///< For each tile, the latest time of an open voxel.
  Index laneValues_;
  std::vector<Workspace> workspaces_; ///< For each thread.
  std::vector<Solved> solved_;        ///< For each tile of the round.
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
