#include "Core/Distance/Distance.h"

#include "Core/Accuracy/HighAccuracy.h"
#include "Core/Distance/Extension.h"
#include "Core/Distance/Surface.h"
#include "Core/Grid/Upwind.h"
#include "Core/Marching/Reach.h"
#include "Core/Runtime/Threads.h"
#include "Core/Solve.h"

namespace eikonal {
namespace {

template <typename Real>
void check(const DistanceProblem<Real>& problem, const DistanceOptions& options) {
  problem.grid.check();
  const Index voxels = problem.grid.voxelCount();
  if (problem.levelSet.size() != voxels || problem.extend.size() % voxels != 0) {
    throw Error("There are ", problem.levelSet.size(), " levels and ", problem.extend.size(),
                " values to extend for ", voxels, " voxels. Give as many for each voxel.");
  }
  checkProblem(
      Problem<Real>{problem.grid, problem.speed.empty() ? problem.levelSet : problem.speed, {}});
  checkAccuracy(options.accuracy, Solver::Auto);
  if (!(options.bandWidth >= 0)) {
    throw Error("The band width is ", options.bandWidth, ". Make it positive, or 0 for no limit.");
  }
}

template <typename Real>
Buffer<Real> speedOf(const DistanceProblem<Real>& problem, Monitor& monitor) {
  Buffer<Real> speed(problem.grid.voxelCount());
  forVoxels({0, speed.size()}, monitor, [&](Range part) {
    const Real* const given = problem.speed.empty() ? nullptr : problem.speed.data();
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      const Real open = given != nullptr ? given[voxel] : 1;
      speed[voxel] = std::abs(problem.levelSet[voxel]) < never<Real> ? open : 0;
    }
  });
  return speed;
}

template <typename Real>
void applySigns(const Surface<Real>& surface, View<Real> distance, Monitor& monitor) {
  forVoxels({0, distance.size()}, monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      distance[voxel] = surface.isBelow(voxel) ? -distance[voxel] : distance[voxel];
    }
  });
}

/// With unequal spacing, the surface can be a long step from a voxel along one axis, and nearer
/// along another. Such a voxel is no start: the front from other starts comes clearly sooner.
template <typename Real>
void dropOvertakenStarts(Task<Real>& task) {
  if (task.grid.largestSpacing() == task.grid.smallestSpacing()) {
    return;
  }
  std::vector<Start<Real>>& starts = task.starts;
  const auto latest = std::max_element(
      starts.begin(), starts.end(), [](const auto& a, const auto& b) { return a.time < b.time; });
  Monitor monitor = task.monitor.stage(0, 0);
  const Goal goal{StopAt::Time, latest->time, 0, {}};
  methodOf(Solver::Auto)(Task<Real>{task.grid, task.speed, starts, goal, {}, monitor, task.times});
  const auto isOvertaken = [&](const auto& start) {
    return task.times[start.voxel] < 0.9 * start.time;
  };
  starts.erase(std::remove_if(starts.begin(), starts.end(), isOvertaken), starts.end());
}

/// Solves from the task's starts on both sides of the surface. `speed` is the task's own.
template <typename Real>
Range spread(const Surface<Real>& surface, Task<Real>& task, View<Real> speed, Accuracy accuracy) {
  const auto forStarts = [&](auto visit) {
    forVoxels({0, static_cast<Index>(task.starts.size())}, task.monitor, [&](Range part) {
      for (Index i = part.first; i < part.last; ++i) {
        visit(i, task.starts[i]);
      }
    });
  };
  Buffer<Real> exact(static_cast<Index>(task.starts.size()));
  forStarts([&](Index i, const Start<Real>& start) { exact[i] = start.time; });
  if (accuracy == Accuracy::FirstOrder) {
    surface.adaptToFirstOrder(task.starts, speed, task.monitor);
  }

  // As walls the starts keep their times, and no difference reaches through them to the surface's
  // other side. So one solve serves both sides.
  forStarts([&](Index, const Start<Real>& start) { speed[start.voxel] = 0; });
  const Outcome outcome =
      accuracy == Accuracy::High ? solveHigh(task, {}, Solver::Auto) : methodOf(Solver::Auto)(task);
  forStarts([&](Index i, Start<Real>& start) { task.times[start.voxel] = start.time = exact[i]; });
  return outcome.written;
}

template <typename Real>
Distances<Real> march(const DistanceProblem<Real>& problem, const DistanceOptions& options) {
  Monitor monitor(options.progress);
  const Grid grid = problem.grid.squeezed();
  const Surface<Real> surface(grid, problem.levelSet, problem.isoValue, problem.baseLevel);
  Buffer<Real> speed = speedOf(problem, monitor);
  Solution<Real> solution;
  solution.times = Buffer<Real>(grid.voxelCount());
  solution.reached = Buffer<std::uint8_t>(grid.voxelCount());
  const Goal goal = options.bandWidth > 0 ? Goal{StopAt::Time, options.bandWidth, 0, {}} : Goal{};
  Task<Real> task{grid, speed, surface.starts(speed, monitor), goal, {}, monitor, solution.times};
  dropOvertakenStarts(task);
  const Range written = spread<Real>(surface, task, speed, options.accuracy);
  const Real cutoff = cutoffOf<Real>(goal, task.times, written, monitor);
  const TimeField<Real> field{grid, task.times, written,
                              std::min(cutoff, std::numeric_limits<Real>::max())};

  Distances<Real> result;
  if (!problem.extend.empty()) {
    result.extended = extendFrom(surface, problem.extend, field, task.starts, monitor);
  }
  const Reach<Real> reach = reachOf(field, monitor);
  const Real furthest = cutoff < never<Real> ? cutoff : reach.latest;
  markReached(field, unreachedTime(Options{}, Real{0}, furthest), solution, monitor);
  if (options.isSigned) {
    applySigns<Real>(surface, solution.times, monitor);
  }
  result.distance = std::move(solution.times);
  result.reached = std::move(solution.reached);
  result.reachedCount = reach.count;
  return result;
}

} // namespace

template <typename Real>
Distances<Real> distanceFrom(const DistanceProblem<Real>& problem, const DistanceOptions& options) {
  check(problem, options);
  const Index values = 2 * problem.grid.voxelCount() + problem.extend.size(); // With the speeds.
  requireMemory(static_cast<double>(values) * sizeof(Real));
  Distances<Real> result;
  withThreads(options.threads, [&] { result = march(problem, options); });
  return result;
}

template Distances<float> distanceFrom(const DistanceProblem<float>&, const DistanceOptions&);
template Distances<double> distanceFrom(const DistanceProblem<double>&, const DistanceOptions&);

} // namespace eikonal
