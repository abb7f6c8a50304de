#include "Core/Tiled/Kernel.h"

#include "Core/Grid/Dimensions.h"

#include <algorithm>
#include <cmath>
extern double KNOB[16];

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Tiled/Kernel.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Tiled/TileLanes-inl.h"
#include "Core/Tiled/Update-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <typename Real>
using Lanes = hn::CappedTag<Real, batchTiles>;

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
      static const unsigned seq[4][8] = {{0, 7, 0, 7, 0, 7, 0, 7},
                                         {0, 7, 1, 6, 2, 5, 4, 3},
                                         {0, 1, 2, 4, 7, 3, 5, 6},
                                         {0, 3, 5, 6, 0, 7, 1, 2}};
      unsettled = tiles.sweep(update, seq[int(KNOB[0])][sweeps % 8] & ((1 << N) - 1));
      ++sweeps;
    } while (unsettled > Tiles::lanes * KNOB[1] * std::max(0., sweeps - KNOB[2]) && sweeps < 32);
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
double KNOB[16] = {1, 0.125, 1, 0.3, 64, 0, 0, 0};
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
