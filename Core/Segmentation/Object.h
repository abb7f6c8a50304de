#pragma once

#include "Core/Segmentation/Marks.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::segmentation {

/// The voxels of one object. They include all its seeds, and none of the background's.
///
/// The first seed finds the object. The other clicks are then played through as they were made:
/// each one that lies on the wrong side of the boundary mends it. So a new click changes the result
/// near itself, and leaves the rest as the user saw it.
Region findObject(const Scan& scan, const Voxels& seeds, const Voxels& background,
                  SegmentationOptions::Mode mode);

} // namespace eikonal::segmentation
