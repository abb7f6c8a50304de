// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_SWEPT_SCHEME_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_SWEPT_SCHEME_INL
#undef EIKONAL_SWEPT_SCHEME_INL
#else
#define EIKONAL_SWEPT_SCHEME_INL
#endif

#include "Core/Tiled/Sweeps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

/// A scheme whose `Derived` has the update `Lanes` for the vectors of `D`, `relax(place, now,
/// band)` for one voxel, and the `batchCost` that `solveInBatches` takes.
template <class Derived, class D, int N>
class SweptScheme : public Scheme<hn::TFromD<D>> {
  using Real = hn::TFromD<D>;

public:
  using Scheme<Real>::Scheme;
  using Scheme<Real>::tiling;
  using Scheme<Real>::values;

  int halo() const override { return Derived::template Lanes<D>::halo; }

  RoundCounts solveRound(View<const QueuedTile> tiles, ThreadPool& pool,
                         TileQueue& queue) override {
    return solveInBatches(tiles, pool, queue, Derived::batchCost,
                          [this](Batch& batch) HWY_ATTR { solve(batch); });
  }

  void passOn(const BandVoxel& from, Band& band) override {
    if (self().times()[from.place] == from.time) {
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
  HWY_NOINLINE void solve(Batch& batch) {
    Sweeps<D, N, typename Derived::template Lanes<D>>(self(), tiling, values).solve(batch);
  }

  Derived& self() { return static_cast<Derived&>(*this); }
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
