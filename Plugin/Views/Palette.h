#pragma once

#include "EikonalViewsModule.h"

#include <array>
#include <vector>

namespace eikonal::views {

/// A label's red, green and blue from 0 to 1. `chosen` is a SegmentColors list. A label that is not
/// in it has the colour that Eikonal Scan Writer gives it.
EIKONALVIEWS_EXPORT std::array<double, 3> colourOfLabel(int label,
                                                        const std::vector<double>& chosen);

} // namespace eikonal::views
