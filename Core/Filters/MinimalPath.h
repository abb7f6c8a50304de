#pragma once

#include "Core/Filters/Outputs/Result.h"
#include "Core/Filters/SpeedProblem.h"

namespace eikonal::filters {

struct MinimalPathSettings : SpeedProblemSettings {
  std::vector<double> targetPoints;
  std::vector<double> wayPoints;
  Accuracy accuracy = Accuracy::FirstOrder;
};

Result runMinimalPath(const MinimalPathSettings& settings, const Inputs& inputs,
                      Messages& messages);

} // namespace eikonal::filters
