#pragma once

#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

/// How far a voxel lies from the nearest one on the other side of the region's boundary.
double distanceToBoundary(const Scan& scan, const Region& region, const Coordinates& voxel);

/// Moves the boundary past a click that lies on its wrong side.
///
/// People click in the middle of an error, so the boundary moves twice the click's distance. The
/// push fades with the arrival time of a front from the click, which keeps it to the click's own
/// tissue. Voxels that are nearer to one of the `opposed` clicks stay as they are.
void mend(const Scan& scan, Region& region, const Coordinates& click,
          const std::vector<Coordinates>& opposed);

} // namespace eikonal::segmentation
