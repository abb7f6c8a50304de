// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_TILE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_TILE_LANES_INL
#undef EIKONAL_TILE_LANES_INL
#else
#define EIKONAL_TILE_LANES_INL
#endif

#include "Core/Tiled/PaddedTile.h"
#include "Core/Tiled/Scheme.h"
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
    if constexpr (Layers > 0) {
      loadHalo<Layers>(store, slots);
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
    constexpr int count = Padded::firstCell(Layers);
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

  template <int Layers, int Face = 0>
  HWY_INLINE void loadHalo(const TileStore<Real>& store, Vector* slots) const {
    constexpr int axis = Face / 2;
    constexpr int run = axis == 0 ? 1 : Move::run;
    constexpr int size = shape.faceVoxels(axis);
    constexpr int outward = Face % 2 == 0 ? -1 : 1;
    const auto offsets = offsetsOf(store, run, [&](int lane) {
      const Index side = outward * (1 - 2 * static_cast<Index>(heading(lane) >> axis & 1U));
      return tiles_[lane] + side * tiling_.strides[axis];
    });
    const Real* const values = store.data();
    const auto reversed = isMirrored(0);
    constexpr std::array firsts{Padded::firstCell(0, Face), Padded::firstCell(1, Face)};
    for (int layer = 0; layer < Layers; ++layer) {
      HWY_UNROLL(1)
      for (int i = 0; i < size; i += run) {
        const auto [voxel, slot, at] = Padded::cells[firsts[layer] + i];
        if constexpr (axis > 0) {
          Move::gather(values, offsets, voxel, reversed, slots + slot);
        } else {
          Move::pick(values, offsets, voxel, slots + slot);
        }
      }
    }
    if constexpr (Face + 1 < 2 * N) {
      loadHalo<Layers, Face + 1>(store, slots);
    }
  }

  const Tiling& tiling_;
  int used_;
  std::array<Index, lanes> tiles_;
  std::array<hwy::MakeUnsigned<Real>, lanes> headings_;
  std::array<int, lanes> mirrors_;
};

/// The same for one voxel, of which `load` fills only the slots that its update reads.
template <class D, int N, int Halo>
class OneVoxel {
  using Padded = PaddedTile<N, Halo>;

public:
  OneVoxel(const Tiling& tiling, Place place) : slot(Padded::cells[place.voxel].slot) {
    cells_[0] = {place, Padded::cells[place.voxel]};
    HWY_UNROLL(16)
    for (int i = 0; i < 2 * N * Halo; ++i) {
      const int face = i % (2 * N);
      auto& [at, cell] = cells_[1 + i] = cells_[std::max(0, 1 + i - 2 * N)];
      at = tiling.beside(at, face, {N});
      cell.slot += (face % 2 == 0 ? -1 : 1) * Padded::stride(face / 2);
      cell.at[face / 2] += face % 2 == 0 ? -1 : 1;
    }
  }

  static constexpr int lanes = 1;
  Index tile(int /*lane*/) const { return cells_[0].place.tile; }
  static unsigned heading(int /*lane*/) { return 0; }
  static HWY_INLINE hn::Mask<D> isMirrored(int /*axis*/) { return hn::FirstN(D(), 0); }

  template <int Layers>
  HWY_INLINE void load(const TileStore<hn::TFromD<D>>& store, hn::Vec<D>* slots) const {
    for (int i = 0; i <= 2 * N * Layers; ++i) {
      slots[cells_[i].cell.slot] = hn::Set(D(), store[cells_[i].place]);
    }
  }

  template <int Layers, typename Visit>
  HWY_INLINE void forSlots(Visit visit) const {
    for (int i = 0; i <= 2 * N * Layers; ++i) {
      visit(cells_[i].cell.slot, cells_[i].cell.at);
    }
  }

  Range layers(int axis) const {
    return {cells_[0].cell.at[axis] - Halo, cells_[0].cell.at[axis] + Halo + 1};
  }

  const int slot;

private:
  struct Entry {
    Place place;
    typename Padded::Cell cell;
  };
  std::array<Entry, 1 + 2 * N * Halo> cells_;
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
