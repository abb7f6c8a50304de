#pragma once

#include "Core/Segmentation/Candidates.h"
#include "Core/Segmentation/Region.h"

namespace eikonal::segmentation {

/// The region with all of the long or hollow structure that it is a piece of, if that has a clear
/// outline. No window around a click holds such a structure at a scale that shows its walls.
Region extended(const Scan& scan, const Prompt& prompt, Region region);

} // namespace eikonal::segmentation
