#include "Core/Distance/Surface.h"

#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Runs.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"

#include <iomanip>
#include <map>
#include <mutex>

namespace eikonal {
namespace {

/// Whether any of the voxels, which belong to the run, is on the surface or has a neighbour on it
/// or beyond it. Most have not, and this loop vectorises.
template <typename Real>
bool mayTouch(const Run& run, int dimensions, Range voxels, const Real* levels, Real isoValue) {
  int touches = 0;
  for (int axis = 0; axis < dimensions; ++axis) {
    const Real* below = levels + run.below[axis];
    const Real* above = levels + run.above[axis];
    for (Index i = voxels.first; i < voxels.last; ++i) {
      const bool anyLow = (levels[i] <= isoValue) | (below[i] <= isoValue) | (above[i] <= isoValue);
      const bool anyHigh =
          (levels[i] >= isoValue) | (below[i] >= isoValue) | (above[i] >= isoValue);
      touches |= anyLow & anyHigh;
    }
  }
  return touches != 0;
}

/// The size of the slope through a voxel, from its differences to the neighbours, which are NaN if
/// missing. It is central where the level set is smooth, and does not see past a step or a kink.
double limitedSlope(double fromBelow, double toAbove) {
  if (!std::isfinite(fromBelow) || !std::isfinite(toAbove)) {
    const double other = std::isfinite(fromBelow) ? fromBelow : toAbove;
    return std::isfinite(other) ? std::abs(other) : 0;
  }
  const double gentler = std::min(std::abs(fromBelow), std::abs(toAbove));
  return std::min(std::abs(fromBelow + toAbove) / 2, 2 * gentler);
}

/// The distance to a plane, from the reciprocals of its intercepts on the axes, in voxels.
double distanceOf(const Position& inverses, const Grid& grid) {
  const double unit = grid.smallestSpacing();
  double sum = 0;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    sum += std::pow(inverses[axis] * (unit / grid.spacing[axis]), 2);
  }
  return unit / std::sqrt(sum);
}

/// Values are often known on one side of the surface only, with NaN on the other.
double between(double own, double other, double share) {
  return std::isnan(own) ? other : std::isnan(other) ? own : own + share * (other - own);
}

} // namespace

template <typename Real>
Surface<Real>::Surface(const Grid& grid, View<const Real> levelSet, double isoValue,
                       double baseLevel)
    : grid_(grid), levelSet_(levelSet), baseLevel_(baseLevel),
      isoValue_(static_cast<Real>(isoValue - baseLevel)) {}

template <typename Real>
auto Surface<Real>::crossingsAt(const Coordinates& at) const -> Crossings {
  Crossings crossings;
  const double own = height(grid_.index(at));
  forEachNeighbour(grid_, at, [&](const Neighbour& next) {
    const double other = height(next.voxel);
    if (std::isfinite(other) && ((own > 0 && other <= 0) || (own < 0 && other >= 0))) {
      Crossing& nearest = crossings[next.axis];
      const double share = own / (own - other);
      if (nearest.neighbour < 0 || share < nearest.share) {
        nearest = {next.voxel, share};
      }
    }
  });
  return crossings;
}

/// Weights of 1 / distance^2 on the crossings give the value at the nearest point of the plane
/// through them.
template <typename Real>
void Surface<Real>::interpolate(Index voxel, View<const Real> given, View<Real> values) const {
  const Crossings crossings = crossingsAt(grid_.coordinates(voxel));
  const Index components = values.size();
  for (Index component = 0; component < components; ++component) {
    const double own = given[voxel * components + component];
    double sum = 0;
    double total = 0;
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      const auto [neighbour, share] = crossings[axis];
      if (neighbour >= 0) {
        const double weight = std::pow(grid_.smallestSpacing() / grid_.spacing[axis], 2) /
                              std::pow(std::max(share, 1e-9), 2);
        sum += weight * between(own, given[neighbour * components + component], share);
        total += weight;
      }
    }
    values[component] = static_cast<Real>(total > 0 ? sum / total : own);
  }
}

/// Height / slope, which is exact for a plane at any angle. Infinity away from the surface.
template <typename Real>
double Surface<Real>::distanceAt(const Coordinates& at) const {
  const double own = height(grid_.index(at));
  if (own == 0) {
    return 0;
  }
  const Crossings crossings = crossingsAt(at);
  std::array<std::array<double, 2>, maxDimensions> rises{}; // As shares of the height.
  rises.fill({std::nan(""), std::nan("")});
  forEachNeighbour(grid_, at, [&](const Neighbour& next) {
    rises[next.axis][next.side > 0 ? 1 : 0] = next.side * (height(next.voxel) - own) / own;
  });

  bool isCrossed = false;
  Position slopes{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    double& slope = slopes[axis];
    slope = limitedSlope(rises[axis][0], rises[axis][1]);
    if (crossings[axis].neighbour >= 0) {
      // At a step, as in a mask, only the difference across the surface means anything.
      const double across = 1 / crossings[axis].share;
      slope = slope > across * 0.75 && slope < across / 0.75 ? slope : across;
      isCrossed = true;
    }
  }
  return isCrossed ? distanceOf(slopes, grid_) : never<double>;
}

template <typename Real>
std::vector<Start<Real>> Surface<Real>::starts(View<const Real> speed, Monitor& monitor) const {
  constexpr Index stretch = 16;
  const Range everything{0, grid_.voxelCount()};
  const auto touches = [&](const Run& run, Range voxels) {
    return mayTouch(run, grid_.dimensions, voxels, levelSet_.data(), isoValue_);
  };
  const auto addStarts = [&](const Run& run, Range voxels, std::vector<Start<Real>>& found) {
    for (Index voxel = voxels.first; voxel < voxels.last; ++voxel) {
      if (isOpen(speed[voxel]) && touches(run, {voxel, voxel + 1})) {
        Coordinates at = run.at;
        at[0] += voxel - run.voxels.first;
        const auto time = static_cast<Real>(distanceAt(at) / speed[voxel]);
        if (time < never<Real>) {
          found.push_back({voxel, time, 0});
        }
      }
    }
  };

  std::map<Index, std::vector<Start<Real>>> parts;
  std::size_t count = 0;
  std::mutex mutex;
  forCostlyItems(everything.last, monitor, [&](Range part) {
    std::vector<Start<Real>> found;
    forEachRun(grid_, everything, part, [&](const Run& run) {
      for (Index first = run.voxels.first; first < run.voxels.last; first += stretch) {
        const Range voxels{first, std::min(first + stretch, run.voxels.last)};
        if (touches(run, voxels)) {
          addStarts(run, voxels, found);
        }
      }
    });
    const std::lock_guard lock(mutex);
    count += found.size();
    parts[part.first] = std::move(found);
  });
  std::vector<Start<Real>> starts;
  starts.reserve(count);
  for (auto part = parts.begin(); part != parts.end(); part = parts.erase(part)) {
    monitor.poll();
    starts.insert(starts.end(), part->second.begin(), part->second.end());
  }
  if (starts.empty()) {
    explainAbsence();
  }
  return starts;
}

/// Whether the surface curves around the voxel: its mean curvature, from central differences.
template <typename Real>
bool Surface<Real>::convergesAt(const Coordinates& at) const {
  const Index voxel = grid_.index(at);
  const Coordinates strides = grid_.strides();
  Coordinates down{}; // The offsets to the neighbours on the axes that have both.
  Coordinates up{};
  Position slope{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    const Index below = grid_.layerAt(axis, at[axis] - 1);
    const Index above = grid_.layerAt(axis, at[axis] + 1);
    if (below >= 0 && above >= 0) {
      down[axis] = (below - at[axis]) * strides[axis];
      up[axis] = (above - at[axis]) * strides[axis];
    }
    slope[axis] = (height(voxel + up[axis]) - height(voxel + down[axis])) / grid_.spacing[axis] / 2;
  }
  const auto bend = [&](Index forward, Index back) {
    return height(voxel + forward) - 2 * height(voxel) + height(voxel + back);
  };
  double squaredSlope = 0;
  double curving = 0;
  for (int i = 0; i < grid_.dimensions; ++i) {
    squaredSlope += slope[i] * slope[i];
    for (int j = 0; j < i; ++j) {
      const double alongI = slope[j] / grid_.spacing[i];
      const double alongJ = -slope[i] / grid_.spacing[j];
      const double twist =
          (bend(up[i] + up[j], down[i] + down[j]) - bend(up[i] + down[j], down[i] + up[j])) / 2;
      curving += alongI * alongI * bend(up[i], down[i]) + alongI * alongJ * twist +
                 alongJ * alongJ * bend(up[j], down[j]);
    }
  }
  constexpr double flat = 1e-3; // For each voxel of length. It keeps rounding from bending a plane.
  return (isBelow(voxel) ? curving : -curving) * grid_.smallestSpacing() >
         flat * squaredSlope * std::sqrt(squaredSlope);
}

template <typename Real>
void Surface<Real>::adaptToFirstOrder(std::vector<Start<Real>>& starts, View<const Real> speed,
                                      Monitor& monitor) const {
  forCostlyItems(static_cast<Index>(starts.size()), monitor, [&](Range part) {
    for (Index i = part.first; i < part.last; ++i) {
      Start<Real>& start = starts[i];
      const Coordinates at = grid_.coordinates(start.voxel);
      if (start.time > 0 && convergesAt(at)) {
        const Crossings crossings = crossingsAt(at);
        Position inverses{};
        for (int axis = 0; axis < grid_.dimensions; ++axis) {
          const Crossing& crossing = crossings[axis];
          inverses[axis] = crossing.neighbour >= 0 ? 1 / crossing.share : 0;
        }
        const double time = distanceOf(inverses, grid_) / speed[start.voxel];
        start.time = std::max(start.time, static_cast<Real>(time));
      }
    }
  });
}

template <typename Real>
void Surface<Real>::explainAbsence() const {
  Real lowest = never<Real>;
  Real highest = -never<Real>;
  bool hasWalls = false;
  for (const Real level : levelSet_) {
    if (std::isfinite(level)) {
      lowest = std::min(lowest, level);
      highest = std::max(highest, level);
    } else {
      hasWalls = true;
    }
  }
  if (lowest > highest) {
    throw Error("The level set has no finite value. Pick another array.");
  }
  // The digits of the base level come on top of the usual six.
  const double ratio = std::abs(baseLevel_) / (static_cast<double>(highest) - lowest);
  const auto digits =
      std::setprecision(6 + (ratio > 1 ? static_cast<int>(std::min(std::log10(ratio), 9.0)) : 0));
  if (isoValue_ >= lowest && isoValue_ <= highest) {
    throw Error("The surface at the iso-value ", digits, baseLevel_ + isoValue_,
                " lies wholly in walls. ", "Change the iso-value, the speed or the mask.");
  }
  throw Error("The level set never crosses the iso-value ", digits, baseLevel_ + isoValue_,
              ": it ranges from ", baseLevel_ + lowest, " to ", baseLevel_ + highest,
              ". Pick an iso-value in that range.",
              hasWalls ? " Masked and non-finite voxels do not count: to measure on one side of "
                         "the surface only, give the mask as the speed."
                       : "");
}

template class Surface<float>;
template class Surface<double>;

} // namespace eikonal
