#include "Core/Marching/Goal.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"

#include <algorithm>
#include <mutex>

namespace eikonal {
namespace {

std::vector<Index> targetVoxels(const std::vector<Position>& targets, const Grid& grid,
                                const IsOpen& canEnter) {
  if (targets.empty()) {
    throw Error("The solve should stop at a target, but there is none. Add a target point.");
  }
  std::vector<Index> voxels;
  for (const Position& target : targets) {
    if (!grid.contains(target)) {
      throw Error("Target ", voxels.size(), " is outside the grid. Move it inside.");
    }
    // A target amid walls is never reached.
    voxels.push_back(
        grid.index(nearestOpenCorner(grid, target, canEnter).value_or(grid.nearest(target))));
  }
  std::sort(voxels.begin(), voxels.end());
  voxels.erase(std::unique(voxels.begin(), voxels.end()), voxels.end());
  return voxels;
}

/// The time of the voxel that is reached `rank`-th, counting from 1.
template <typename Real>
Real timeOfRank(Index rank, View<const Real> times, Range written, Monitor& monitor) {
  std::vector<Real> earliest;
  std::mutex mutex;
  const auto keepEarliest = [&] {
    std::nth_element(earliest.begin(), earliest.begin() + rank - 1, earliest.end());
    earliest.resize(rank);
  };
  forVoxels(written, monitor, [&](Range part) {
    std::vector<Real> finite;
    std::copy_if(&times[part.first], times.begin() + part.last, std::back_inserter(finite),
                 [](Real time) { return time < never<Real>; });
    const std::lock_guard lock(mutex);
    earliest.insert(earliest.end(), finite.begin(), finite.end());
    if (static_cast<Index>(earliest.size()) / 2 > rank) {
      keepEarliest();
    }
  });
  if (static_cast<Index>(earliest.size()) < rank) {
    return never<Real>;
  }
  keepEarliest();
  return earliest.back();
}

} // namespace

Goal goalOf(const Stop& stop, const Grid& grid, const IsOpen& canEnter) {
  Goal goal{stop.at, stop.time, stop.voxels, {}};
  switch (stop.at) {
  case StopAt::Never:
    return goal;
  case StopAt::Time:
    if (std::isnan(stop.time)) {
      throw Error("The stop time is NaN. Give it a number.");
    }
    return goal;
  case StopAt::Volume:
    if (stop.voxels < 1) {
      throw Error("The stop volume is ", stop.voxels, " voxels. Make it at least one.");
    }
    return stop.voxels < grid.voxelCount() ? goal : Goal{};
  case StopAt::FirstTarget:
  case StopAt::AllTargets:
    goal.targets = targetVoxels(stop.targets, grid, canEnter);
    return goal;
  }
  throw Error("There is no stop number ", static_cast<int>(stop.at), ". Pick one from 0 to 4.");
}

template <typename Real>
Real cutoffOf(const Goal& goal, View<const Real> times, Range written, Monitor& monitor) {
  if (goal.at == StopAt::Never) {
    return never<Real>;
  }
  if (goal.at == StopAt::Time) {
    return static_cast<Real>(goal.time);
  }
  if (goal.at == StopAt::Volume) {
    return timeOfRank(goal.voxels, times, written, monitor);
  }
  Real first = never<Real>;
  Real last = -never<Real>;
  for (const Index target : goal.targets) {
    const Real time = written.contains(target) ? times[target] : never<Real>;
    first = std::min(first, time);
    last = std::max(last, time);
  }
  return goal.at == StopAt::FirstTarget ? first : last;
}

template float cutoffOf(const Goal&, View<const float>, Range, Monitor&);
template double cutoffOf(const Goal&, View<const double>, Range, Monitor&);

} // namespace eikonal
