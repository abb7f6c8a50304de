#include "Core/Distance/MeshDistance.h"

#include "Core/Distance/Interior.h"
#include "Core/Distance/NearestPoints.h"
#include "Core/Distance/PeriodicImages.h"
#include "Core/Distance/Spread.h"
#include "Core/Grid/Neighbours.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"
#include "Core/Solve.h"

namespace eikonal {
namespace {

/// Interpolates the values to extend, leaving out walls and NaNs. Beyond a border that is not
/// periodic it takes the border's. Values may be known on one side of a surface that passes through
/// voxel centres, so the voxels a whole step away keep a weight, too small to tell beside any
/// other.
template <typename Real>
void interpolateAt(Position position, const MeshDistanceProblem<Real>& problem, View<Real> values) {
  constexpr double leastWeight = 1e-18;
  const Grid& grid = problem.grid;
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < 3; ++axis) {
    if (!grid.wraps(axis)) {
      position[axis] = std::clamp(position[axis], 0.0, static_cast<double>(grid.size[axis] - 1));
    }
    low[axis] = static_cast<Index>(std::ceil(position[axis] - 1 - centreTolerance));
    high[axis] = static_cast<Index>(std::floor(position[axis] + 1 + centreTolerance));
  }
  for (Index component = 0; component < values.size(); ++component) {
    double sum = 0;
    double total = 0;
    allInBox(grid, low, high, [&](const Coordinates& at) {
      const Index voxel = grid.index(wrapped(grid, at));
      const double value = problem.extend[voxel * values.size() + component];
      if (std::isfinite(value) && (problem.speed.empty() || isOpen(problem.speed[voxel]))) {
        double weight = 1;
        for (int axis = 0; axis < 3; ++axis) {
          const double away = std::abs(position[axis] - static_cast<double>(at[axis]));
          weight *= std::max(1 - away, leastWeight);
        }
        sum += weight * value;
        total += weight;
      }
      return true;
    });
    values[component] = static_cast<Real>(sum / total);
  }
}

template <typename Real>
Distances<Real> measureExactly(const MeshDistanceProblem<Real>& problem, const Mesh& mesh,
                               const DistanceOptions& options, Monitor& monitor) {
  const Range everything{0, problem.grid.voxelCount()};
  const Index components = problem.extend.size() / everything.last;
  Buffer<Real> distances(everything.last);
  Buffer<Real> extended = components > 0 ? Buffer<Real>(problem.extend.size()) : Buffer<Real>();
  forVoxels(everything, monitor, [&](Range part) {
    std::fill_n(&distances[part.first], part.size(), never<Real>);
    std::fill_n(extended.data() + part.first * components, part.size() * components, Real{0});
  });
  const TimeField<Real> band =
      bandOf<Real>(problem.grid.squeezed(), distances, everything, options.bandWidth);
  // A distance just past the cutoff may round to it.
  const double reach = std::nextafter(band.cutoff, never<Real>);
  findNearestPoints(problem.grid, mesh, reach, monitor, [&](const auto& found) {
    for (const NearestPoint& point : found) {
      distances[point.voxel] = static_cast<Real>(point.distance);
      if (components > 0 && band.isReached(point.voxel)) {
        interpolateAt(point.position, problem, {&extended[point.voxel * components], components});
      }
    }
  });
  return distancesOf(band, std::move(distances), std::move(extended), monitor);
}

template <typename Real>
Distances<Real> marchFromMesh(const MeshDistanceProblem<Real>& problem, const Mesh& mesh,
                              const DistanceOptions& options, Monitor& monitor) {
  constexpr double startingShare = 0.3; // Of the progress bar.
  Monitor starting = monitor.stage(0, startingShare);
  const std::vector<NearestPoint> beside = nearestPointsBeside(problem.grid, mesh, starting);
  if (beside.empty()) {
    throw Error("The surface lies outside the image. With speeds or walls a front can travel only ",
                "inside it: move the surface, or enlarge the image.");
  }
  SurfaceStarts<Real> surface;
  for (const NearestPoint& point : beside) {
    const Real speed = problem.speed[point.voxel];
    if (isOpen(speed) && static_cast<Real>(point.distance / speed) < never<Real>) {
      surface.starts.push_back({point.voxel, static_cast<Real>(point.distance / speed), 0});
    }
  }
  if (surface.starts.empty()) {
    throw Error("The surface lies wholly in walls. Move it, or change the speed or the mask.");
  }
  const Index voxels = problem.grid.voxelCount();
  surface.values = {problem.extend.size() / voxels, [&](Index voxel, View<Real> values) {
                      const auto isBefore = [&](const auto& point) { return point.voxel < voxel; };
                      const auto own = std::partition_point(beside.begin(), beside.end(), isBefore);
                      interpolateAt(own->position, problem, values);
                    }};
  Buffer<Real> speed(voxels);
  forVoxels({0, voxels}, monitor, [&](Range part) {
    std::copy_n(&problem.speed[part.first], part.size(), &speed[part.first]);
  });
  Monitor marching = monitor.stage(startingShare, 1);
  return spreadFrom<Real>(std::move(surface), problem.grid.squeezed(), speed, options, marching);
}

} // namespace

template <typename Real>
Distances<Real> distanceFrom(const MeshDistanceProblem<Real>& problem,
                             const DistanceOptions& options) {
  const Grid& grid = problem.grid;
  grid.check();
  if (!problem.speed.empty()) {
    checkProblem(Problem<Real>{grid, problem.speed, {}});
  }
  checkDistanceOptions(options);
  const Index values = grid.voxelCount() + problem.speed.size() + problem.extend.size();
  requireMemory(static_cast<double>(values) * sizeof(Real) +
                static_cast<double>(grid.voxelCount()));

  Distances<Real> result;
  withThreads(options.threads, [&] {
    Monitor monitor(options.progress);
    const bool repeats = grid.isPeriodic();
    const Mesh images = repeats ? periodicImagesOf(problem.surface.mesh, grid, monitor) : Mesh{};
    const Mesh& mesh = repeats ? images : problem.surface.mesh;
    result = problem.speed.empty() ? measureExactly(problem, mesh, options, monitor)
                                   : marchFromMesh(problem, mesh, options, monitor);
    if (options.isSigned) {
      for (const Range& run :
           (repeats ? periodicInteriorOf : interiorOf)(problem.surface, grid, monitor)) {
        for (Index voxel = run.first; voxel < run.last; ++voxel) {
          result.distance[voxel] =
              0 - std::abs(result.distance[voxel]); // Which leaves 0 without a sign.
        }
      }
    }
  });
  return result;
}

template Distances<float> distanceFrom(const MeshDistanceProblem<float>&, const DistanceOptions&);
template Distances<double> distanceFrom(const MeshDistanceProblem<double>&, const DistanceOptions&);

} // namespace eikonal
