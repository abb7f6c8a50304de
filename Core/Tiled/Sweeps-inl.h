// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_SWEEPS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_SWEEPS_INL
#undef EIKONAL_SWEEPS_INL
#else
#define EIKONAL_SWEEPS_INL
#endif

#include "Core/Grid/Upwind.h"
#include "Core/Tiled/TileLanes-inl.h"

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
/// - `change(before, now, slot)`: whether a value has changed, and the time at which that takes
/// effect.
/// - `progress(before, now)`: whether it has come nearer to its end.
/// - `time(slot)`: when the front comes to the voxel.
/// - `deadline(slot)`: a change beside the voxel matters to it only before this time.
template <class D, int N, class Update>
class Sweeps {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Lanes = TileLanes<D, N, Update::halo>;
  using Padded = PaddedTile<N, Update::halo>;
  static constexpr TileShape shape{N};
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
      wakeOthers(tiles, unsettled, batch);
    }
  }

private:
  static HWY_INLINE Vector all(Real value) { return hn::Set(D(), value); }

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
    const hn::RebindToSigned<D> counts;
    const auto isUnsettled = hn::RebindMask(counts, hn::Lt(unsettled, all(never<Real>)));
    std::array<int, N> against{};
    HWY_UNROLL(4)
    for (int axis = 0; axis < N; ++axis) {
      const unsigned isBackward = heading >> axis & 1U;
      const int step = isBackward != 0 ? -Padded::stride(axis) : Padded::stride(axis);
      const auto* const halo =
          &Padded::cells[Padded::firstCell(0, 2 * axis) + isBackward * shape.faceVoxels(axis)];
      auto count = hn::Zero(counts);
      for (int i = 0; i < shape.faceVoxels(axis); ++i) {
        const int first = halo[i].slot + step;
        count = hn::Sub(count,
                        hn::BitCast(counts, hn::VecFromMask(D(), hn::Lt(update_.time(first + step),
                                                                        update_.time(first)))));
      }
      against[axis] = static_cast<int>(hn::GetLane(
                          hn::SumOfLanes(counts, hn::IfThenElseZero(isUnsettled, count)))) *
                      shape.side(axis);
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
          update_.change(before, update_.relax(step.voxel, step.slot), step.slot);
      unsettled = earlierIf(hn::And(hasChanged, hn::Lt(time, deadline)), time, unsettled);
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
      lookahead_[count] = store.data() + store.offsetOf(tile);
      count += store.has(tile) ? 1 : 0;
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

  static HWY_INLINE Vector earlierIf(hn::Mask<D> counts, Vector time, Vector earliest) {
    return hn::Min(hn::IfThenElse(counts, time, all(never<Real>)), earliest);
  }

  /// Fills in `changes_`, and counts the voxels that have made progress.
  HWY_NOINLINE int findChanges(hn::Mask<D> isUsed) {
    const hn::RebindToSigned<D> counts;
    auto progress = hn::Zero(counts);
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      const int slot = Padded::cells[voxel].slot;
      const Vector now = update_.values[slot];
      const auto [hasChanged, time] = update_.change(before_[voxel], now, slot);
      progress =
          hn::Sub(progress,
                  hn::BitCast(counts, hn::VecFromMask(D(), update_.progress(before_[voxel], now))));
      changes_[voxel] = hn::IfThenElse(hasChanged, time, all(never<Real>));
    }
    progress = hn::IfThenElseZero(hn::RebindMask(counts, isUsed), progress);
    return static_cast<int>(hn::GetLane(hn::SumOfLanes(counts, progress)));
  }

  struct FaceTimes {
    Vector earliest;
    Vector exit; ///< The earliest change that matters to the tile across, or infinity.
  };

  template <int Face>
  HWY_INLINE FaceTimes readFace() const {
    constexpr int outward = Face % 2 == 0 ? -1 : 1;
    constexpr int size = shape.faceVoxels(Face / 2);
    FaceTimes face{all(never<Real>), all(never<Real>)};
    constexpr int firstAcross = Padded::firstCell(0, Face);
    constexpr int mask = shape.mask(Face / 2);
    constexpr int stride = outward * Padded::stride(Face / 2);
    HWY_UNROLL(8)
    for (int i = 0; i < size; ++i) {
      const int voxel = Padded::cells[firstAcross + i].voxel ^ mask;
      const int slot = Padded::cells[firstAcross + i].slot - stride;
      const Vector time = update_.time(slot);
      Vector change = changes_[voxel];
      if constexpr (Update::halo > 1) {
        // The second layer is read only through a first that is later.
        constexpr int step = outward * (1 << shape.shift(Face / 2));
        const Vector inner = changes_[voxel - step];
        change = earlierIf(hn::Lt(inner, time), time, change);
      }
      const Vector deadline = update_.deadline(slot + stride);
      face = {hn::Min(face.earliest, time), earlierIf(hn::Lt(change, deadline), change, face.exit)};
    }
    return face;
  }

  /// For each face of the tiles as they lie in the grid, and then for the tiles themselves.
  using Exits = std::array<Vector, 2 * N + 1>;

  /// Returns the axes on which each front heads backward in its lane.
  template <int Axis = 0>
  HWY_INLINE Vector findExits(const Lanes& tiles, Exits& exits) const {
    if constexpr (Axis < N) {
      const FaceTimes low = readFace<2 * Axis>();
      const FaceTimes high = readFace<2 * Axis + 1>();
      exits[2 * Axis] = hn::IfThenElse(tiles.isMirrored(Axis), high.exit, low.exit);
      exits[2 * Axis + 1] = hn::IfThenElse(tiles.isMirrored(Axis), low.exit, high.exit);
      return hn::Add(hn::IfThenElseZero(hn::Lt(high.earliest, low.earliest), all(1 << Axis)),
                     findExits<Axis + 1>(tiles, exits));
    }
    return all(0);
  }

  HWY_NOINLINE void wakeOthers(const Lanes& tiles, Vector unsettled, Batch& batch) const {
    Exits exits;
    exits.back() = unsettled;
    HWY_ALIGN Real turned[lanes];
    hn::Store(findExits(tiles, exits), D(), turned);

    // One loop over all exits has one branch that cannot be predicted.
    HWY_ALIGN Real times[2 * N + 1][lanes];
    std::array<std::uint64_t, ((2 * N + 1) * lanes + 63) / 64> bits{};
    for (int face = 0; face <= 2 * N; ++face) {
      hn::Store(exits[face], D(), times[face]);
      std::array<std::uint8_t, 8> bytes{};
      hn::StoreMaskBits(
          D(),
          hn::And(hn::Lt(exits[face], all(never<Real>)), hn::FirstN(D(), tiles.tiles().size())),
          bytes.data());
      bits[face * lanes / 64] |= std::uint64_t{bytes[0] + 256U * bytes[1]} << face * lanes % 64;
    }
    std::array<Index, 2 * N + 1> steps{};
    for (int face = 0; face < 2 * N; ++face) {
      steps[face] = tiling_.neighbour(0, face);
    }
    QueuedTile* next = &batch.wakes[batch.wakeCount];
    for (std::size_t word = 0; word < bits.size(); ++word) {
      for (; bits[word] != 0; bits[word] &= bits[word] - 1) {
        const auto bit = 64 * word + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits[word]);
        const auto face = static_cast<unsigned>(bit / lanes);
        const int lane = static_cast<int>(bit % lanes);
        const unsigned own = tiles.heading(lane) ^ static_cast<int>(turned[lane]);
        const unsigned heading = ((own | 1U << face / 2) ^ face % 2 << face / 2) % (1U << N);
        *next++ = {tiles.tile(lane) + steps[face], Wake(times[face][lane], heading)};
      }
    }
    batch.wakeCount = static_cast<int>(next - batch.wakes.data());
  }

  const Tiling& tiling_;
  TileStore<Real>& store_;
  std::array<const Real*, std::size_t{lanes} * (2 + 4 * N)> lookahead_;
  int unfetched_ = 0;
  Update update_;
  Vector before_[tileVoxels];
  Vector changes_[tileVoxels];
};

/// A scheme whose `Derived` has the update `Lanes` for the vectors of `D`, and `relax(place, now,
/// band)` for one voxel.
template <class Derived, class D, int N>
class SweptScheme : public Scheme<hn::TFromD<D>> {
  using Real = hn::TFromD<D>;

public:
  using Scheme<Real>::Scheme;
  using Scheme<Real>::tiling;
  using Scheme<Real>::values;

  void solve(Batch& batch) override {
    Sweeps<D, N, typename Derived::template Lanes<D>>(self(), tiling, values).solve(batch);
  }

  void passOn(const BandVoxel& from, Band& band) override {
    if (self().timeAt(from.place) == from.time) {
      HWY_UNROLL(8)
      for (int face = 0; face < 2 * N; ++face) {
        self().relax(tiling.beside(from.place, face, {N}), static_cast<Real>(from.time), band);
      }
    }
  }

  void adopt(Index tile, Real now, Band& band) override {
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      self().relax({tile, voxel}, now, band);
    }
  }

private:
  Derived& self() { return static_cast<Derived&>(*this); }
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
