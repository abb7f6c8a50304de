// What the peers benchmark needs from below the filters, as C functions for ctypes.

#include "Core/Schemes/FirstOrder.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Testing/Benchmarks/Peers/Probes.cpp"
#include <hwy/foreach_target.h>

#include "Core/Schemes/Upwind-inl.h"

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

template <int N>
void stream(const Index* strides, Index count, const float* speed, const float* times, float* out) {
  using D = hn::ScalableTag<float>;
  const auto lanes = static_cast<Index>(hn::Lanes(D()));
  const CubicUpdate<D, N> update;
  for (Index i = strides[N - 1]; i + lanes + strides[N - 1] <= count; i += lanes) {
    std::array<hn::Vec<D>, N> earlier;
    for (int axis = 0; axis < N; ++axis) {
      earlier[axis] = hn::Min(hn::LoadU(D(), times + i - strides[axis]),
                              hn::LoadU(D(), times + i + strides[axis]));
    }
    const auto rate = hn::LoadU(D(), speed + i);
    const auto time = update(earlier, rate, hn::Div(hn::Set(D(), 1), rate));
    hn::StoreU(hn::Min(time, hn::LoadU(D(), times + i)), D(), out + i);
  }
}

void streamOnce(int dimensions, const Index* strides, Index count, const float* speed,
                const float* times, float* out) {
  const std::array passes{&stream<2>, &stream<3>, &stream<4>};
  passes.at(dimensions - 2)(strides, count, speed, times, out);
}

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal::tiles {

HWY_EXPORT(streamOnce);

extern "C" {

/// The floor of any solver: the update applied once to each voxel, in the order of memory.
void floorPass(int dimensions, const Index* strides, Index count, const float* speed,
               const float* times, float* out) {
  HWY_DYNAMIC_DISPATCH(streamOnce)(dimensions, strides, count, speed, times, out);
}

/// Highway's choice holds for the whole process, and so for the filters too.
void allowAvx512(bool isAllowed) {
  hwy::DisableTargets(isAllowed ? 0 : HWY_AVX2 - 1); // Better targets have lower bits.
}

const char* targetInUse() {
  return vectorTarget();
}

} // extern "C"
} // namespace eikonal::tiles
#endif
