// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_TILE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_TILE_LANES_INL
#undef EIKONAL_TILE_LANES_INL
#else
#define EIKONAL_TILE_LANES_INL
#endif

#include "Core/Tiled/Batch.h"
#include "Core/Tiled/PaddedTile.h"
#include "Core/Tiled/Transpose-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// Whether a voxel's high neighbour in its lane is earlier than its low one. A tie goes to the side
/// that is low in the grid, whether or not the tile is mirrored.
template <class D>
HWY_INLINE hn::Mask<D> isEarlier(hn::Vec<D> high, hn::Vec<D> low, hn::Mask<D> isMirrored) {
  return hn::Or(hn::Lt(high, low), hn::And(hn::Eq(high, low), isMirrored));
}

/// As many tiles as a vector has lanes, one in each lane. No step of a sweep crosses lanes, so the
/// same code serves every width, precision and dimension. Each tile is mirrored so that its front
/// heads forward on every axis, which lets one sweep suit them all.
template <class D, int N, int Halo>
class TileLanes {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;
  using Padded = PaddedTile<N, Halo>;
  using Move = Transposer<D>;
  static constexpr TileShape shape{N};

public:
  static constexpr int lanes = Move::lanes;

  /// Spare lanes repeat the last tile, so that they hold sane numbers and settle with it.
  TileLanes(const Tiling& tiling, View<const QueuedTile> queued)
      : tiling_(tiling), used_(static_cast<int>(queued.size())) {
    static constexpr auto mirrors = [] {
      std::array<int, std::size_t{1} << N> result{};
      for (unsigned heading = 0; heading < result.size(); ++heading) {
        result[heading] = shape.mirror(heading);
      }
      return result;
    }();
    for (int lane = 0; lane < lanes; ++lane) {
      const QueuedTile& one = queued[std::min(lane, used_ - 1)];
      tiles_[lane] = one.tile;
      headings_[lane] = one.wake.heading();
      mirrors_[lane] = mirrors[one.wake.heading()];
    }
  }

  View<const Index> tiles() const { return {tiles_.data(), used_}; }
  Index tile(int lane) const { return tiles_[lane]; }

  /// A bit for each axis on which the lane's tile is mirrored.
  unsigned heading(int lane) const { return static_cast<unsigned>(headings_[lane]); }

  HWY_INLINE hn::Mask<D> isMirrored(int axis) const {
    const hn::RebindToUnsigned<D> bits;
    return hn::RebindMask(
        D(), hn::TestBit(hn::LoadU(bits, headings_.data()), hn::Set(bits, 1U << axis)));
  }

  /// Fills the slots of the tiles, and of so many layers of their halos.
  template <int Layers>
  HWY_NOINLINE void load(const TileStore<Real>& store, Vector* slots) const {
    const auto offsets = offsetsOf(store, Move::run, [&](int lane) { return tiles_[lane]; });
    const auto reversed = isMirrored(0);
    const Real* const values = store.data();
    HWY_UNROLL(1)
    for (int first = 0; first < tileVoxels; first += Move::run) {
      Move::gather(values, offsets, first, reversed, slots + Padded::cells[first].slot);
    }
    HWY_UNROLL(1)
    for (int face = 0; face < (Layers > 0 ? 2 * N : 0); ++face) {
      loadHalo<Layers>(store, face, slots);
    }
  }

  HWY_NOINLINE void store(TileStore<Real>& store, const Vector* slots) const {
    store.add(tiles());
    const auto offsets = offsetsOf(store, Move::run, [&](int lane) { return tiles_[lane]; });
    const auto reversed = isMirrored(0);
    Real* const values = store.data();
    HWY_UNROLL(1)
    for (int first = 0; first < tileVoxels; first += Move::run) {
      Move::scatter(values, offsets, first, reversed, slots + Padded::cells[first].slot);
    }
  }

  /// Calls `visit(slot, at)` for each slot that `load` fills. `at` counts from the halo's edge.
  template <int Layers, typename Visit>
  HWY_INLINE void forSlots(Visit visit) const {
    constexpr int count = Padded::firstCell(Layers, 0);
    for (int i = 0; i < count; ++i) {
      visit(Padded::cells[i].slot, Padded::cells[i].at);
    }
  }

  /// The layers of an axis that hold such slots.
  static constexpr Range layers(int axis) { return {0, shape.side(axis) + 2 * Halo}; }

private:
  /// For moving `run` voxels at a time.
  template <typename TileOf>
  HWY_INLINE typename Move::Offsets offsetsOf(const TileStore<Real>& store, int run,
                                              TileOf tileOf) const {
    typename Move::Offsets offsets;
    for (int lane = 0; lane < lanes; ++lane) {
      offsets[lane] = store.offsetOf(tileOf(lane)) | (mirrors_[lane] & -run);
    }
    return offsets;
  }

  template <int Layers>
  HWY_INLINE void loadHalo(const TileStore<Real>& store, int face, Vector* slots) const {
    const int axis = face / 2;
    const Index step = tiling_.neighbour(0, face);
    const auto offsets = offsetsOf(store, axis == 0 ? 1 : Move::run, [&](int lane) {
      return tiles_[lane] + step * (1 - 2 * static_cast<Index>(heading(lane) >> axis & 1U));
    });
    const Real* const values = store.data();
    const auto reversed = isMirrored(0);
    constexpr int inLayer = Padded::firstCell(1, 0) - tileVoxels;
    HWY_UNROLL(1)
    for (int layer = 0; layer < Layers; ++layer) {
      const auto* cell = &Padded::cells[Padded::faces[face].first + layer * inLayer];
      const auto* const end = cell + Padded::faces[face].size;
      for (; axis == 0 && cell < end; ++cell) {
        Move::pick(values, offsets, cell->voxel, slots + cell->slot);
      }
      for (; cell < end; cell += Move::run) {
        Move::gather(values, offsets, cell->voxel, reversed, slots + cell->slot);
      }
    }
  }

  const Tiling& tiling_;
  int used_;
  std::array<Index, lanes> tiles_;
  std::array<hwy::MakeUnsigned<Real>, lanes> headings_;
  std::array<int, lanes> mirrors_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
