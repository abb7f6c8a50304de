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

template <typename Real>
Distances<Real> march(const DistanceProblem<Real>& problem, const DistanceOptions& options) {
  Monitor monitor(options.progress);
  const Grid grid = problem.grid.squeezed();
  const Surface<Real> surface(grid, problem.levelSet, problem.isoValue);
  Buffer<Real> speed = speedOf(problem, monitor);
  Solution<Real> solution;
  solution.times = Buffer<Real>(grid.voxelCount());
  solution.reached = Buffer<std::uint8_t>(grid.voxelCount());
  const Goal goal = options.bandWidth > 0 ? Goal{StopAt::Time, options.bandWidth, 0, {}} : Goal{};
  const std::vector<Start<Real>> starts = surface.starts(speed, monitor);
  const bool isHigh = options.accuracy == Accuracy::High;
  const Task<Real> task{
      grid,          speed, isHigh ? starts : surface.firstOrderStarts(starts, speed, monitor),
      goal,          {},    monitor,
      solution.times};

  // As walls the starts keep their times, and no difference reaches through them to the surface's
  // other side. So one solve serves both sides.
  for (const Start<Real>& start : starts) {
    speed[start.voxel] = 0;
  }
  const Outcome outcome = isHigh ? solveHigh(task, {}, Solver::Auto) : methodOf(Solver::Auto)(task);
  for (const Start<Real>& start : starts) {
    task.times[start.voxel] = start.time;
  }
  const Real cutoff = cutoffOf<Real>(goal, task.times, outcome.written, monitor);
  const TimeField<Real> field{grid, task.times, outcome.written,
                              std::min(cutoff, std::numeric_limits<Real>::max())};

  Distances<Real> result;
  if (!problem.extend.empty()) {
    result.extended = extendFrom(surface, problem.extend, field, starts, monitor);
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
  Distances<Real> result;
  withThreads(options.threads, [&] { result = march(problem, options); });
  return result;
}

template Distances<float> distanceFrom(const DistanceProblem<float>&, const DistanceOptions&);
template Distances<double> distanceFrom(const DistanceProblem<double>&, const DistanceOptions&);

} // namespace eikonal
