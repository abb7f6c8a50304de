// Highway compiles this file once for each vector target, so its guard has to toggle.
#if defined(EIKONAL_UPWIND_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef EIKONAL_UPWIND_INL
#undef EIKONAL_UPWIND_INL
#else
#define EIKONAL_UPWIND_INL
#endif

#include "Core/Grid/Upwind.h"

#include <hwy/highway.h>

#include <cmath>

// The upwind update of Core/Grid/Upwind.h without a branch. A wall, or a voxel with no reached
// neighbour, gives infinity or NaN, which never compares as earlier.

HWY_BEFORE_NAMESPACE();
namespace eikonal::tiles::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A time that is later by one or two units in the last place.
template <class V>
HWY_INLINE V justAfter(V time) {
  const hn::DFromV<V> tag;
  using Limits = std::numeric_limits<hn::TFromV<V>>;
  return time +
         hn::Max(hn::Abs(time) * hn::Set(tag, Limits::epsilon()), hn::Set(tag, Limits::min()));
}

/// For equal spacing, where sorting the neighbours is cheap and spares all weights.
template <class D, int N>
class CubicUpdate {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;

public:
  /// `crossing` is 1 / `rate`.
  HWY_INLINE Vector operator()(std::array<Vector, N> earlier, Vector rate, Vector crossing) const {
    if constexpr (N == 1) {
      return hn::Add(earlier[0], crossing);
    } else {
      sort(earlier);
      const Vector one = hn::Set(D(), 1);
      // Capped at 1, the second axis leaves the one-sided result as it is.
      std::array<Vector, N> x;
      x[1] = hn::Min(hn::Mul(hn::Sub(earlier[1], earlier[0]), rate), one);
      Vector sum = x[1];
      Vector share = hn::Set(D(), Real{1} / 2);
      Vector discriminant = hn::NegMulAdd(x[1], x[1], hn::Set(D(), 2));
      for (int k = 2; k < N; ++k) {
        x[k] = hn::Mul(hn::Sub(earlier[k], earlier[0]), rate);
        Vector slack = hn::NegMulAdd(x[k], x[k], one);
        for (int j = 1; j < k; ++j) {
          const Vector gap = hn::Sub(x[k], x[j]);
          slack = hn::NegMulAdd(gap, gap, slack);
        }
        const auto takesPart = hn::Gt(slack, hn::Zero(D()));
        const Real lessShare = Real{1} / static_cast<Real>(k) - Real{1} / static_cast<Real>(k + 1);
        sum = hn::Add(sum, hn::IfThenElseZero(takesPart, x[k]));
        share = hn::Sub(share, hn::IfThenElseZero(takesPart, hn::Set(D(), lessShare)));
        discriminant = hn::Add(discriminant, hn::IfThenElseZero(takesPart, slack));
      }
      return hn::MulAdd(hn::Add(sum, hn::Sqrt(discriminant)), hn::Mul(share, crossing), earlier[0]);
    }
  }

private:
  static HWY_INLINE void sort(std::array<Vector, N>& values) {
    HWY_UNROLL(4)
    for (int last = N - 1; last > 0; --last) {
      HWY_UNROLL(4)
      for (int i = 0; i < last; ++i) {
        const Vector smaller = hn::Min(values[i], values[i + 1]);
        values[i + 1] = hn::Max(values[i], values[i + 1]);
        values[i] = smaller;
      }
    }
  }
};

/// For any spacing. It needs no sort, since later axes add nothing to an axis's q.
template <class D, int N>
class WeightedUpdate {
  using Real = hn::TFromD<D>;
  using Vector = hn::Vec<D>;

public:
  explicit WeightedUpdate(const Weights<Real>& weights) {
    Real lightest = 1;
    for (int axis = 0; axis < N; ++axis) {
      weights_[axis] = hn::Set(D(), weights[axis]);
      lightest = std::min(lightest, weights[axis]);
    }
    cap_ = hn::Set(D(), Real{1.5} / std::sqrt(lightest));
  }

  /// For weights of up to 1 that differ from lane to lane. The cap's square still fits a float.
  explicit HWY_INLINE WeightedUpdate(const std::array<Vector, N>& weights)
      : weights_(weights), cap_(hn::Set(D(), Real{0x1p60})) {}

  HWY_INLINE Vector operator()(const std::array<Vector, N>& earlier, Vector rate,
                               Vector crossing) const {
    const Vector zero = hn::Zero(D());
    Vector first = earlier[0];
    for (int axis = 1; axis < N; ++axis) {
      first = hn::Min(first, earlier[axis]);
    }
    std::array<Vector, N> x;
    std::array<Vector, N> slack;
    for (int axis = 0; axis < N; ++axis) {
      x[axis] = hn::Min(hn::Mul(hn::Sub(earlier[axis], first), rate), cap_);
      slack[axis] = hn::Set(D(), 1);
    }
    HWY_UNROLL(6)
    for (int k = 1; k < N; ++k) {
      HWY_UNROLL(6)
      for (int j = 0; j < k; ++j) {
        const Vector gap = hn::Sub(x[k], x[j]);
        const Vector square = hn::Mul(gap, gap);
        const auto isLater = hn::Gt(gap, zero);
        slack[k] = hn::IfThenElse(isLater, hn::NegMulAdd(weights_[j], square, slack[k]), slack[k]);
        slack[j] = hn::IfThenElse(isLater, slack[j], hn::NegMulAdd(weights_[k], square, slack[j]));
      }
    }
    Vector weights = zero;
    Vector sum = zero;
    Vector discriminant = zero;
    HWY_UNROLL(6)
    for (int axis = 0; axis < N; ++axis) {
      const Vector weight = hn::IfThenElseZero(hn::Gt(slack[axis], zero), weights_[axis]);
      weights = hn::Add(weights, weight);
      sum = hn::MulAdd(weight, x[axis], sum);
      discriminant = hn::MulAdd(weight, slack[axis], discriminant);
    }
    return hn::MulAdd(hn::Add(sum, hn::Sqrt(discriminant)), hn::Div(crossing, weights), first);
  }

private:
  std::array<Vector, N> weights_;
  Vector cap_; ///< Too late to take part, but finite, so that no infinity meets a weight of 0.
};

} // namespace eikonal::tiles::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
