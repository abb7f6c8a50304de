#include "Core/Filters/Seeds/Series.h"

namespace eikonal::filters {
namespace {

/// Remembers the first step's voxels, and throws Error unless a later one has the same.
void admitStep(GatheredSeries& series, const Field& main, const char* property) {
  if (!series.geometry) {
    series.geometry = main.geometry();
    series.arrayName = main.name();
  }
  if (main.name() != series.arrayName) {
    throw Error("The image has no array \"", series.arrayName, "\" as its active scalars, as the ",
                "first step does. Set ", property, " to an array that every step has.");
  }
  checkSameVoxels(*series.geometry, main.geometry());
}

} // namespace

StepFields StepFields::of(const Inputs& inputs, const char* property) {
  const Field main = inputs.main(property);
  return {main, inputs.mask(main), inputs.painted(main)};
}

Field GatheredSeries::advance(const Inputs& inputs, const char* property, Messages& messages,
                              const std::function<void(const StepFields&)>& gather) {
  const Pass& pass = inputs.pass;
  const auto stepCount = static_cast<Index>(pass.timeValues.size());
  const bool isComplete = gathered == stepCount;
  const auto checkedFields = [&] {
    const Index step = isComplete ? pass.stepAsked : gathered;
    try {
      if (!isComplete && pass.checkSource) {
        pass.checkSource();
      }
      StepFields fields = StepFields::of(inputs, property);
      admitStep(*this, fields.main, property);
      fields.step = step;
      fields.stepCount = stepCount;
      return fields;
    } catch (const Error& error) {
      throw Error("Step ", step, ", at time ", pass.timeValues[step], ": ", error.what());
    }
  };

  if (!failure.empty()) {
    throw Error(failure);
  }
  try {
    if (gathered != pass.gatheredSteps) {
      throw Error("Some steps have no blocks on this grid. Resample the steps onto one grid.");
    }
    Monitor(messages.progress(0, gatheringShare))
        .report(static_cast<double>(gathered) / static_cast<double>(stepCount));
    const StepFields fields = checkedFields();
    if (isComplete) {
      return fields.main;
    }
    gather(fields);
    ++gathered;
    return {};
  } catch (const Error& error) {
    failure = error.what();
    throw;
  }
}

Index stepAtTime(double time, const std::vector<double>& timeValues) {
  constexpr double rounding = 1e-3; // Of a step: 0.3 must find the step at 3 * 0.1.
  std::size_t step = 0;
  while (step + 1 < timeValues.size() &&
         time >= timeValues[step + 1] - rounding * (timeValues[step + 1] - timeValues[step])) {
    ++step;
  }
  return static_cast<Index>(step);
}

} // namespace eikonal::filters
