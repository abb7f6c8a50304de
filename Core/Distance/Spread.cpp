#include "Core/Distance/Spread.h"

#include "Core/Marching/Reach.h"
#include "Core/Runtime/Threads.h"
#include "Core/Schemes/Auto.h"
#include "Core/Schemes/SecondOrder.h"

#include <limits>

namespace eikonal {
namespace {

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
Range spread(const SurfaceStarts<Real>& surface, Task<Real>& task, View<Real> speed,
             Accuracy accuracy) {
  const auto forStarts = [&](auto visit) {
    forVoxels({0, static_cast<Index>(task.starts.size())}, task.monitor, [&](Range part) {
      for (Index i = part.first; i < part.last; ++i) {
        visit(i, task.starts[i]);
      }
    });
  };
  Buffer<Real> exact(static_cast<Index>(task.starts.size()));
  forStarts([&](Index i, const Start<Real>& start) { exact[i] = start.time; });
  if (surface.adapt) {
    surface.adapt(task.starts);
  }

  // As walls the starts keep their times, and no difference reaches through them to the surface's
  // other side. So one solve serves both sides.
  forStarts([&](Index, const Start<Real>& start) { speed[start.voxel] = 0; });
  const Outcome outcome = accuracy == Accuracy::High ? solveOnTiles(task, *tiles::secondOrder(task))
                                                     : methodOf(Solver::Auto)(task);
  forStarts([&](Index i, Start<Real>& start) { task.times[start.voxel] = start.time = exact[i]; });
  return outcome.written;
}

} // namespace

void checkDistanceOptions(const DistanceOptions& options) {
  checkAccuracy(options.accuracy, Solver::Auto);
  if (!(options.bandWidth >= 0)) {
    throw Error("The band width is ", options.bandWidth, ". Make it positive, or 0 for no limit.");
  }
}

template <typename Real>
Distances<Real> spreadFrom(SurfaceStarts<Real> surface, const Grid& grid, View<Real> speed,
                           const DistanceOptions& options, Monitor& monitor) {
  Buffer<Real> times(grid.voxelCount());
  const Goal goal = options.bandWidth > 0 ? Goal{StopAt::Time, options.bandWidth, 0, {}} : Goal{};
  Task<Real> task{grid, speed, std::move(surface.starts), goal, {}, monitor, times};
  dropOvertakenStarts(task);
  const Range written = spread(surface, task, speed, options.accuracy);
  const TimeField<Real> band = bandOf<Real>(grid, times, written, options.bandWidth);
  Buffer<Real> extended;
  if (surface.values.components > 0) {
    extended = extendFrom(surface.values, band, std::move(task.starts), monitor);
  }
  return distancesOf(band, std::move(times), std::move(extended), monitor);
}

template <typename Real>
TimeField<Real> bandOf(const Grid& grid, View<const Real> times, Range written, double bandWidth) {
  constexpr double most = std::numeric_limits<Real>::max();
  return {grid, times, written,
          static_cast<Real>(bandWidth > 0 ? std::min(bandWidth, most) : most)};
}

template <typename Real>
Distances<Real> distancesOf(const TimeField<Real>& band, Buffer<Real> times, Buffer<Real> extended,
                            Monitor& monitor) {
  Solution<Real> solution;
  solution.times = std::move(times);
  const Reach<Real> reach = markReached(band, solution, monitor);
  const Real furthest = band.cutoff < std::numeric_limits<Real>::max() ? band.cutoff : reach.latest;
  fillUnreached(band, unreachedTime(Options{}, Real{0}, furthest), solution, monitor);
  return {std::move(solution.times), std::move(solution.reached), std::move(extended), reach.count};
}

template Distances<float> spreadFrom(SurfaceStarts<float>, const Grid&, View<float>,
                                     const DistanceOptions&, Monitor&);
template TimeField<float> bandOf(const Grid&, View<const float>, Range, double);
template Distances<float> distancesOf(const TimeField<float>&, Buffer<float>, Buffer<float>,
                                      Monitor&);
template Distances<double> spreadFrom(SurfaceStarts<double>, const Grid&, View<double>,
                                      const DistanceOptions&, Monitor&);
template TimeField<double> bandOf(const Grid&, View<const double>, Range, double);
template Distances<double> distancesOf(const TimeField<double>&, Buffer<double>, Buffer<double>,
                                       Monitor&);

} // namespace eikonal
