#pragma once

#include "Core/Segmentation/Region.h"

#include <optional>

namespace eikonal::segmentation {

/// Where each position of one step lies in another: it is scaled along each axis, and then shifted.
struct Motion {
  Position scale{1, 1, 1};
  Position shift{};

  Position moved(const Position& position) const;
  Lattice moved(const Lattice& lattice) const;
  Region moved(const Region& region) const { return {moved(region.lattice), region.share}; }

  Motion inverse() const;
  Motion then(const Motion& next) const;
};

/// Registers a region of one step, with its rim, to another step: from the `guess` on, Gauss-Newton
/// steps raise the correlation of the values. There is no motion if the best match shows less than
/// half of the region's contrast.
std::optional<Motion> motionOf(const Region& region, const Scan& from, const Scan& to,
                               const Motion& guess = {});

} // namespace eikonal::segmentation
