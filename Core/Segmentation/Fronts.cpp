#include "Core/Segmentation/Fronts.h"

#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/Arrivals.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

using StopKind = SegmentationOptions::Stop;

/// 1 in the region's tissue, and a fifth of that in what is least like it.
Field speedFor(const Window& window, const Region& region) {
  const Field values = window.smoothed(window.values(), 0.7);
  const Field share = window.shareOf(region);
  const Tissue tissue(valuesWhere(window, values, [&](Index cell) { return share[cell] > 0; }));
  return window.field([&](Index cell) { return 0.2F + 0.8F * tissue.likeness(values[cell], 3); });
}

/// One object's front.
class Run {
public:
  Run(const Scan& scan, const Object& object, int number)
      : scan_(scan), object_(object), number_(number) {}

  void fillRegion(Arrivals& arrivals) {
    const Window window(scan_, object_.region.box());
    Field speed = speedFor(window, object_.region);
    window.forEach([&](Index cell, const Coordinates& at) {
      speed[cell] = object_.region.contains(window.voxelOf(at)) ? speed[cell] : 0;
    });
    const Marks& marks = object_.marks;
    filled_.reserve(object_.region.box());
    open_.reserve(object_.region.box());
    std::vector<Seed> seeds;
    for (std::size_t n = 0; n < marks.seeds.size(); ++n) {
      seeds.push_back(window.seedAt(window.cellOf(marks.seeds[n]), marks.startTimes[n]));
      open_.set(marks.seeds[n], true);
    }
    const Field times = window.march(std::move(speed), std::move(seeds));
    window.forEach([&](Index cell, const Coordinates& at) {
      if (times[cell] < never<float>) {
        arrivals.push_back({scan_.grid().index(window.voxelOf(at)), times[cell], number_});
      }
    });
  }

  /// Takes the voxel, unless other fronts have cut off the way to it. Arrivals come earliest first.
  bool take(const Arrival& arrival) {
    const Coordinates voxel = scan_.grid().coordinates(arrival.voxel);
    if (!open_.contains(voxel)) {
      return false;
    }
    filled_.set(voxel, true);
    timeFilled_ = arrival.time;
    for (int axis = 0; axis < axes; ++axis) {
      for (const Index step : {-1, 1}) {
        Coordinates next = voxel;
        next[axis] += step;
        if (object_.region.contains(next)) {
          open_.set(next, true);
        }
      }
    }
    return true;
  }

  /// Goes on until the stop is passed by the full growth. Voxels with a time in `taken` are walls.
  void goBeyond(View<const float> taken, const Voxels& background,
                const SegmentationOptions& options, Arrivals& arrivals) const {
    if (filled_.voxelCount() == 0) {
      return;
    }
    const Index least = options.stop == StopKind::Volume
                            ? std::min(options.stopVoxels, scan_.grid().voxelCount())
                            : filled_.voxelCount();
    const double stopTime = options.stopTime / scan_.lengthUnit() - timeFilled_;
    const double filledRadius = scan_.radiusOf(filled_.voxelCount());
    double margin = std::max(scan_.radiusOf(least) * 1.8 - filledRadius, 2 * scan_.voxelLength());
    for (;; margin *= 1.7) {
      const Window window(scan_, filled_.box().widened(margin, scan_.grid()));
      const Field times = timesBeyond(window, taken, background);
      const float escape = window.timeOfEscape(times);
      Arrivals found;
      Index atStop = least;
      window.forEach([&](Index cell, const Coordinates& at) {
        if (times[cell] > 0 && times[cell] < escape) {
          found.push_back(
              {scan_.grid().index(window.voxelOf(at)), timeFilled_ + times[cell], number_});
          atStop += options.stop == StopKind::Time && times[cell] <= stopTime ? 1 : 0;
        }
      });
      const auto reached = static_cast<double>(filled_.voxelCount() + found.size());
      if (std::isinf(escape) || reached >= Front::fullGrowth * static_cast<double>(atStop)) {
        arrivals.insert(arrivals.end(), found.begin(), found.end());
        return;
      }
    }
  }

private:
  /// From the rim of what was filled.
  Field timesBeyond(const Window& window, View<const float> taken, const Voxels& background) const {
    Field speed = speedFor(window, filled_);
    const Field share = window.shareOf(filled_);
    std::vector<Seed> seeds;
    window.forEach([&](Index cell, const Coordinates& at) {
      bool isRim = false;
      if (share[cell] > 0) {
        window.forNeighbours(cell, at, [&](Index next, int) { isRim = isRim || share[next] == 0; });
      }
      if (isRim) {
        seeds.push_back(window.seedAt(cell));
      } else if (taken[scan_.grid().index(window.voxelOf(at))] < never<float>) {
        speed[cell] = 0;
      }
    });
    for (const Coordinates& at : background) {
      if (window.contains(at)) {
        seeds.push_back(window.seedAt(window.cellOf(at), 0, 2));
      }
    }
    return window.compete(std::move(speed), std::move(seeds));
  }

  const Scan& scan_;
  const Object& object_;
  int number_;
  Region filled_;
  Region open_; ///< The seeds, and the voxels beside those that are filled.
  float timeFilled_ = -never<float>;
};

/// Deals the arrivals out to their fronts, and counts those before the stop.
void deal(const Arrivals& arrivals, const SegmentationOptions& options, Monitor& monitor,
          std::vector<Front>& fronts) {
  forArrivals(arrivals, monitor, [&](const Arrival& arrival, Index place) {
    Front& front = fronts[arrival.front];
    front.voxels.push_back(arrival.voxel);
    if ((options.stop == StopKind::Volume && place < options.stopVoxels) ||
        (options.stop == StopKind::Time && arrival.time <= options.stopTime)) {
      ++front.stop;
    }
  });
}

} // namespace

Segmentation runFronts(const Scan& scan, const std::vector<Object>& objects,
                       const Voxels& background, const SegmentationOptions& options) {
  Monitor& monitor = scan.monitor();
  Segmentation result{Buffer<float>(scan.grid().voxelCount()), {}};
  const View<float> times = result.times;
  forVoxels({0, times.size()}, monitor,
            [&](Range part) { std::fill_n(&times[part.first], part.size(), never<float>); });

  std::vector<Run> runs;
  Arrivals arrivals;
  for (const Object& object : objects) {
    result.fronts.push_back({object.marks.label, {}, 0});
    runs.emplace_back(scan, object, static_cast<int>(runs.size())).fillRegion(arrivals);
  }
  keepFirstComers(arrivals, scan.lengthUnit(), times, monitor,
                  [&](const Arrival& arrival) { return runs[arrival.front].take(arrival); });
  if (options.stop == StopKind::Auto) {
    forArrivals(arrivals, monitor,
                [&](auto& arrival, Index) { ++result.fronts[arrival.front].stop; });
  }

  Arrivals beyond;
  for (const Run& run : runs) {
    run.goBeyond(times, background, options, beyond);
  }
  keepFirstComers(beyond, scan.lengthUnit(), times, monitor);
  arrivals.insert(arrivals.end(), beyond.begin(), beyond.end());
  sortByTime(arrivals, monitor);
  deal(arrivals, options, monitor, result.fronts);

  const float latest = arrivals.back().time;
  const float ceiling =
      std::nextafter(latest + 0.01F * (latest - arrivals.front().time), never<float>);
  forVoxels({0, times.size()}, monitor, [&](Range part) {
    std::replace(&times[part.first], times.begin() + part.last, never<float>, ceiling);
  });
  return result;
}

} // namespace eikonal::segmentation
