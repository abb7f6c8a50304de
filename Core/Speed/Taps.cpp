#include "Core/Speed/Taps.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Speed/Taps.cpp"
#include <hwy/foreach_target.h> // Compiles the rest of this file once for each vector target.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace eikonal::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Taps so many floats apart lie in other slices, which are not in the near caches. A processor
/// does not follow so many streams by itself, so each is asked for a run ahead.
constexpr Index farStride = 4096;
constexpr Index cacheLine = 16;

/// Keeps so many vectors of sums in registers, for each order whose bit is set. Each tap adds a
/// difference, so that a constant image leaves no rounding noise.
template <int orders, int vectors, typename Lanes>
void sumRuns(Lanes d, Taps taps, const float* image, Index count, PerOrder<float*> results) {
  const auto lanes = static_cast<Index>(hn::Lanes(d));
  for (Index first = 0; first < count; first += vectors * lanes) {
    first = std::min(first, count - vectors * lanes); // The last run overlaps the one before it.
    const float* centre = image + first;
    hn::Vec<Lanes> sums[vectors][3];
    hn::Vec<Lanes> twice[vectors];
    for (int n = 0; n < vectors; ++n) {
      sums[n][0] = sums[n][1] = sums[n][2] = hn::Zero(d);
      twice[n] = hn::Set(d, 2) * hn::LoadU(d, centre + n * lanes);
    }
    const float* lows = centre;
    const float* highs = centre;
    for (Index steps = 1; steps <= taps.weights.size(); ++steps) {
      lows -= steps <= taps.below ? taps.stride : 0;
      highs += steps <= taps.above ? taps.stride : 0;
      for (Index n = 0; taps.stride >= farStride && n < vectors * lanes; n += cacheLine) {
        __builtin_prefetch(lows + n + 3 * cacheLine);
        __builtin_prefetch(highs + n + 3 * cacheLine);
      }
      for (int n = 0; n < vectors; ++n) {
        const auto low = hn::LoadU(d, lows + n * lanes);
        const auto high = hn::LoadU(d, highs + n * lanes);
        for (int order = 0; order < 3; ++order) {
          sums[n][order] =
              hn::MulAdd(hn::Set(d, taps.weights[steps - 1][order]),
                         order == 1 ? high - low : high + low - twice[n], sums[n][order]);
        }
      }
    }
    for (int n = 0; n < vectors; ++n) {
      sums[n][0] += hn::LoadU(d, centre + n * lanes);
      for (int order = 0; order < 3; ++order) {
        if ((orders >> order & 1) != 0) { // The compiler drops the other sums.
          hn::StoreU(sums[n][order], d, results[order] + first + n * lanes);
        }
      }
    }
  }
}

template <int orders>
void sumOrders(const Taps& taps, const float* image, Index count, const PerOrder<float*>& results) {
  constexpr int vectors = orders == 7 ? 3 : 4; // As many as fit in 16 registers.
  const hn::ScalableTag<float> d;
  if (count >= static_cast<Index>(vectors * hn::Lanes(d))) {
    sumRuns<orders, vectors>(d, taps, image, count, results);
  } else if (count >= 4) { // NOLINT(bugprone-branch-clone): only on the scalar target.
    sumRuns<orders, 1>(hn::CappedTag<float, 4>(), taps, image, count, results);
  } else {
    sumRuns<orders, 1>(hn::CappedTag<float, 1>(), taps, image, count, results);
  }
}

void sumOnTarget(const Taps& taps, const float* image, Index count,
                 const PerOrder<float*>& results) {
  constexpr std::array sums{sumOrders<0>, sumOrders<1>, sumOrders<2>, sumOrders<3>,
                            sumOrders<4>, sumOrders<5>, sumOrders<6>, sumOrders<7>};
  sums[(results[0] ? 1 : 0) + (results[1] ? 2 : 0) + (results[2] ? 4 : 0)](taps, image, count,
                                                                           results);
}

} // namespace eikonal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace eikonal {

HWY_EXPORT(sumOnTarget);

void sumTaps(const Taps& taps, const float* image, Index count, const PerOrder<float*>& results) {
  HWY_DYNAMIC_DISPATCH(sumOnTarget)(taps, image, count, results);
}

} // namespace eikonal
#endif
