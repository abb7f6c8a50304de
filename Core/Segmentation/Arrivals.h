#pragma once

#include "Core/Segmentation/Scan.h"

#include <cstring>
#include <vector>

namespace eikonal::segmentation {

/// A front's coming to a voxel.
struct Arrival {
  Index voxel = 0;
  float time = 0;
  int front = 0;
};

using Arrivals = std::vector<Arrival, LargePages<Arrival>>;

/// Calls `visit(arrival, place)` for each, and offers the chance to abort on the way.
template <typename Visit>
void forArrivals(const Arrivals& arrivals, Monitor& monitor, Visit visit) {
  for (std::size_t place = 0; place < arrivals.size(); ++place) {
    if (place % 65536 == 0) {
      monitor.poll();
    }
    visit(arrivals[place], static_cast<Index>(place));
  }
}

/// An integer that sorts as the float does.
inline std::uint32_t sortKeyOf(float time) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &time, sizeof bits);
  return (bits >> 31) != 0 ? ~bits : bits | 1U << 31;
}

struct Selection {
  Arrivals arrivals; ///< In the order of the voxels.
  bool hadWalls = false;
};

/// A front's arrivals at those voxels of a box that have a time, and are not walls. `timesOn` gives
/// the times of a few slices of the box, or NaN. Several threads may call it at once.
Selection selectVoxels(const Scan& scan, const Box& box, int front,
                       const std::function<Field(const Lattice& voxels)>& timesOn);

/// Sorts the arrivals by time, and keeps the first at each voxel that is not yet taken. Equal times
/// keep their order.
void keepFirstComers(Arrivals& arrivals, std::vector<bool>& isTaken, Monitor& monitor);

} // namespace eikonal::segmentation
