// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_LANES_INL
#undef EIKONAL_LANES_INL
#else
#define EIKONAL_LANES_INL
#endif

#include "Core/Grid/Upwind.h"
#include "Core/Tiled/Kernel.h"
#include "Core/Tiled/PaddedTile.h"
#include "Core/Tiled/Transpose-inl.h"

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// As many tiles as a vector has lanes, one in each lane. No step of a sweep crosses lanes, so the
/// same code serves every width, precision and dimension. Each tile is mirrored so that its front
/// heads forward on every axis, which lets one sweep suit them all.
template <class D, int N>
class TileLanes {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Shape = TileShape<N>;
  using Padded = PaddedTile<N>;
  using Move = Transposer<D>;

public:
  static constexpr int lanes = Move::lanes;

  /// Loads the batch's tiles from `first` on. Spare lanes repeat the last tile.
  HWY_NOINLINE void load(const Batch<Real>& batch, int first) {
    first_ = first;
    used_ = std::min(lanes, batch.count - first);
    typename Move::template ForLanes<const Real*> times;
    typename Move::template ForLanes<const Real*> rates;
    for (int lane = 0; lane < lanes; ++lane) {
      const Tile<Real>& tile = *batch.tiles[tileOf(lane)];
      times[lane] = tile.times.data();
      rates[lane] = tile.rates.data();
      mirrors_[lane] = Shape::mirror(batch.headings[tileOf(lane)]);
    }
    Move::gather(times, mirrors_, tileVoxels, Padded::voxelSlots.data(), times_);
    Move::gather(rates, mirrors_, tileVoxels, plainSlots.data(), rates_);
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      before_[voxel] = times_[Padded::voxelSlots[voxel]];
      crossings_[voxel] = hn::Div(hn::Set(D(), 1), rates_[voxel]);
    }
    loadHalo(batch);
  }

  /// One Gauss-Seidel pass. Returns how many tiles need another.
  ///
  /// A tile is settled unless a voxel fell below a neighbour that the pass had already left behind,
  /// so most tiles need no second pass just to confirm the first.
  template <class Update>
  HWY_NOINLINE int sweep(const Update update, unsigned heading, Lookahead<Real>& lookahead) {
    int unfetched = lookahead.count;
    Vector unsettled = hn::Set(D(), never<Real>);
    for (const typename Padded::Step& step : Padded::sweeps[heading]) {
      for (int i = 0; i < (lanes + 7) / 8 && unfetched > 0; ++i) {
        prefetch(lookahead.blocks[--unfetched]);
      }
      Vector* here = &times_[step.slot];
      std::array<Vector, N> earlier;
      HWY_UNROLL(4)
      for (int axis = 0; axis < N; ++axis) {
        earlier[axis] = hn::Min(here[-Padded::stride(axis)], here[Padded::stride(axis)]);
      }
      const Vector time = update(earlier, rates_[step.voxel], crossings_[step.voxel]);
      const auto fell = hn::Lt(time, *here);
      *here = hn::IfThenElse(fell, time, *here);

      Vector latestBehind = times_[step.behind[0]];
      HWY_UNROLL(4)
      for (int axis = 1; axis < N; ++axis) {
        latestBehind = hn::Max(latestBehind, times_[step.behind[axis]]);
      }
      const auto goesBack = hn::And(fell, hn::Lt(time, latestBehind));
      unsettled = hn::IfThenElse(goesBack, hn::Min(unsettled, time), unsettled);
    }
    lookahead.count = unfetched;
    unsettled_ = unsettled;
    const auto isUnsettled = hn::Lt(unsettled, hn::Set(D(), never<Real>));
    return static_cast<int>(hn::CountTrue(D(), isUnsettled));
  }

  /// Writes the tiles back, and tells the batch what has changed.
  HWY_NOINLINE void store(Batch<Real>& batch) {
    typename Move::template ForLanes<Real*> times;
    for (int lane = 0; lane < lanes; ++lane) {
      times[lane] = batch.tiles[tileOf(lane)]->times.data();
    }
    Move::scatter(times, mirrors_, tileVoxels, Padded::voxelSlots.data(), times_);
    const auto isUsed = hn::FirstN(D(), used_);
    std::size_t lowered = 0;
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      const auto fell = hn::Lt(times_[Padded::voxelSlots[voxel]], before_[voxel]);
      lowered += hn::CountTrue(D(), hn::And(isUsed, fell));
    }
    batch.lowered += static_cast<int>(lowered);
    hn::Store(unsettled_, D(), &batch.unsettled[first_]);
    storeExits(batch);
  }

private:
  static HWY_INLINE void prefetch(const Real* block) {
    constexpr int inCacheLine = 64 / sizeof(Real);
    for (int voxel = 0; voxel < tileVoxels; voxel += inCacheLine) {
      __builtin_prefetch(block + voxel, 0, 2); // Not into the first level, which the sweep fills.
    }
  }

  int tileOf(int lane) const { return first_ + std::min(lane, used_ - 1); }

  /// Every `Period`th value from `values` on: the first of each period, or the last.
  template <int Period, bool IsLast, class Tag>
  static HWY_INLINE hn::Vec<Tag> loadEvery(Tag tag, const Real* values) {
    if constexpr (Period == 1) {
      return hn::Load(tag, values);
    } else {
      const auto low = loadEvery<Period / 2, IsLast>(tag, values);
      const auto high = loadEvery<Period / 2, IsLast>(tag, values + Period / 2 * hn::Lanes(tag));
      // Unqualified, since the scalar target lacks them.
      return IsLast ? ConcatOdd(tag, high, low) : ConcatEven(tag, high, low);
    }
  }

  template <int Face>
  static HWY_INLINE void copyFace(const Real* times, Real* face) {
    constexpr int size = Shape::faceVoxels(Face / 2);
    if constexpr (Face < 2 && std::min(size, lanes) >= 4) {
      const hn::CappedTag<Real, size> tag;
      for (int i = 0; i < size; i += lanes) {
        hn::Store(loadEvery<Shape::side(0), Face == 1>(tag, times + i * Shape::side(0)), tag,
                  face + i);
      }
    } else {
      constexpr int run = 1 << Shape::shift(Face / 2); // So many voxels are adjacent in memory.
      HWY_UNROLL(16)
      for (int i = 0; i < size; i += run) {
        std::memcpy(face + i, times + Shape::voxelOf(Face, i), run * sizeof(Real));
      }
    }
  }

  template <int Axis = 0>
  HWY_INLINE void loadHalo(const Batch<Real>& batch) {
    if constexpr (Axis < N) {
      constexpr int size = Shape::faceVoxels(Axis);
      constexpr int count = std::max(2 * size, lanes);
      HWY_ALIGN Real halos[lanes][count];
      typename Move::template ForLanes<const Real*> sources;
      typename Move::template ForLanes<int> mirrors;
      HWY_UNROLL(1)
      for (int lane = 0; lane < lanes; ++lane) {
        copyFace<2 * Axis + 1>(batch.across[2 * Axis][tileOf(lane)], halos[lane]);
        copyFace<2 * Axis>(batch.across[2 * Axis + 1][tileOf(lane)], halos[lane] + size);
        std::fill(halos[lane] + 2 * size, halos[lane] + count, never<Real>);
        sources[lane] = halos[lane];
        const bool isMirrored = (mirrors_[lane] & Shape::mask(Axis)) != 0;
        mirrors[lane] = Shape::onFace(mirrors_[lane], Axis) | (isMirrored ? size : 0);
      }
      Move::gather(sources, mirrors, count, Padded::haloSlots[Axis].data(), times_);
      loadHalo<Axis + 1>(batch);
    }
  }

  struct FaceTimes {
    Vector earliest;
    Vector exit;
  };

  template <int Face>
  HWY_INLINE FaceTimes readFace() const {
    constexpr int outward = (Face % 2 == 0 ? -1 : 1) * Padded::stride(Face / 2);
    FaceTimes face{hn::Set(D(), never<Real>), hn::Set(D(), never<Real>)};
    constexpr int size = Shape::faceVoxels(Face / 2);
    HWY_UNROLL(16)
    for (int i = 0; i < size; ++i) {
      const int voxel = Shape::voxelOf(Face, i);
      const Vector* here = &times_[Padded::voxelSlots[voxel]];
      const auto leaves = hn::Lt(*here, hn::Min(before_[voxel], here[outward]));
      face.earliest = hn::Min(face.earliest, *here);
      face.exit = hn::IfThenElse(leaves, hn::Min(face.exit, *here), face.exit);
    }
    return face;
  }

  template <int Axis = 0>
  HWY_INLINE void storeExits(Batch<Real>& batch) const {
    if constexpr (Axis < N) {
      const FaceTimes low = readFace<2 * Axis>();
      const FaceTimes high = readFace<2 * Axis + 1>();
      HWY_ALIGN Real mirrored[lanes];
      HWY_ALIGN Real turned[lanes];
      for (int lane = 0; lane < lanes; ++lane) {
        mirrored[lane] = static_cast<Real>(mirrors_[lane] & Shape::mask(Axis));
      }
      const auto isMirrored = hn::Gt(hn::Load(D(), mirrored), hn::Zero(D()));
      hn::Store(hn::IfThenElse(isMirrored, high.exit, low.exit), D(),
                &batch.exits[2 * Axis][first_]);
      hn::Store(hn::IfThenElse(isMirrored, low.exit, high.exit), D(),
                &batch.exits[2 * Axis + 1][first_]);

      const auto hasTurned = hn::Lt(high.earliest, low.earliest);
      hn::Store(hn::IfThenElseZero(hasTurned, hn::Set(D(), 1 << Axis)), D(), turned);
      for (int lane = 0; lane < lanes; ++lane) {
        batch.headings[first_ + lane] ^= static_cast<int>(turned[lane]);
      }
      storeExits<Axis + 1>(batch);
    }
  }

  Vector times_[Padded::slots];
  Vector before_[tileVoxels];
  Vector rates_[tileVoxels];
  Vector crossings_[tileVoxels];
  Vector unsettled_;
  typename Move::template ForLanes<int> mirrors_;
  int first_;
  int used_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
