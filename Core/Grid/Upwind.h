#pragma once

#include "Core/Grid/Grid.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eikonal {

/// The time of a voxel that no front has reached.
template <typename Real>
constexpr Real never = std::numeric_limits<Real>::infinity();

/// Whether a front can enter a voxel. Zero, negative, NaN and infinite speeds are walls.
template <typename Real>
bool isOpen(Real speed) {
  return speed > 0 && speed < never<Real>;
}

/// How much each axis weighs in an update: (smallest spacing / spacing)^2.
template <typename Real>
using Weights = std::array<Real, maxDimensions>;

template <typename Real>
Weights<Real> weightsOf(const Grid& grid) {
  Weights<Real> weights{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    weights[axis] = static_cast<Real>(std::pow(grid.smallestSpacing() / grid.spacing[axis], 2));
  }
  return weights;
}

/// The first-order upwind update, the survey's SolveEikonal: finds the T for which
///
///     sum over axes d of max((T - T_d) / h_d, 0)^2 = 1 / F^2.
///
/// The textbook quadratic cancels once T is large, and 1 / F^2 overflows a float at the speeds
/// that a sigmoid gives. So times are measured from the earliest neighbour, in units of the time
/// to cross the smallest spacing: x_d = (T_d - T_min) F / h_min, with weights w_d = (h_min/h_d)^2.
/// Axis k takes part if q_k, the sum of w_j (x_k - x_j)^2 over the earlier axes, is below 1, and
/// the discriminant is the sum of w_k (1 - q_k), in which nothing cancels.
template <typename Real, int N>
class Upwind {
public:
  explicit Upwind(const Grid& grid)
      : unit_(static_cast<Real>(grid.smallestSpacing())), weight_(weightsOf<Real>(grid)) {
    for (int axis = 0; axis < N; ++axis) {
      spacing_[axis] = static_cast<Real>(grid.spacing[axis]);
    }
  }

  /// `earlier[d]` is the smaller time of the two neighbours on axis d. The voxel must be open.
  Real operator()(const std::array<Real, N>& earlier, Real speed) const {
    const std::array<int, N> order = earliestFirst(earlier);
    const Real first = earlier[order[0]];
    const Real oneSided = first + spacing_[order[0]] / speed;
    if (N == 1 || !(earlier[order[1 % N]] < oneSided)) {
      return oneSided;
    }

    const Real crossing = unit_ / speed;
    std::array<Real, N> x{};
    Real weights = weight_[order[0]];
    Real weightedSum = 0;
    Real discriminant = weights;
    for (int k = 1; k < N; ++k) {
      x[k] = (earlier[order[k]] - first) / crossing;
      Real q = 0;
      for (int j = 0; j < k; ++j) {
        q += weight_[order[j]] * (x[k] - x[j]) * (x[k] - x[j]);
      }
      if (!(q < 1)) {
        break;
      }
      weights += weight_[order[k]];
      weightedSum += weight_[order[k]] * x[k];
      discriminant += weight_[order[k]] * (1 - q);
    }
    return first + (weightedSum + std::sqrt(discriminant)) * (crossing / weights);
  }

private:
  /// Sorts the axes by counting, since no branch predictor can guess their order.
  static std::array<int, N> earliestFirst(const std::array<Real, N>& times) {
    std::array<int, N> order{};
    for (int axis = 0; axis < N; ++axis) {
      int rank = 0;
      for (int other = 0; other < N; ++other) {
        rank += other < axis ? times[other] <= times[axis] : times[other] < times[axis];
      }
      order[rank] = axis;
    }
    return order;
  }

  Real unit_;
  std::array<Real, N> spacing_{};
  Weights<Real> weight_;
};

} // namespace eikonal
