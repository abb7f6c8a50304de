#pragma once

#include "Core/Segmentation/Tissue.h"

#include <optional>

namespace eikonal::segmentation {

/// A region's tissue against its surroundings.
struct Outline {
  Tissue tissue;
  Band band;
  double sigma = 0; ///< The smoothing under which the band holds.
  double gaps = 0;  ///< The share of the surroundings that lies in the band too.

  /// Half the band's width, in spreads of the tissue.
  double contrast() const { return band.halfWidth() / tissue.spread; }
};

/// The region's outline, if values alone tell it from most of what lies around it.
std::optional<Outline> clearOutlineOf(const Scan& scan, const Region& region);

} // namespace eikonal::segmentation
