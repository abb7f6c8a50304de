#pragma once

#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"

// A filter's result is its output's active scalars, so the next filter takes that for its speed
// unless it is told otherwise. Some mean it to: a distance from the walls makes a good speed.

namespace eikonal::filters {

/// Whether the field is the result of Arrival Time, Distance or Segmentation, and not the array
/// that is known to be `chosen` on purpose. It goes by names, which a file keeps.
bool isUnchosenResult(const Field& field, const std::string& chosen);

void warnOfResultAsSpeed(const std::string& arrayName, const Messages& messages);

} // namespace eikonal::filters
