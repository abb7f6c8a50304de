#pragma once

#include "Core/Segmentation/Scan.h"

namespace eikonal::segmentation {

struct Blob {
  Region region; ///< It holds the start.
  Coordinates start{};
  double radius = 0;
  double score = 0; ///< How well the scan bears out its boundary. At most 1.
};

/// The compact object around a seed, whose boundary may have gaps.
///
/// Fronts run from the seed at every scale, each at a speed learned at that scale. Inside an
/// object, the scan's gradient points anywhere. On its boundary the gradient points along the
/// front's normal, however faint it is. The stop is where that holds best, less a toll for the
/// edges that the front crossed to get there.
Blob findBlob(const Scan& scan, const Coordinates& seed);

} // namespace eikonal::segmentation
