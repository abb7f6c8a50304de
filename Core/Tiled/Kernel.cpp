#include "Core/Tiled/Kernel.h"

#include "Core/Grid/Dimensions.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Tiled/Kernel.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Tiled/TileLanes-inl.h"
#include "Core/Tiled/Update-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <typename Real>
using Lanes = hn::CappedTag<Real, batchTiles>;

/// The axes that a tile's sweep of this number runs backward on. The first sweep follows the front.
/// A front that turns back mostly does so on one axis, so those come next.
template <int N>
unsigned sweepHeading(int number) {
  constexpr std::array<unsigned, 8> inCube{0, 1, 2, 4, 7, 3, 5, 6};
  constexpr std::array<unsigned, 8> inHypercube{0, 1, 2, 4, 8, 15, 3, 12};
  return N < 3 ? number % (1 << N) : (N == 3 ? inCube : inHypercube)[number % 8];
}

template <typename Real, int N, template <class, int> class Update>
void solveBatch(const Weights<Real>& weights, Batch<Real>& batch) {
  using Tiles = TileLanes<Lanes<Real>, N>;
  const Update<Lanes<Real>, N> update(weights);
  Tiles tiles;
  for (int first = 0; first < batch.count; first += Tiles::lanes) {
    tiles.load(batch, first);
    int sweeps = 0;
    int unsettled = 0;
    do {
      unsettled = tiles.sweep(update, sweepHeading<N>(sweeps), batch.lookahead);
      ++sweeps;
      // Unsettled tiles go back to the queue unless they fill 1/8 of the lanes, then 3/8, and so
      // on.
    } while (8 * unsettled > Tiles::lanes * (2 * sweeps - 1));
    batch.updates += sweeps * tileVoxels * std::min(Tiles::lanes, batch.count - first);
    tiles.store(batch);
  }
}

template <typename Real>
Kernel<Real> pickKernel(const Grid& grid) {
  const bool isCubic = std::all_of(grid.spacing.begin(), grid.spacing.begin() + grid.dimensions,
                                   [&](double spacing) { return spacing == grid.spacing[0]; });
  return withDimensions(grid, [&](auto n) -> Kernel<Real> {
    constexpr int dimensions = decltype(n)::value;
    if constexpr (dimensions > 1) {
      if (!isCubic) {
        return &solveBatch<Real, dimensions, WeightedUpdate>;
      }
    }
    return &solveBatch<Real, dimensions, CubicUpdate>;
  });
}

Kernel<float> pickFloatKernel(const Grid& grid) {
  return pickKernel<float>(grid);
}

Kernel<double> pickDoubleKernel(const Grid& grid) {
  return pickKernel<double>(grid);
}

const char* targetName() {
  return hwy::TargetName(HWY_TARGET);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(pickFloatKernel);
HWY_EXPORT(pickDoubleKernel);
HWY_EXPORT(targetName);

template <>
Kernel<float> kernelFor(const Grid& grid) {
  return HWY_DYNAMIC_DISPATCH(pickFloatKernel)(grid);
}

template <>
Kernel<double> kernelFor(const Grid& grid) {
  return HWY_DYNAMIC_DISPATCH(pickDoubleKernel)(grid);
}

const char* vectorTarget() {
  return HWY_DYNAMIC_DISPATCH(targetName)();
}

std::vector<std::int64_t> vectorTargets() {
  return hwy::SupportedAndGeneratedTargets();
}

} // namespace eikonal::tiles
#endif
