#pragma once

#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

/// The vessel between two voxels: the tissue in which fronts from both ends run against each
/// other. Past the ends and in side branches they run together. Throws Error if walls part the
/// ends.
Region findVessel(const Scan& scan, const Coordinates& from, const Coordinates& to);

} // namespace eikonal::segmentation
