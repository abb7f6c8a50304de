#include "Core/Segmentation/Fronts.h"

#include "Core/Grid/Corners.h"
#include "Core/Grid/Upwind.h"
#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/MarkedVoxels.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

using StopKind = SegmentationOptions::Stop;

/// One object's front.
class Run {
public:
  Run(const Scan& scan, const Object& object, int number, const Arrivals& marked)
      : scan_(scan), object_(object), number_(number) {
    std::copy_if(marked.begin(), marked.end(), std::back_inserter(sources_),
                 [&](const Arrival& arrival) { return arrival.front == number; });
    for (const Click& click : object.draft.clicks) {
      if (click.isMovable) {
        sources_.push_back({scan.grid().index(scan.grid().nearest(click.at)), 0, number});
        isUnmarked_ = true;
      }
    }
    Bounds bounds = object.draft.region.bounds();
    box_ = bounds.empty()
               ? Box{}
               : bounds
                     .widened(object.draft.region.lattice.grid.squeezed().largestSpacing() / 2,
                              scan.grid())
                     .voxels(scan.grid());
    if (object.draft.box) {
      box_ = intersection(box_, object.draft.box->voxels(scan.grid()));
    }
  }

  void fillRegion(Arrivals& arrivals) const {
    if (box_.empty()) {
      return;
    }
    const Lattice voxels = Lattice::of(scan_.grid(), box_);
    Field inside = object_.draft.region.shareOn(voxels);
    const Field values = scan_.valuesOn(voxels);
    std::transform(
        inside.begin(), inside.end(), values.begin(), inside.begin(),
        [](float share, float value) { return share > 0.5F && !std::isnan(value) ? 1.0F : 0.0F; });
    forSources([&](const Coordinates& at, float) { inside[box_.index(at)] = 1; });

    const Window window = windowOver(Bounds::of(box_));
    const Field share = resample(voxels, inside, window.lattice());
    Field speed = speedFor(window, share);
    std::transform(speed.begin(), speed.end(), share.begin(), speed.begin(),
                   [](float own, float part) { return part > 0 ? own : 0; });
    std::vector<Seed> seeds;
    forSources([&](const Coordinates& at, float time) {
      seeds.push_back(window.seedIn(window.lattice().cellAt(centreOf(at)), time));
    });
    Field times =
        resample(window.lattice(), window.march(std::move(speed), std::move(seeds)), voxels);
    std::transform(times.begin(), times.end(), inside.begin(), times.begin(),
                   [](float time, float isInside) { return isInside > 0 ? time : NAN; });
    add(box_, times, arrivals);
  }

  /// Gives back the voxels that walls or other fronts have cut off from the seeds.
  void dropCutOff(Arrivals& arrivals, std::vector<bool>& isTaken) const {
    if (isUnmarked_) {
      return;
    }
    Field won(box_.voxelCount());
    forArrivals(arrivals, scan_.monitor(), [&](const Arrival& arrival, Index) {
      if (arrival.front == number_) {
        won[box_.index(scan_.grid().coordinates(arrival.voxel))] = 1;
      }
    });
    std::vector<Index> sources;
    forSources(
        [&](const Coordinates& at, float) { won[sources.emplace_back(box_.index(at))] = 1; });
    keepConnected(Lattice::of(scan_.grid(), box_), won, sources);
    const auto isCutOff = [&](const Arrival& arrival) {
      const bool isLost =
          arrival.front == number_ && won[box_.index(scan_.grid().coordinates(arrival.voxel))] == 0;
      isTaken[arrival.voxel] = !isLost;
      return isLost;
    };
    arrivals.erase(std::remove_if(arrivals.begin(), arrivals.end(), isCutOff), arrivals.end());
  }

  /// Goes on until the stop is passed by the full growth. Other objects are walls.
  void goBeyond(const Arrivals& filled, const Marks& background, const SegmentationOptions& options,
                Arrivals& arrivals) const {
    Box own;
    double count = 0;
    float start = -never<float>;
    forArrivals(filled, scan_.monitor(), [&](const Arrival& arrival, Index) {
      if (arrival.front == number_) {
        if (const Coordinates at = scan_.grid().coordinates(arrival.voxel); !box_.contains(at)) {
          own = hull(own, boxOf(at));
        }
        ++count;
        start = std::max(start, arrival.time);
      }
    });
    if (count == 0) {
      return;
    }
    const double least =
        options.stop == StopKind::Volume
            ? std::max(count,
                       static_cast<double>(std::min(options.stopVoxels, scan_.grid().voxelCount())))
            : count;
    const double stopTime =
        options.stop == StopKind::Time ? options.stopTime / scan_.lengthUnit() - start : 0;
    for (double margin = scan_.radiusOf(least) + scan_.voxelLength();; margin *= 2) {
      const Window window = windowOver(Bounds::of(hull(own, box_)).widened(margin, scan_.grid()));
      Field times = timesBeyond(window, filled, background);
      const float escape = window.timeOfEscape(times);
      const Field reached =
          window.sample(times, [&](Index cell) { return times[cell] > 0 && times[cell] < escape; });
      const double perCell = scan_.voxelsPerCell(window.lattice());
      const auto byStop = static_cast<double>(std::count_if(
          reached.begin(), reached.end(), [&](float time) { return time <= stopTime; }));
      // The object itself is to spare, since cells count voxels only roughly.
      const double wanted =
          Front::fullGrowth * (least / perCell + byStop) / static_cast<double>(reached.size());
      if (wanted <= 1 || std::isinf(escape)) {
        const float last = quantile(reached, std::min(wanted, 1.0));
        const Box cells =
            window.lattice().boxWhere([&](Index cell) { return times[cell] <= last; });
        const Box box = window.lattice().boundsOf(cells).voxels(scan_.grid());
        addBeyond(box, resample(window.lattice(), times, Lattice::of(scan_.grid(), box)), start,
                  last, filled, arrivals);
        return;
      }
    }
  }

private:
  template <typename Visit>
  void forSources(Visit visit) const {
    forArrivals(sources_, scan_.monitor(), [&](const Arrival& source, Index) {
      if (const Coordinates at = scan_.grid().coordinates(source.voxel); box_.contains(at)) {
        visit(at, source.time);
      }
    });
  }

  Window windowOver(const Bounds& bounds) const {
    return {scan_, Lattice::finest(scan_.grid(), bounds, scan_.constants().fineWindowCells())};
  }

  static Field speedFor(const Window& window, const Field& share) {
    const Field values = window.smoothed(window.values(), window.constants().scanSmoothing);
    const Field sample = window.sample(values, [&](Index cell) { return share[cell] > 0; });
    return speedIn(window, Tissue(sample, window.constants()), values);
  }

  void add(const Box& box, const Field& times, Arrivals& arrivals) const {
    scan_.forVoxelsOf(box, times, [&](Index voxel, float time) {
      if (!std::isnan(time)) {
        arrivals.push_back({voxel, time, number_});
      }
    });
  }

  /// The voxels that are reached within `span` of the start, and not through a wall: one that is
  /// thinner than a cell does not stop a front.
  void addBeyond(const Box& box, Field times, float start, float span, const Arrivals& filled,
                 Arrivals& arrivals) const {
    const Lattice voxels = Lattice::of(scan_.grid(), box);
    Field isReached = scan_.valuesOn(voxels);
    const bool hasWalls =
        std::any_of(isReached.begin(), isReached.end(), [](float x) { return std::isnan(x); });
    std::transform(
        times.begin(), times.end(), isReached.begin(), isReached.begin(),
        [&](float time, float value) { return time <= span && !std::isnan(value) ? 1.0F : 0.0F; });
    if (hasWalls) {
      std::vector<Index> own;
      forArrivals(filled, scan_.monitor(), [&](const Arrival& arrival, Index) {
        if (const Coordinates at = scan_.grid().coordinates(arrival.voxel);
            arrival.front == number_ && box.contains(at)) {
          own.push_back(box.index(at));
        }
      });
      keepConnected(voxels, isReached, own);
    }
    const float next = std::nextafter(start, never<float>);
    std::transform(times.begin(), times.end(), isReached.begin(), times.begin(),
                   [&](float time, float reached) {
                     return reached > 0 ? std::max(start + time, next) : NAN;
                   });
    add(box, times, arrivals);
  }

  /// From the rim of what was filled, and 0 within it.
  Field timesBeyond(const Window& window, const Arrivals& filled, const Marks& background) const {
    const Lattice& lattice = window.lattice();
    const Bounds bounds = lattice.bounds();
    const auto part = static_cast<float>(1 / scan_.voxelsPerCell(lattice));
    Field own(window.size());
    Field others(window.size());
    forArrivals(filled, scan_.monitor(), [&](const Arrival& arrival, Index) {
      if (const Position at = centreOf(scan_.grid().coordinates(arrival.voxel));
          bounds.contains(at)) {
        (arrival.front == number_ ? own : others)[lattice.cellAt(at)] += part;
      }
    });
    const float full = std::min(*std::max_element(own.begin(), own.end()), 1.0F);
    own = window.field([&](Index cell) { return own[cell] > full / 2; });
    Field speed = speedFor(window, own);
    std::transform(speed.begin(), speed.end(), others.begin(), speed.begin(),
                   [](float open, float taken) { return taken > 0.5F ? 0 : open; });

    std::vector<Seed> rim;
    lattice.forCrossings(own,
                         [&](Index inside, Index, int) { rim.push_back(window.seedIn(inside)); });
    std::vector<Seed> opposed;
    for (const Mark& mark : background) {
      if (bounds.contains(mark.point)) {
        opposed.push_back(window.seedIn(lattice.cellAt(centreOf(mark.voxel)), -mark.radius));
      }
    }
    const Field times = window.march(speed, std::move(rim));
    std::transform(speed.begin(), speed.end(), own.begin(), speed.begin(),
                   [](float open, float taken) { return taken > 0 ? 0 : open; });
    const Field rival = window.march(std::move(speed), std::move(opposed));
    return window.field([&](Index cell) {
      return own[cell] > 0 ? 0 : times[cell] < rival[cell] ? times[cell] : never<float>;
    });
  }

  const Scan& scan_;
  const Object& object_;
  int number_;
  Arrivals sources_;
  bool isUnmarked_ = false; ///< Whether a part was found from a box, or from another step.
  Box box_;                 ///< Around the region.
};

} // namespace

Segmentation runFronts(const Scan& scan, const std::vector<Object>& objects,
                       const Marks& background, const SegmentationOptions& options) {
  Monitor& monitor = scan.monitor();
  std::vector<bool> isTaken(scan.grid().voxelCount());
  Arrivals arrivals = markedVoxels(scan, objects, background, isTaken);
  const auto marked = static_cast<Index>(arrivals.size());

  std::vector<Run> runs;
  Arrivals more;
  for (const Object& object : objects) {
    runs.emplace_back(scan, object, static_cast<int>(runs.size()), arrivals).fillRegion(more);
  }
  keepFirstComers(more, isTaken, monitor);
  for (const Run& run : runs) {
    run.dropCutOff(more, isTaken);
  }
  arrivals.insert(arrivals.end(), more.begin(), more.end());
  const auto filled = static_cast<Index>(arrivals.size());

  more.clear();
  for (const Run& run : runs) {
    run.goBeyond(arrivals, background, options, more);
  }
  keepFirstComers(more, isTaken, monitor);

  Segmentation result{Buffer<float>(scan.grid().voxelCount()), {}};
  for (const Object& object : objects) {
    result.fronts.push_back({object.label, {}, 0, 0});
  }
  if (options.stop == StopKind::Auto) {
    forArrivals(arrivals, monitor,
                [&](auto& arrival, Index) { ++result.fronts[arrival.front].stop; });
  }
  arrivals.insert(arrivals.end(), more.begin(), more.end());
  more = {};
  const auto isEarlier = [](const Arrival& a, const Arrival& b) { return a.time < b.time; };
  std::inplace_merge(arrivals.begin() + marked, arrivals.begin() + filled, arrivals.end(),
                     isEarlier);

  const auto inWorld = [&](const Arrival& arrival) {
    return static_cast<float>(arrival.time * scan.lengthUnit());
  };
  const auto [earliest, latest] = std::minmax_element(arrivals.begin(), arrivals.end(), isEarlier);
  const float ceiling =
      arrivals.empty()
          ? 0
          : std::nextafter(inWorld(*latest) + 0.01F * (inWorld(*latest) - inWorld(*earliest)),
                           never<float>);
  forVoxels({0, result.times.size()}, monitor,
            [&](Range part) { std::fill_n(&result.times[part.first], part.size(), ceiling); });
  forArrivals(arrivals, monitor, [&](const Arrival& arrival, Index place) {
    Front& front = result.fronts[arrival.front];
    front.voxels.push_back(arrival.voxel);
    front.marked += place < marked ? 1 : 0;
    result.times[arrival.voxel] = inWorld(arrival);
    if (options.stop != StopKind::Auto &&
        (place < marked ||
         (options.stop == StopKind::Volume ? place < options.stopVoxels
                                           : inWorld(arrival) <= options.stopTime))) {
      ++front.stop;
    }
  });
  return result;
}

} // namespace eikonal::segmentation
