#pragma once

#include "Core/Segmentation/Constants.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::segmentation {

/// `segmentSeries` with other constants, as a fit needs it.
std::vector<Segmentation> segmentWith(const Constants& constants,
                                      const SegmentationProblem& problem,
                                      const SegmentationOptions& options);

} // namespace eikonal::segmentation
