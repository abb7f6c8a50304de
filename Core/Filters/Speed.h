#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"
#include "Core/Speed/Speed.h"

namespace eikonal::filters {

Result runSpeed(const SpeedOptions& settings, const Inputs& inputs, Messages& messages);

/// The settings with the messages' progress. Throws Error for a number that is no polarity.
SpeedOptions checkedOptions(SpeedOptions settings, const Messages& messages);

/// `notFinite` voxels are NaN or infinite by themselves, and not because they are masked.
void warnOfSpeed(const Speed& speed, const std::string& arrayName, Index notFinite,
                 const Messages& messages);

/// The values that were drawn from the image, as a starting point for tuning.
FieldData describeOptions(const SpeedOptions& used);

} // namespace eikonal::filters
