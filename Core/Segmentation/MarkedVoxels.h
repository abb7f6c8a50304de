#pragma once

#include "Core/Segmentation/Arrivals.h"
#include "Core/Segmentation/Fronts.h"

namespace eikonal::segmentation {

/// Takes every marked voxel, and returns those of the objects. Where marks overlap, a clicked voxel
/// goes before a brushed one, and the background before an object.
Arrivals markedVoxels(const Scan& scan, const std::vector<Object>& objects, const Marks& background,
                      std::vector<bool>& isTaken);

} // namespace eikonal::segmentation
