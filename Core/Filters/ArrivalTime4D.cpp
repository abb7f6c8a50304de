#include "Core/Filters/ArrivalTime4D.h"

#include "Core/Filters/Data/Shear.h"
#include "Core/Solve.h"

namespace eikonal::filters {

Result ArrivalTime4D::run(const ArrivalTime4DSettings& settings, const Inputs& given,
                          Messages& messages) {
  const Inputs inputs = given.periodicOn(settings.periodic);
  if (hasDirections(inputs.choices)) {
    throw Error(
        "The 4D filter takes no TensorArray or FibreArray. Use Eikonal Arrival Time, which ",
        "solves each time step by itself.");
  }
  if (inputs.pass.timeValues.empty()) {
    throw Error("The input has no time steps. Open a time series, or use Eikonal Arrival Time ",
                "for a single image.");
  }
  if (!series_) {
    series_ = std::make_unique<Series>();
    checkEvenness(inputs.pass.timeValues, messages);
  }
  try {
    return isDouble(settings.precision) ? advance<double>(settings, inputs, messages)
                                        : advance<float>(settings, inputs, messages);
  } catch (const Error& error) {
    series_ = std::make_unique<Series>();
    series_->failure = error.what();
    throw;
  }
}

template <typename Real>
Result ArrivalTime4D::advance(const ArrivalTime4DSettings& settings, const Inputs& inputs,
                              Messages& messages) {
  Series& series = *series_;
  const SpeedMeaning meaning = speedMeaningOf(settings.speedMeaning);
  const auto gather = [&](const StepFields& fields) {
    auto& speeds = std::get<Buffer<Real>>(series.speeds);
    if (fields.step == 0) {
      series.grid = stackedGrid(*series.geometry, fields.stepCount, settings.stepLength);
      series.grid.periodic[stepAxis] = settings.periodicSteps;
      // The speeds, the times and Reached. A pass may be too short for the monitor to look.
      requireMemory((2.0 * sizeof(Real) + 1) * static_cast<double>(series.grid.voxelCount()));
      speeds = Buffer<Real>(series.grid.voxelCount());
    }
    const Values<Real> speed =
        speedsOf<Real>(fields.main, fields.mask, messages.monitor(), series.oddSpeeds, meaning);
    const View<const Real> values = speed.view();
    std::copy(values.begin(), values.end(), &speeds[fields.step * values.size()]);
    Seeding{settings.seeds, inputs, DefaultLabels::Counting, messages}.gather(series.seeds, fields,
                                                                              settings.seeds.steps);
  };
  const Field field = series.advance(inputs, "SpeedArray", messages, gather);
  if (!field) {
    return {};
  }

  const auto& solution = std::get<Solution<Real>>(series.solutions);
  if (solution.times.empty()) {
    series.oddSpeeds.warn(field.name(), messages, meaning);
    settings.warnIfResult(field, messages);
    settings.warnIfHeuristicIsIgnored(false, messages);
    warnOfShear(field.geometry(), "the 4D filter", "Resample the series if that matters.",
                messages);
    solveSeries<Real>(settings, messages);
  }
  const Geometry geometry = field.geometry();
  Buffer<Real> alongSteps;
  Additions added =
      additionsOf(stepOf(solution, inputs.pass.stepAsked, geometry.grid().voxelCount(), alongSteps,
                         messages.monitor()),
                  settings.options.solver, series.seconds, geometry, messages.monitor());
  if (!alongSteps.empty()) {
    added.arrays.push_back(Array::of(std::move(alongSteps), "ArrivalStepGradient"));
  }
  return {std::move(added)};
}

template <typename Real>
void ArrivalTime4D::solveSeries(const ArrivalTime4DSettings& settings, Messages& messages) {
  Series& series = *series_;
  if (series.seeds.empty()) {
    throw Error("There is no seed in any step. Give points to the first of these that is set: ",
                "the Seeds input, SeedArray, SeedPoints. Cells count only inside the image.");
  }
  // Only the solution outlives the solve.
  const Buffer<Real> speed = std::move(std::get<Buffer<Real>>(series.speeds));
  const Geometry& geometry = *series.geometry;
  const IsOpen canEnter = [&](Index voxel) { return isOpen(speed[voxel]); };
  const Problem<Real> problem{series.grid, speed,
                              screenInSteps(std::exchange(series.seeds.points, {}),
                                            std::exchange(series.seeds.placed, {}), geometry,
                                            canEnter, "seed", messages)};
  const Index stepCount = series.grid.size[stepAxis];
  Options options = settings.options;
  options.progress = messages.progress(gatheringShare, 1);
  if (options.stop.at == StopAt::Volume) {
    const double volume = settings.stopVolume;
    const double length = volume > 0 && stepCount > 1 ? series.grid.spacing[stepAxis] : 1;
    options.stop.voxels = geometry.voxelsIn(volume / length);
  } else if (settings.stopsAtTargets()) {
    const std::vector<SteppedPoint> targets = placeInSteps(
        seedsAt(settings.targetsOn(geometry)), settings.targetSteps, stepCount, "TargetSteps");
    for (const Seed& target : screenInSteps(targets, {}, geometry, canEnter, "target", messages)) {
      options.stop.targets.push_back(target.position);
    }
  }

  const Stopwatch stopwatch;
  std::get<Solution<Real>>(series.solutions) = solve(problem, options);
  series.seconds = stopwatch.seconds();
}

} // namespace eikonal::filters
