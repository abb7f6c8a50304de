#pragma once

#include "Core/Segmentation/Corrections.h"

namespace eikonal::segmentation {

/// An object in each step of a time series.
///
/// It is found in the step of its first seed. From there it is carried step by step, and corrected
/// in each that has marks. A step without marks takes it from the nearest that has some.
std::vector<Draft> trackObject(const std::vector<Scan>& steps, const ObjectMarks& marks,
                               const Marks& background, Mode mode, History& history);

} // namespace eikonal::segmentation
