#pragma once

#include "EikonalFiltersModule.h"

#include <array>
#include <vector>

namespace eikonal::filters {

/// A label's red, green and blue from 0 to 1. `chosen` is a SegmentColors list. A label that is not
/// in it has a colour of ColorBrewer's Set1.
EIKONALFILTERS_EXPORT std::array<double, 3> colourOfLabel(int label,
                                                          const std::vector<double>& chosen);

} // namespace eikonal::filters
