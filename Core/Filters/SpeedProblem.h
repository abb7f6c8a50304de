#pragma once

#include "Core/Filters/Data/Results.h"
#include "Core/Filters/Seeds/Seeding.h"
#include "Core/Marching/Starts.h"

namespace eikonal::filters {

/// What the filters share whose front runs from seeds through a speed image.
struct SpeedProblemSettings {
  SeedSettings seeds;
  int speedMeaning = 0;
  int precision = 0;
  std::string chosenSpeedArray; ///< Named on purpose, which ParaView's default is not.

  void warnIfResult(const Field& speed, const Messages& messages) const {
    if (isUnchosenResult(speed, chosenSpeedArray)) {
      warnOfResultAsSpeed(speed.name(), messages);
    }
  }
};

/// Calls `work(problem, cache)` with the speeds and the usable seeds. The cache may be null.
template <typename Real, typename Work>
void withProblem(const SpeedProblemSettings& settings, const Inputs& inputs, const Field& speed,
                 Messages& messages, Work work) {
  const SpeedSource::Request request{speed, inputs.mask(speed),
                                     speedMeaningOf(settings.speedMeaning)};
  const SpeedSource::Work<Real> onSpeeds = [&](const Values<Real>& speeds,
                                               SolverCache<Real>* cache) {
    Problem<Real> problem{speed.geometry().grid(), speeds.view(), {}};
    problem.seeds = Seeding{settings.seeds, inputs, DefaultLabels::Counting, messages}.collect(
        speed, openVoxelsOf(problem));
    work(problem, cache);
  };
  if (inputs.speeds != nullptr) {
    inputs.speeds->use(request, messages, onSpeeds);
  } else {
    onSpeeds(speedsOf<Real>(speed, request.mask, messages, request.meaning), nullptr);
  }
}

} // namespace eikonal::filters
