#include "Core/Filters/ArrivalTime.h"

#include "Core/Runtime/Threads.h"
#include "Core/Solve.h"

namespace eikonal::filters {
namespace {

std::vector<Position> usableTargets(const std::vector<Place>& places, Screen screen) {
  std::vector<Position> targets;
  for (const Place& place : places) {
    if (const std::optional<Position> position = screen.locate(place)) {
      targets.push_back(*position);
    }
  }
  screen.finish();
  return targets;
}

template <typename Real>
void turnToPlaceAxes(Buffer<Real>& vectors, const Geometry& geometry, Monitor& monitor) {
  const int length = geometry.grid().dimensions;
  forVoxels({0, vectors.size() / length}, monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      Real* vector = &vectors[length * voxel];
      Place components{};
      std::copy_n(vector, length, components.begin());
      std::copy_n(geometry.toPlaceAxes(components).begin(), length, vector);
    }
  });
}

template <typename Real>
Result solveImage(const ArrivalTimeSettings& settings, const Inputs& inputs, const Field& field,
                  Messages& messages) {
  const Geometry geometry = field.geometry();
  Result result;
  withProblem<Real>(settings, inputs, field, messages, [&](const auto& problem, auto* cache) {
    const Options options = settings.optionsOn(geometry, openVoxelsOf(problem), messages);
    const Stopwatch stopwatch;
    Solution<Real> solution = solve(problem, options, cache);
    result.image = additionsOf(std::move(solution), options.solver, stopwatch.seconds(), geometry,
                               messages.monitor());
  });
  return result;
}

} // namespace

std::vector<Place> ArrivalTimeSettings::targetsOn(const Geometry& geometry) const {
  if (targetPoints.empty()) {
    throw Error("There is no target to stop at. Add a point to TargetPoints, or change StopAt.");
  }
  return geometry.placesOf(targetPoints, "TargetPoints");
}

Options ArrivalTimeSettings::optionsOn(const Geometry& geometry, const IsOpen& canEnter,
                                       const Messages& messages) const {
  Options whole = options;
  whole.progress = messages.progress();
  if (options.stop.at == StopAt::Volume) {
    whole.stop.voxels = geometry.voxelsIn(stopVolume);
  } else if (stopsAtTargets()) {
    whole.stop.targets =
        usableTargets(targetsOn(geometry), Screen(geometry, canEnter, "target", messages));
  }
  return whole;
}

Result runArrivalTime(const ArrivalTimeSettings& settings, const Inputs& inputs,
                      Messages& messages) {
  const Field field = inputs.main("SpeedArray");
  settings.warnIfResult(field, messages);
  return isDouble(settings.precision) ? solveImage<double>(settings, inputs, field, messages)
                                      : solveImage<float>(settings, inputs, field, messages);
}

template <typename Real>
Additions additionsOf(Solution<Real> solution, Solver solver, double seconds,
                      const Geometry& geometry, Monitor& monitor) {
  Additions added{geometry.association(),
                  {Array::of(std::move(solution.times), "ArrivalTime"),
                   Array::of(std::move(solution.reached), "Reached")}};
  if (!solution.labels.empty()) {
    added.arrays.push_back(Array::of(std::move(solution.labels), "Label"));
  }
  if (!solution.gradient.empty()) {
    turnToPlaceAxes(solution.gradient, geometry, monitor);
    added.arrays.push_back(
        Array::of(std::move(solution.gradient), "ArrivalGradient", geometry.grid().dimensions));
  }
  const Work& work = solution.work;
  added.fields.add("SolverUsed", std::string(nameOf(solver)));
  added.fields.add("SolveSeconds", seconds);
  added.fields.add("ReachedCount", solution.reachedCount);
  added.fields.add("Updates", work.updates);
  added.fields.add("QueueOperations", work.queueOperations);
  added.fields.add("Sweeps", work.sweeps);
  added.fields.add("Tiles", work.tiles);
  added.fields.add("TileVisits", work.tileVisits);
  return added;
}

template Additions additionsOf(Solution<float>, Solver, double, const Geometry&, Monitor&);
template Additions additionsOf(Solution<double>, Solver, double, const Geometry&, Monitor&);

} // namespace eikonal::filters
