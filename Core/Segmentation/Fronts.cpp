#include "Core/Segmentation/Fronts.h"

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/MarkedVoxels.h"
#include "Core/Segmentation/ObjectFront.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

using StopKind = SegmentationOptions::Stop;

void append(Arrivals& arrivals, Arrivals more) {
  if (arrivals.empty()) {
    arrivals.swap(more);
  }
  arrivals.insert(arrivals.end(), more.begin(), more.end());
}

/// All that the fronts have won. But for the marked voxels, each list is in the order of time.
struct AllArrivals {
  Arrivals filled; ///< The marked voxels, and then the others of the regions.
  Index marked = 0;
  Arrivals beyond;
};

AllArrivals compete(const Scan& scan, const std::vector<Object>& objects, const Marks& background,
                    const SegmentationOptions& options) {
  std::vector<bool> isTaken(scan.grid().voxelCount());
  AllArrivals all{markedVoxels(scan, objects, background, isTaken), 0, {}};
  all.marked = static_cast<Index>(all.filled.size());

  std::vector<ObjectFront> fronts;
  Arrivals inside;
  for (const Object& object : objects) {
    fronts.emplace_back(scan, object, static_cast<int>(fronts.size()), all.filled);
    append(inside, fronts.back().fillRegion());
  }
  keepFirstComers(inside, isTaken, scan.monitor());
  for (const ObjectFront& front : fronts) {
    front.dropCutOff(inside, isTaken);
  }
  append(all.filled, std::move(inside));

  for (const ObjectFront& front : fronts) {
    append(all.beyond, front.goBeyond(all.filled, background, options));
  }
  keepFirstComers(all.beyond, isTaken, scan.monitor());
  return all;
}

/// Calls `visit(arrival, isFilled)` for the marked voxels, and then for all others by their time.
template <typename Visit>
void forInOrder(const AllArrivals& all, Monitor& monitor, Visit visit) {
  std::size_t next = 0;
  forArrivals(all.filled, monitor, [&](const Arrival& arrival, Index place) {
    for (; place >= all.marked && next < all.beyond.size() && all.beyond[next].time < arrival.time;
         ++next) {
      visit(all.beyond[next], false);
    }
    visit(arrival, true);
  });
  forArrivals(all.beyond, monitor, [&](const Arrival& arrival, Index place) {
    if (static_cast<std::size_t>(place) >= next) {
      visit(arrival, false);
    }
  });
}

float worldTimeOf(const Arrival& arrival, const Scan& scan) {
  return static_cast<float>(arrival.time * scan.lengthUnit());
}

Buffer<float> timesOf(const AllArrivals& all, const Scan& scan) {
  float earliest = never<float>;
  float latest = -never<float>;
  forInOrder(all, scan.monitor(), [&](const Arrival& arrival, bool) {
    earliest = std::min(earliest, worldTimeOf(arrival, scan));
    latest = std::max(latest, worldTimeOf(arrival, scan));
  });
  const float ceiling =
      earliest > latest ? 0 : std::nextafter(latest + 0.01F * (latest - earliest), never<float>);
  Buffer<float> times(scan.grid().voxelCount());
  forVoxels({0, times.size()}, scan.monitor(),
            [&](Range part) { std::fill_n(&times[part.first], part.size(), ceiling); });
  for (const Arrivals* arrivals : {&all.filled, &all.beyond}) {
    forVoxels({0, static_cast<Index>(arrivals->size())}, scan.monitor(), [&](Range part) {
      std::for_each_n(arrivals->begin() + part.first, part.size(), [&](const Arrival& arrival) {
        times[arrival.voxel] = worldTimeOf(arrival, scan);
      });
    });
  }
  return times;
}

} // namespace

Segmentation runFronts(const Scan& scan, const std::vector<Object>& objects,
                       const Marks& background, const SegmentationOptions& options) {
  const AllArrivals all = compete(scan, objects, background, options);
  Segmentation result{timesOf(all, scan), std::vector<Front>(objects.size())};
  std::vector<Index> counts(objects.size());
  forInOrder(all, scan.monitor(), [&](const Arrival& arrival, bool) { ++counts[arrival.front]; });
  for (std::size_t n = 0; n < objects.size(); ++n) {
    result.fronts[n].label = objects[n].label;
    result.fronts[n].voxels.reserve(counts[n]);
  }

  Index place = 0;
  forInOrder(all, scan.monitor(), [&](const Arrival& arrival, bool isFilled) {
    Front& front = result.fronts[arrival.front];
    front.voxels.push_back(arrival.voxel);
    const bool isMarked = place < all.marked;
    const bool isBeforeStop = options.stop == StopKind::Auto ? isFilled
                              : options.stop == StopKind::Volume
                                  ? place < options.stopVoxels
                                  : worldTimeOf(arrival, scan) <= options.stopTime;
    front.marked += isMarked ? 1 : 0;
    front.stop += isMarked || isBeforeStop ? 1 : 0;
    ++place;
  });
  return result;
}

} // namespace eikonal::segmentation
