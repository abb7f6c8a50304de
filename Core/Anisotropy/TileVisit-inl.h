// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_TILE_VISIT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_TILE_VISIT_INL
#undef EIKONAL_TILE_VISIT_INL
#else
#define EIKONAL_TILE_VISIT_INL
#endif

#include "Core/Anisotropy/StencilLanes-inl.h"
#include "Core/Anisotropy/TileStencils.h"
#include "Core/Grid/Bits.h"
#include "Core/Tiled/TileShape.h"

#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// One sweep of a tile, in one lane. No order along the axes suits oblique offsets, so the sweep
/// takes the voxels by their times, and only those that are later than a change.
template <typename Real>
class TileVisit {
public:
  using Tile = typename TileStencils<Real>::Tile;

  /// `times` has those of all the tile's sources, its own first. The sweep goes in the order of
  /// `guide`, the times of some tile. No change has entered before the time `from`.
  void begin(const Tile& tile, Real* times, const Real* guide, Real from) {
    tile_ = &tile;
    times_ = times;
    for (std::size_t n = 0; n < tile.steps.size(); n += 2) {
      __builtin_prefetch(&tile.steps[n]);
    }
    list(guide, from);
    for (int position = 0; position < lookahead; ++position) {
      prefetch(position);
    }
    next_ = 0;
  }

  HWY_INLINE bool hasNext() const { return next_ < count_; }

  /// Writes what the next voxel's update reads into a lane, and moves on.
  HWY_INLINE void gather(StencilLanes<Real>& HWY_RESTRICT values, int lane) {
    const int voxel = order_[next_];
    const auto& terms = *termsInOrder_[next_];
    prefetch(next_++ + lookahead);
    const Real* const times = times_;
    HWY_UNROLL(6)
    for (int term = 0; term < sellingTerms; ++term) {
      const Real low = times[terms.neighbours[2 * term]];
      const Real high = times[terms.neighbours[2 * term + 1]];
      values.earlier[term][lane] = low < high ? low : high;
      values.rates[term][lane] = terms.rates[term];
    }
    due_ = times_ + voxel;
    Real time = values.before[lane] = times[voxel];
    if (HWY_UNLIKELY((tile_->stepping >> voxel & 1U) != 0)) {
      const auto& steps = tile_->steps[bitsBelow(tile_->stepping, voxel)];
      for (std::size_t face = 0; face < steps.neighbours.size(); ++face) {
        time = std::min(time, times[steps.neighbours[face]] + steps.times[face / 2]);
      }
    }
    values.time[lane] = time;
  }

  /// Takes that voxel's new time.
  HWY_INLINE void accept(Real time) { *due_ = time; }

private:
  static constexpr int lookahead = 3; ///< Voxels. Their updates outlast a read from the memory.

  HWY_INLINE void prefetch(int position) const {
    if (position < count_) {
      __builtin_prefetch(&termsInOrder_[position]->rates.front());
      __builtin_prefetch(&termsInOrder_[position]->neighbours.back());
    }
  }

  /// Sorts the voxels of a sweep by counting, which needs no branch.
  HWY_NOINLINE void list(const Real* guide, Real from) {
    const std::uint64_t due =
        tile_->open & TileTimes<Real>::where([&](auto tag, int first) HWY_ATTR {
          return hn::Gt(hn::Load(tag, times_ + first), hn::Set(tag, from));
        });
    // A key is a float's bits, of which the lowest name the voxel. Counting from the change keeps
    // the digits that differ, and a wrong order only costs a sweep.
    alignas(64) std::array<std::int32_t, tileVoxels> all;
    for (int voxel = 0; voxel < tileVoxels; ++voxel) {
      const auto since = static_cast<float>(guide[voxel] - from);
      std::int32_t bits = 0;
      std::memcpy(&bits, &since, sizeof(bits));
      all[voxel] = ((bits < 0 ? bits ^ INT32_MAX : bits) & -tileVoxels) | voxel;
    }
    alignas(64) std::array<std::int32_t, tileVoxels> keys = all;
    int count = 0;
    forBits(due, [&](int voxel) { keys[count++] = all[voxel]; });

    const hn::CappedTag<std::int32_t, 8> tag;
    constexpr int width = hn::MaxLanes(tag);
    alignas(64) std::array<std::int32_t, tileVoxels> ranks;
    for (int first = 0; first < count; first += 2 * width) {
      const std::array own{hn::Load(tag, &keys[first]), hn::Load(tag, &keys[first + width])};
      std::array rank{hn::Zero(tag), hn::Zero(tag)};
      for (int other = 0; other < count; ++other) {
        const auto key = hn::Set(tag, keys[other]);
        rank = {rank[0] - hn::VecFromMask(tag, key < own[0]),
                rank[1] - hn::VecFromMask(tag, key < own[1])};
      }
      hn::Store(rank[0], tag, &ranks[first]);
      hn::Store(rank[1], tag, &ranks[first + width]);
    }
    for (int i = 0; i < count; ++i) {
      const int voxel = keys[i] & (tileVoxels - 1);
      order_[ranks[i]] = static_cast<std::uint16_t>(voxel);
      termsInOrder_[ranks[i]] = tile_->terms + bitsBelow(tile_->open, voxel);
    }
    count_ = count;
  }

  const Tile* tile_ = nullptr;
  Real* times_ = nullptr;
  Real* due_ = nullptr; ///< The time that was gathered last.
  int next_ = 0;
  int count_ = 0;
  std::array<std::uint16_t, tileVoxels> order_;
  std::array<const typename TileStencils<Real>::Terms*, tileVoxels> termsInOrder_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
