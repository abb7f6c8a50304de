#include "Core/Paths/MinimalPaths.h"

#include "Core/Grid/Lengths.h"
#include "Core/Grid/Upwind.h"
#include "Core/Paths/RayTracer.h"
#include "Core/Paths/Split.h"
#include "Core/Paths/Tracer.h"
#include "Core/Solve.h"
#include "Core/SolverCache.h"

namespace eikonal {
namespace {

/// One solve, and a path to each target. It counts for `share` of the work, after `done`.
template <typename Real>
std::vector<Path> solveLeg(const Problem<Real>& problem, const std::vector<Position>& targets,
                           const PathOptions& given, SolverCache<Real>* cache, Monitor& monitor,
                           double done, double share) {
  const Grid& grid = problem.grid;
  Options options;
  options.accuracy = given.accuracy;
  options.threads = given.threads;
  options.unreached = Unreached::Infinity;
  constexpr double solving = 0.9;
  options.progress = [&](double fraction) {
    monitor.report(done + share * solving * fraction);
    return true;
  };

  // Waiting for a target in a wall would send the front through the whole grid.
  std::vector<Path> paths(targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (!grid.contains(targets[i])) {
      paths[i].status = TargetStatus::Outside;
    } else if (nearestOpenCorner(grid, targets[i], openVoxelsOf(problem))) {
      options.stop.targets.push_back(targets[i]);
    }
  }
  options.stop.at = options.stop.targets.empty() ? StopAt::Volume : StopAt::AllTargets;
  options.stop.voxels = 1;
  const Solution<Real> solution = solve(problem, options, cache);

  const auto trace = [&](auto&& tracer) {
    for (std::size_t i = 0; i < targets.size(); ++i) {
      const double traced = static_cast<double>(i) / static_cast<double>(targets.size());
      monitor.report(done + share * (solving + (1 - solving) * traced));
      if (paths[i].status != TargetStatus::Outside) {
        paths[i] = tracer.pathTo(targets[i]);
      }
    }
  };
  if (problem.tensors) {
    trace(RayTracer<Real>(problem, solution.times, monitor));
  } else {
    trace(Tracer<Real>(problem, solution.times, monitor));
  }
  return paths;
}

/// Where the leg after this path starts. From a way point in a wall it goes back out as it came in,
/// since the cell's other corners may lie beyond the wall.
template <typename Real>
Seed departureFrom(const Path& path, const Problem<Real>& problem) {
  const Grid& grid = problem.grid;
  const Position& wayPoint = path.points.back();
  if (isOpen(problem.speed[grid.index(grid.nearest(wayPoint))])) {
    return {wayPoint};
  }
  const Position& entry = path.points[path.points.size() - 2];
  Position way{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    way[axis] = grid.size[axis] > 1 ? grid.shortest(axis, entry[axis] - wayPoint[axis]) : 0;
  }
  return {entry, travelTime(problem, grid.index(grid.nearest(entry)), way)};
}

/// `before`, then `leg`, which counts time from the end of that.
Path joined(Path before, const Path& leg) {
  if (before.points.empty() || leg.points.empty()) {
    return leg;
  }
  const double start = before.times.back();
  for (std::size_t i = 0; i < leg.points.size(); ++i) {
    if (leg.points[i] != before.points.back()) {
      before.points.push_back(leg.points[i]);
      before.times.push_back(start + leg.times[i]);
    }
  }
  return before;
}

} // namespace

double Path::length(const Grid& grid) const {
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    sum += distanceBetween(points[i - 1], points[i], grid);
  }
  return sum;
}

template <typename Real>
std::vector<Path> minimalPaths(const Problem<Real>& problem, const Route& route,
                               const PathOptions& options) {
  return minimalPaths<Real>(problem, route, options, nullptr);
}

template <typename Real>
std::vector<Path> minimalPaths(const Problem<Real>& problem, const Route& route,
                               const PathOptions& options, SolverCache<Real>* cache) {
  checkProblem(problem);
  if (route.targets.empty()) {
    throw Error("There is no target. Give the path at least one point to end at.");
  }
  Monitor monitor(options.progress);
  const double share = 1 / static_cast<double>(route.wayPoints.size() + 1);
  double done = 0;
  Problem<Real> leg = problem;
  Path soFar;
  for (std::size_t i = 0; i < route.wayPoints.size(); ++i, done += share) {
    const Path path =
        solveLeg(leg, {route.wayPoints[i]}, options, cache, monitor, done, share).front();
    if (path.status == TargetStatus::Outside) {
      throw Error("Way point ", i, " is outside the grid. Move it inside.");
    }
    if (path.status == TargetStatus::Unreachable) {
      throw Error("Way point ", i, " is in a wall, or walls cut it off. Move it or remove it.");
    }
    soFar = joined(std::move(soFar), path);
    leg.seeds = {departureFrom(path, problem)};
  }

  std::vector<Path> paths = solveLeg(leg, route.targets, options, cache, monitor, done, share);
  for (Path& path : paths) {
    path = splitAtBorders(joined(soFar, path), problem.grid);
  }
  return paths;
}

template std::vector<Path> minimalPaths(const Problem<float>&, const Route&, const PathOptions&);
template std::vector<Path> minimalPaths(const Problem<double>&, const Route&, const PathOptions&);
template std::vector<Path> minimalPaths(const Problem<float>&, const Route&, const PathOptions&,
                                        SolverCache<float>*);
template std::vector<Path> minimalPaths(const Problem<double>&, const Route&, const PathOptions&,
                                        SolverCache<double>*);

} // namespace eikonal
