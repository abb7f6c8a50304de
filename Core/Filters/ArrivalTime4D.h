#pragma once

#include "Core/Filters/ArrivalTime.h"

#include <tuple>

namespace eikonal::filters {

struct ArrivalTime4DSettings : ArrivalTimeSettings {
  std::vector<int> targetSteps;
  double stepLength = 0;
  bool periodicSteps = false;
};

/// Gathers the steps of one grid, solves once, and then serves any step. Make a new one when the
/// series or a setting changes.
class ArrivalTime4D {
public:
  Result run(const ArrivalTime4DSettings& settings, const Inputs& inputs, Messages& messages);

private:
  /// What has been gathered so far, and at last the solution. One precision of each pair is in use.
  struct Series : GatheredSeries {
    Grid grid;
    std::tuple<Buffer<float>, Buffer<double>> speeds;
    OddSpeeds oddSpeeds;
    GivenSeeds seeds;
    std::tuple<Solution<float>, Solution<double>> solutions;
    double seconds = 0;
  };

  template <typename Real>
  Result advance(const ArrivalTime4DSettings& settings, const Inputs& inputs, Messages& messages);
  template <typename Real>
  void solveSeries(const ArrivalTime4DSettings& settings, Messages& messages);

  std::unique_ptr<Series> series_;
};

} // namespace eikonal::filters
