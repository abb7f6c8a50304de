#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"

namespace eikonal::filters {

struct FrontsSettings {
  std::vector<double> times;
  int numberOfFronts = 0;
};

/// The inputs need their `flyingEdges`. The default array is `ArrivalTime`, if there is one.
Result runFronts(const FrontsSettings& settings, const Inputs& inputs, Messages& messages);

} // namespace eikonal::filters
