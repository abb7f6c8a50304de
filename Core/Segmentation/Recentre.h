#pragma once

#include "Core/Segmentation/Blob.h"

namespace eikonal::segmentation {

/// The blob of a seed that may lie far from its object's middle.
///
/// Near a rim, a blob is small and leans away from the rim. So the search is repeated from where it
/// leans to. A blob found there replaces the seed's own only if it is much better.
Region findCentredBlob(const Scan& scan, const Coordinates& seed);

} // namespace eikonal::segmentation
