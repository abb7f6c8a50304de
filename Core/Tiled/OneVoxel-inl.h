// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_ONE_VOXEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_ONE_VOXEL_INL
#undef EIKONAL_ONE_VOXEL_INL
#else
#define EIKONAL_ONE_VOXEL_INL
#endif

#include "Core/Tiled/TileLanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// Stands for `TileLanes` when the band updates one voxel, so that both run the same update. `load`
/// fills only the slots that this reads.
template <class D, int N, int Halo>
class OneVoxel {
  using Padded = PaddedTile<N, Halo>;

public:
  OneVoxel(const Tiling& tiling, Place place) : slot(Padded::cells[place.voxel].slot) {
    cells_[0] = {place, Padded::cells[place.voxel]};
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
