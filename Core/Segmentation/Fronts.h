#pragma once

#include "Core/Segmentation/Draft.h"
#include "Core/Segmentation/Marks.h"

namespace eikonal::segmentation {

/// An object in one scan: what was marked, and what was found.
struct Object {
  Label label;
  Marks seeds;
  const Draft& draft;
};

/// Gives the scan's own voxels their labels and times. Each object's front runs from its seeds
/// through its region, and once that is full on into the tissue around it, against fronts from the
/// background. A marked voxel keeps its label, and any other goes to the first front that comes.
Segmentation runFronts(const Scan& scan, const std::vector<Object>& objects,
                       const Marks& background, const SegmentationOptions& options);

} // namespace eikonal::segmentation
