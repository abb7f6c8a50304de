#pragma once

#include "Core/Segmentation/Marks.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::segmentation {

/// An object's marks, and the voxels that were found for it.
struct Object {
  Marks marks;
  Region region;
};

/// Runs each object's front on the scan's own voxels: from the seeds through its region, and once
/// that is full on into the tissue around it, against fronts from the background. A voxel goes to
/// the first front that comes. Parts of a region that no seed is joined to are left out.
Segmentation runFronts(const Scan& scan, const std::vector<Object>& objects,
                       const Voxels& background, const SegmentationOptions& options);

} // namespace eikonal::segmentation
