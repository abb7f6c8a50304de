#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Monitor.h"

#include <functional>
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

/// Equal times keep their order.
void sortByTime(Arrivals& arrivals, Monitor& monitor);

/// Keeps the first arrival at each voxel whose time is still infinite, and gives the voxel its
/// time, multiplied by `unit`. If `takes` is given, an arrival that it turns down does not count.
void keepFirstComers(Arrivals& arrivals, double unit, View<float> times, Monitor& monitor,
                     const std::function<bool(const Arrival&)>& takes = {});

} // namespace eikonal::segmentation
