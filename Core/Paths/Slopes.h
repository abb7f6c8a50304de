#pragma once

#include "Core/Grid/Lengths.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Grid/View.h"

#include <bitset>

namespace eikonal {

/// A value for each axis.
using Vector = std::array<double, maxDimensions>;

/// Reads the way down from arrival times, which are infinite where no front arrived.
template <typename Real>
class Slopes {
public:
  Slopes(const Grid& grid, View<const Real> speed, View<const Real> times)
      : grid_(grid), isPeriodic_(grid.isPeriodic()), speed_(speed), times_(times) {}

  /// Takes voxels that are later than this for unreached.
  void ignoreAfter(Real time) { latest_ = time; }

  /// Infinity outside the grid too.
  double timeNextTo(Coordinates at, int axis, int side) const {
    at[axis] += side;
    return grid_.layerAt(axis, at[axis]) >= 0 ? timeAt(at) : never<Real>;
  }

  /// The time at `offset` from the centre of the reached voxel `at`. Toward earlier voxels it is
  /// interpolated. Toward the others it is extrapolated, since the front may have stopped here.
  double timeAt(const Coordinates& at, const Vector& offset) const {
    const Vector rise = riseAt(at);
    unsigned downhill = 0;
    double climb = 0;
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      const int side = offset[axis] > 0 ? 1 : -1;
      if (timeNextTo(at, axis, side) < timeAt(at)) {
        downhill |= 1U << axis;
      } else {
        const double step = std::clamp(side * rise[axis], 0.0, crossingNextTo(at, axis, side));
        climb += step * std::abs(offset[axis]);
      }
    }
    return interpolated(at, offset, downhill) + climb;
  }

  /// The earliest time at `offset` from the reached voxel `at` by a straight line: from it, or from
  /// an earlier voxel a step away on some axes, at the least speed on the way there. This passes by
  /// a voxel that is late because a wall took one of its upwind neighbours.
  double timeByLine(const Coordinates& at, const Vector& offset, unsigned axesTaken = 0,
                    double slowest = never<double>) const {
    slowest = std::min<double>(slowest, speed_[indexOf(at)]);
    double time = timeAt(at) + distanceBetween({}, offset, grid_) / slowest;
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      for (const int side : {-1, 1}) {
        if ((axesTaken >> axis & 1U) == 0 && timeNextTo(at, axis, side) < timeAt(at)) {
          Coordinates earlier = at;
          earlier[axis] += side;
          Vector further = offset;
          further[axis] -= side;
          time = std::min(time, timeByLine(earlier, further, axesTaken | 1U << axis, slowest));
        }
      }
    }
    return time;
  }

  /// How much the time rises in one step along each axis, at a reached voxel.
  Vector riseAt(const Coordinates& at) const {
    const Index voxel = indexOf(at);
    const double time = times_[voxel];
    Vector rise{};
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      const double fromBelow = time - timeNextTo(at, axis, -1);
      const double toAbove = timeNextTo(at, axis, 1) - time;
      // A central difference is the more accurate, but not across a ridge where two fronts meet,
      // nor into a wall or a much slower voxel, which the front that arrived here never saw.
      const double steepest = 1.5 * grid_.spacing[axis] / speed_[voxel];
      const bool isRidge = fromBelow > 0 && toAbove < 0;
      if (!isRidge && std::abs(fromBelow) < steepest && std::abs(toAbove) < steepest) {
        rise[axis] = (fromBelow + toAbove) / 2;
      } else {
        rise[axis] = fromBelow >= -toAbove ? std::max(fromBelow, 0.0) : std::min(toAbove, 0.0);
      }
    }
    return rise;
  }

  /// The way down at `offset` from the centre of the voxel `at`, in voxels, blended from the voxels
  /// around that point. Its longest component is 1, unless it is all zero.
  Vector descent(const Coordinates& at, const Vector& offset) const {
    const Vector own = unitDescent(at);
    Vector sum{};
    for (unsigned corner = 0; corner < 1U << grid_.dimensions; ++corner) {
      Coordinates other = at;
      double weight = 1;
      for (int axis = 0; axis < grid_.dimensions; ++axis) {
        const bool isAcross = (corner >> axis & 1U) != 0;
        other[axis] += !isAcross ? 0 : offset[axis] > 0 ? 1 : -1;
        const bool isInside = grid_.layerAt(axis, other[axis]) >= 0;
        weight *= !isInside ? 0 : isAcross ? std::abs(offset[axis]) : 1 - std::abs(offset[axis]);
      }
      if (weight > 0 && timeAt(other) < never<Real>) {
        const Vector theirs = corner == 0 ? own : unitDescent(other);
        // Blending the two sides of a ridge would lead along its crest.
        for (int axis = 0; axis < grid_.dimensions; ++axis) {
          const auto toward = static_cast<double>(other[axis] - at[axis]);
          weight = own[axis] * toward < 0 && theirs[axis] * toward > 0 ? 0 : weight;
        }
        for (int axis = 0; axis < grid_.dimensions; ++axis) {
          sum[axis] += weight * theirs[axis];
        }
      }
    }
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      sum[axis] = grid_.size[axis] > 1 ? sum[axis] / grid_.spacing[axis] : 0;
    }
    return withLongestOne(sum);
  }

  static Vector withLongestOne(Vector vector) {
    double longest = 0;
    for (const double component : vector) {
      longest = std::max(longest, std::abs(component));
    }
    for (double& component : vector) {
      component = longest > 0 ? component / longest : 0;
    }
    return vector;
  }

private:
  Index indexOf(const Coordinates& at) const {
    return grid_.index(isPeriodic_ ? wrapped(grid_, at) : at);
  }

  Real timeAt(const Coordinates& at) const {
    const Real time = times_[indexOf(at)];
    return time <= latest_ ? time : never<Real>;
  }

  /// The time that it takes to cross a neighbour. Infinity for a wall, and outside the grid.
  double crossingNextTo(Coordinates at, int axis, int side) const {
    at[axis] += side;
    const bool isFree = grid_.layerAt(axis, at[axis]) >= 0 && isOpen(speed_[indexOf(at)]);
    return isFree ? grid_.spacing[axis] / speed_[indexOf(at)] : never<double>;
  }

  /// Multilinear along the axes that have a bit in `axes`. A corner that is late, or that walls cut
  /// off, takes the earliest time of the corners before it.
  double interpolated(const Coordinates& at, const Vector& offset, unsigned axes) const {
    std::array<double, 1U << maxDimensions> times{};
    std::bitset<1U << maxDimensions> joined;
    double sum = 0;
    for (unsigned corner = 0; corner <= axes; ++corner) {
      if ((corner & ~axes) != 0) {
        continue;
      }
      Coordinates other = at;
      double weight = 1;
      double before = never<double>;
      bool isNextToJoined = corner == 0;
      for (int axis = 0; axis < grid_.dimensions; ++axis) {
        if ((corner >> axis & 1U) != 0) {
          other[axis] += offset[axis] > 0 ? 1 : -1;
          weight *= std::abs(offset[axis]);
          before = std::min(before, times[corner ^ 1U << axis]);
          isNextToJoined = isNextToJoined || joined[corner ^ 1U << axis];
        } else if ((axes >> axis & 1U) != 0) {
          weight *= 1 - std::abs(offset[axis]);
        }
      }
      joined[corner] = isNextToJoined && timeAt(other) <= timeAt(at);
      times[corner] = joined[corner] ? timeAt(other) : before;
      sum += weight * times[corner];
    }
    return sum;
  }

  /// In world lengths. Unit vectors blend evenly, where gradients would let slow voxels take over.
  Vector unitDescent(const Coordinates& at) const {
    Vector way = riseAt(at);
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      way[axis] = way[axis] != 0 ? -way[axis] / grid_.spacing[axis] : 0;
    }
    way = withLongestOne(way); // So that no square overflows.
    double squares = 0;
    for (const double component : way) {
      squares += component * component;
    }
    const double scale = squares > 0 ? 1 / std::sqrt(squares) : 0;
    for (double& component : way) {
      component *= scale;
    }
    return way;
  }

  const Grid& grid_;
  bool isPeriodic_;
  View<const Real> speed_;
  View<const Real> times_;
  Real latest_ = never<Real>;
};

} // namespace eikonal
