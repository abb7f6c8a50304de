#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Monitor.h"

#include <cstring>
#include <vector>

namespace eikonal::segmentation {

/// A front's coming to a voxel.
struct Arrival {
  Index voxel = 0;
  float time = 0;
  int front = 0;
};

using Arrivals = std::vector<Arrival>;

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

/// Sorts the arrivals by time, and keeps the first at each voxel that is not yet taken. Equal times
/// keep their order.
void keepFirstComers(Arrivals& arrivals, std::vector<bool>& isTaken, Monitor& monitor);

} // namespace eikonal::segmentation
