#pragma once

#include "Core/Segmentation/Draft.h"

namespace eikonal::segmentation {

/// The vessel that joins each click to the next: the tissue in which fronts from both ends run
/// against each other. Past the ends and in side branches they run together. Throws Error if walls
/// part two ends.
Region findVessel(const Scan& scan, const std::vector<Click>& ends);

} // namespace eikonal::segmentation
