#include "Core/Filters/ArrivalTime.h"

#include "Core/Filters/Data/Shear.h"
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
void turnToPlaceAxes(Buffer<Real>& vectors, const Geometry& geometry, bool hasTensors,
                     Monitor& monitor) {
  const int length = geometry.grid().dimensions;
  const Shear shear(geometry);
  const bool isSheared = hasTensors && shear;
  forVoxels({0, vectors.size() / length}, monitor, [&](Range part) {
    for (Index voxel = part.first; voxel < part.last; ++voxel) {
      Real* vector = &vectors[length * voxel];
      Place components{};
      std::copy_n(vector, length, components.begin());
      const Place turned =
          isSheared ? placeAt(shear.gradientOf({components[0], components[1], components[2]}))
                    : geometry.toPlaceAxes(components);
      std::copy_n(turned.begin(), length, vector);
    }
  });
}

template <typename Real>
Result solveImage(const ArrivalTimeSettings& settings, const Inputs& inputs, const Field& field,
                  Messages& messages) {
  const Geometry geometry = field.geometry();
  Result result;
  const auto work = [&](const Problem<Real>& problem, SolverCache<Real>* cache) {
    const bool hasTensors = problem.tensors != nullptr;
    const Options options =
        settings.optionsOn(geometry, openVoxelsOf(problem), messages, hasTensors);
    const Stopwatch stopwatch;
    Solution<Real> solution = solve(problem, options, cache);
    result.image = additionsOf(std::move(solution), options.solver, stopwatch.seconds(), geometry,
                               messages.monitor(), hasTensors);
  };
  withProblem<Real>(settings, inputs, field, settings.options.solver, settings.options.accuracy,
                    messages, work);
  return result;
}

} // namespace

std::vector<Place> ArrivalTimeSettings::targetsOn(const Geometry& geometry) const {
  if (targetPoints.empty()) {
    throw Error("There is no target to stop at. Add a point to TargetPoints, or change StopAt.");
  }
  return geometry.placesOf(targetPoints, "TargetPoints");
}

void ArrivalTimeSettings::warnIfHeuristicIsIgnored(bool hasTensors,
                                                   const Messages& messages) const {
  if (options.parameters.heuristic && stopsAtTargets() &&
      (!takesHeuristic(options.solver) || options.accuracy == Accuracy::High || hasTensors)) {
    messages.warn("Heuristic has no effect. It needs the solver FMM, FMMFib, SFMM, UFMM or USFMM ",
                  "at First Order, and no tensors, fibres or shear.");
  }
}

Options ArrivalTimeSettings::optionsOn(const Geometry& geometry, const IsOpen& canEnter,
                                       const Messages& messages, bool hasTensors) const {
  warnIfHeuristicIsIgnored(hasTensors, messages);
  Options whole = options;
  whole.progress = messages.progress();
  if (options.stop.at == StopAt::Volume) {
    whole.stop.voxels = geometry.voxelsIn(
        hasTensors && stopVolume > 0 ? stopVolume / Shear(geometry).volumeShare() : stopVolume);
  } else if (stopsAtTargets()) {
    whole.stop.targets =
        usableTargets(targetsOn(geometry), Screen(geometry, canEnter, "target", messages));
  }
  return whole;
}

Result runArrivalTime(const ArrivalTimeSettings& settings, const Inputs& given,
                      Messages& messages) {
  const Inputs inputs = given.periodicOn(settings.periodic);
  const Field field = speedFieldOf(inputs.image, inputs.choices);
  settings.warnIfResult(field, messages);
  return isDouble(settings.precision) ? solveImage<double>(settings, inputs, field, messages)
                                      : solveImage<float>(settings, inputs, field, messages);
}

template <typename Real>
Additions additionsOf(Solution<Real> solution, Solver solver, double seconds,
                      const Geometry& geometry, Monitor& monitor, bool hasTensors) {
  Additions added{geometry.association(),
                  {Array::of(std::move(solution.times), "ArrivalTime"),
                   Array::of(std::move(solution.reached), "Reached")}};
  if (!solution.labels.empty()) {
    added.arrays.push_back(Array::of(std::move(solution.labels), "Label"));
  }
  if (!solution.gradient.empty()) {
    turnToPlaceAxes(solution.gradient, geometry, hasTensors, monitor);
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

template Additions additionsOf(Solution<float>, Solver, double, const Geometry&, Monitor&, bool);
template Additions additionsOf(Solution<double>, Solver, double, const Geometry&, Monitor&, bool);

} // namespace eikonal::filters
