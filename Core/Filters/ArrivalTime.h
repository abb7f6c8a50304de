#pragma once

#include "Core/Filters/Outputs/Result.h"
#include "Core/Filters/SpeedProblem.h"

namespace eikonal::filters {

struct ArrivalTimeSettings : SpeedProblemSettings {
  Options options; ///< Without the stop's volume and targets, which need a grid.
  double stopVolume = 0;
  std::vector<double> targetPoints;

  bool stopsAtTargets() const {
    return options.stop.at == StopAt::FirstTarget || options.stop.at == StopAt::AllTargets;
  }

  /// Throws Error if there is none.
  std::vector<Place> targetsOn(const Geometry& geometry) const;

  void warnIfHeuristicIsIgnored(bool hasTensors, const Messages& messages) const;

  /// The whole options. Warns of targets that cannot be used, and throws Error if none is left.
  Options optionsOn(const Geometry& geometry, const IsOpen& canEnter, const Messages& messages,
                    bool hasTensors = false) const;
};

Result runArrivalTime(const ArrivalTimeSettings& settings, const Inputs& inputs,
                      Messages& messages);

/// `ArrivalTime`, `Reached`, and `Label` and `ArrivalGradient` if the solution has them. The field
/// data names the solver, and has its seconds and the counts of its work. A solve with tensors has
/// allowed for a shear, and so does its gradient.
template <typename Real>
Additions additionsOf(Solution<Real> solution, Solver solver, double seconds,
                      const Geometry& geometry, Monitor& monitor, bool hasTensors = false);

/// Measures the time since it was made.
class Stopwatch {
public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

} // namespace eikonal::filters
