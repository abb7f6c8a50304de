#include "Core/Accuracy/Kernel.h"

#include "Core/Grid/Dimensions.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Accuracy/Kernel.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include "Core/Accuracy/CubeLanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::high::HWY_NAMESPACE {

template <typename Real>
using Lanes = hn::CappedTag<Real, 8>;

template <typename Real, int N>
int solveTiles(const Field<Real>& field, View<const Cube> tiles, News<Real>* news) {
  // Two sweeps settle a tile that a smooth front crosses. Any other goes back to the queue: further
  // sweeps would be wasted on the lanes that are done.
  CubeLanes<Lanes<Real>, N, tileSide(N)> lanes(field, tiles);
  const unsigned against = lanes.sweep(0);
  if (against != 0) {
    lanes.sweep(against);
  }
  lanes.store(news);
  return against != 0 ? 2 : 1;
}

template <typename Real, int N>
Real updateVoxel(const Field<Real>& field, const Cube& voxel) {
  return CubeLanes<hn::CappedTag<Real, 1>, N, 1>(field, {&voxel, 1}).firstUpdate();
}

template <typename Real>
TileKernel<Real> pickKernel(int dimensions) {
  return withDimensions(Grid{dimensions}, [](auto n) {
    TileKernel<Real> kernel{static_cast<int>(hn::MaxLanes(Lanes<Real>()))};
    if constexpr (n() > 1) {
      kernel.solve = &solveTiles<Real, n()>;
    }
    return kernel;
  });
}

TileKernel<float> pickFloatKernel(int dimensions) {
  return pickKernel<float>(dimensions);
}

TileKernel<double> pickDoubleKernel(int dimensions) {
  return pickKernel<double>(dimensions);
}

} // namespace eikonal::high::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::high {

HWY_EXPORT(pickFloatKernel);
HWY_EXPORT(pickDoubleKernel);

template <>
TileKernel<float> tileKernelFor(int dimensions) {
  return HWY_DYNAMIC_DISPATCH(pickFloatKernel)(dimensions);
}

template <>
TileKernel<double> tileKernelFor(int dimensions) {
  return HWY_DYNAMIC_DISPATCH(pickDoubleKernel)(dimensions);
}

// One voxel gains nothing from wide vectors, so only the baseline target is compiled for it.
template <typename Real>
VoxelKernel<Real> voxelKernelFor(int dimensions) {
  return withDimensions(Grid{dimensions}, [](auto n) -> VoxelKernel<Real> {
    return &HWY_STATIC_DISPATCH(updateVoxel)<Real, n()>;
  });
}

template VoxelKernel<float> voxelKernelFor(int);
template VoxelKernel<double> voxelKernelFor(int);

} // namespace eikonal::high
#endif
