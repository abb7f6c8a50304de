#pragma once

#include "Core/Segmentation/Candidates.h"
#include "Core/Segmentation/Region.h"

namespace eikonal::segmentation {

/// The voxels of the click's value that are joined to it, if a step far above the noise bounds
/// them, as in a drawing or a label map. There are none if what was `found` is a tissue of its own.
///
/// The vote expects an object of some size within the scan. This needs neither, and so finds a
/// speck, a thread or half of the scan.
std::optional<Region> connectedThreshold(const Scan& scan, const Prompt& prompt,
                                         const Region& found);

} // namespace eikonal::segmentation
