#pragma once

#include "Core/Segmentation/Corrections.h"

namespace eikonal::segmentation {

/// An object in each step of a time series.
///
/// It is found in the step of its first seed. From there it is carried step by step, and corrected
/// by each step's own marks. A correction is carried back as well, half way to the one before.
std::vector<Draft> trackObject(const std::vector<Scan>& steps, const ObjectMarks& marks,
                               const Marks& background, Mode mode, History& history);

} // namespace eikonal::segmentation
