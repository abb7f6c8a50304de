// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_SWEEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_SWEEPS_INL
#undef EIKONAL_SWEEPS_INL
#else
#define EIKONAL_SWEEPS_INL
#endif

#include "Core/Tiled/Exits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <class D>
struct Change {
  hn::Mask<D> hasChanged;
  hn::Vec<D> time; ///< At which it takes effect.
};

/// Solves the tiles in the lanes of one vector with any update, which has:
///
/// - `halo`: how many voxels away it reads.
/// - `values`: the slots of the values that it solves for.
/// - `load(lanes)`: fetches all else that it reads.
/// - `input()`, `inputHalo`: the store of most of that, and how far away it is read.
/// - `relax(voxel, slot)`: updates a value, and returns it.
/// - `change(before, now, slot, deadline)`: when a change takes effect, and whether there is one
///   before the deadline.
/// - `progress(before, now)`: whether it has come nearer to its end.
/// - `time(slot)`: when the front comes to the voxel.
/// - `deadline(slot)`: a change beside the voxel matters to it only before this time.
template <class D, int N, class Update>
class Sweeps {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Lanes = TileLanes<D, N, Update::halo>;
  using Padded = PaddedTile<N, Update::halo>;
  static constexpr int lanes = Lanes::lanes;

public:
  template <class Inputs>
  Sweeps(Inputs& inputs, const Tiling& tiling, TileStore<Real>& values)
      : tiling_(tiling), store_(values), update_(inputs) {}

  void solve(Batch& batch) {
    for (Index first = 0; first < batch.tiles.size(); first += lanes) {
      const Lanes tiles(tiling_,
                        {&batch.tiles[first], std::min<Index>(lanes, batch.tiles.size() - first)});
      tiles.template load<Update::halo>(store_, update_.values);
      update_.load(tiles);
      HWY_UNROLL(4)
      for (int voxel = 0; voxel < tileVoxels; ++voxel) {
        before_[voxel] = update_.values[Padded::cells[voxel].slot];
      }
      const auto isUsed = hn::FirstN(D(), tiles.tiles().size());
      const Index done = first + tiles.tiles().size();
      lookAhead({batch.tiles.data() + done, batch.tiles.size() + batch.following - done});
      unsigned heading = 0;
      Vector unsettled = sweep(heading);
      int count = 1;
      for (; isWorthAnother(count, unsettled); ++count) {
        heading = turned(heading, unsettled);
        unsettled = sweep(heading);
      }
      tiles.store(store_, update_.values);
      batch.counts.updates += count * tileVoxels * static_cast<int>(tiles.tiles().size());
      batch.counts.progress += findChanges(isUsed);
      Exits<D, N, Update::halo>(tiles, update_, changes_, unsettled).wake(tiling_, batch);
    }
  }

private:
  static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }

  using Counts = hn::RebindToSigned<D>;

  static HWY_INLINE hn::Vec<Counts> tally(hn::Mask<D> holds, hn::Vec<Counts> counts) {
    return hn::Sub(counts, hn::BitCast(Counts(), hn::VecFromMask(D(), holds)));
  }

  static HWY_INLINE int sumOf(hn::Mask<D> wanted, hn::Vec<Counts> counts) {
    counts = hn::IfThenElseZero(hn::RebindMask(Counts(), wanted), counts);
    return static_cast<int>(hn::GetLane(hn::SumOfLanes(Counts(), counts)));
  }

  /// Unsettled tiles go back to the queue unless they are swept again. A second sweep settles
  /// nearly all that a smooth front crosses. A third pays only if few lanes are idle, and a fourth
  /// never.
  static bool isWorthAnother(int sweeps, Vector unsettled) {
    const auto count = static_cast<int>(hn::CountTrue(D(), hn::Lt(unsettled, all(never<Real>))));
    return sweeps == 1 ? count > 0 : sweeps == 2 && 4 * count >= 3 * lanes;
  }

  /// The heading with one axis reversed: that on which the unsettled fronts most often run against
  /// it, judged where the sweep began.
  HWY_NOINLINE unsigned turned(unsigned heading, Vector unsettled) const {
    std::array<int, N> against{};
    HWY_UNROLL(1)
    for (int axis = 0; axis < N; ++axis) {
      const auto [first, size, outward] = Padded::faces[2 * axis + (heading >> axis & 1U)];
      auto count = hn::Zero(Counts());
      for (const auto& across : View<const typename Padded::Cell>(&Padded::cells[first], size)) {
        count = tally(
            hn::Lt(update_.time(across.slot - 2 * outward), update_.time(across.slot - outward)),
            count);
      }
      against[axis] = sumOf(hn::Lt(unsettled, all(never<Real>)), count) * (tileVoxels / size);
    }
    return heading ^ 1U << (std::max_element(against.begin(), against.end()) - against.begin());
  }

  /// One Gauss-Seidel pass. Returns the earliest change that each tile has yet to pass on within
  /// itself, or infinity.
  ///
  /// A tile is settled unless a change matters to a voxel that the pass had already left behind,
  /// so most tiles need no second pass just to confirm the first.
  HWY_NOINLINE Vector sweep(unsigned heading) {
    Vector unsettled = all(never<Real>);
    const Real* const* ahead = lookahead_.data() + unfetched_;
    for (const typename Padded::Step& step : Padded::sweeps[heading]) {
      for (int i = 0; i < (lanes + 7) / 8 * (1 + Update::inputHalo) && ahead > lookahead_.data();
           ++i) {
        prefetch(*--ahead);
      }
      const Vector before = update_.values[step.slot];
      Vector deadline = update_.deadline(step.behind[0]);
      HWY_UNROLL(4)
      for (int axis = 1; axis < N; ++axis) {
        deadline = hn::Max(deadline, update_.deadline(step.behind[axis]));
      }
      const auto [hasChanged, time] =
          update_.change(before, update_.relax(step.voxel, step.slot), step.slot, deadline);
      unsettled = earlierIf(hasChanged, time, unsettled);
    }
    unfetched_ = static_cast<int>(ahead - lookahead_.data());
    return unsettled;
  }

  static HWY_INLINE void prefetch(const Real* tile) {
    HWY_UNROLL(8)
    for (int voxel = 0; voxel < tileVoxels; voxel += 64 / sizeof(Real)) {
      __builtin_prefetch(tile + voxel, 0, 2); // Not into the first level, which the sweep fills.
    }
  }

  /// Lists what the next tiles will read, last first. The sweeps ask for some with each voxel, so
  /// that it arrives while they compute: asking for all at once would stall them.
  HWY_NOINLINE void lookAhead(View<const QueuedTile> next) {
    int count = 0;
    const auto add = [&](const TileStore<Real>& store, Index tile) {
      lookahead_[count++] = store.data() + store.offsetOf(tile);
    };
    for (Index i = lanes; i < std::min<Index>(2 * lanes, next.size()); ++i) {
      update_.input().prefetch(next[i].tile);
      store_.prefetch(next[i].tile);
      HWY_UNROLL(8)
      for (int face = 2; face < 2 * N; ++face) {
        store_.prefetch(tiling_.neighbour(next[i].tile, face));
      }
    }
    for (Index i = std::min<Index>(lanes, next.size()) - 1; i >= 0; --i) {
      add(update_.input(), next[i].tile);
      add(store_, next[i].tile);
      HWY_UNROLL(8)
      for (int face = 0; face < 2 * N; ++face) {
        add(store_, tiling_.neighbour(next[i].tile, face));
        if constexpr (Update::inputHalo > 0) {
          add(update_.input(), tiling_.neighbour(next[i].tile, face));
        }
      }
    }
    unfetched_ = count;
  }

  /// Fills in `changes_`, and counts the voxels that have made progress.
  HWY_NOINLINE int findChanges(hn::Mask<D> isUsed) {
    auto progress = hn::Zero(Counts());
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      const int slot = Padded::cells[voxel].slot;
      const Vector now = update_.values[slot];
      const auto [hasChanged, time] = update_.change(before_[voxel], now, slot, all(never<Real>));
      progress = tally(update_.progress(before_[voxel], now), progress);
      changes_[voxel] = hn::IfThenElse(hasChanged, time, all(never<Real>));
    }
    return sumOf(isUsed, progress);
  }

  const Tiling& tiling_;
  TileStore<Real>& store_;
  std::array<const Real*, std::size_t{lanes} * (2 + 4 * N)> lookahead_;
  int unfetched_ = 0;
  Update update_;
  Vector before_[tileVoxels];
  Vector changes_[tileVoxels];
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
