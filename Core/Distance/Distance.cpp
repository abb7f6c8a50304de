#include "Core/Distance/Distance.h"

#include "Core/Distance/Spread.h"
#include "Core/Distance/Surface.h"
#include "Core/Grid/Upwind.h"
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
  checkDistanceOptions(options);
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
  const Surface<Real> surface(grid, problem.levelSet, problem.isoValue, problem.baseLevel);
  Buffer<Real> speed = speedOf(problem, monitor);
  SurfaceStarts<Real> starts{surface.starts(speed, monitor), {}, {}};
  starts.values = {problem.extend.size() / grid.voxelCount(), [&](Index voxel, View<Real> values) {
                     surface.interpolate(voxel, problem.extend, values);
                   }};
  if (options.accuracy == Accuracy::FirstOrder) {
    starts.adapt = [&](auto& given) { surface.adaptToFirstOrder(given, speed, monitor); };
  }
  Distances<Real> result = spreadFrom<Real>(std::move(starts), grid, speed, options, monitor);
  if (options.isSigned) {
    applySigns<Real>(surface, result.distance, monitor);
  }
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
