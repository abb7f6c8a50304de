#include "Core/Segmentation/ObjectFront.h"

#include "Core/Segmentation/FloodFill.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

using StopKind = SegmentationOptions::Stop;

/// The speed of the tissue in the cells whose share is over a half.
Field speedFor(const Window& window, const Field& share) {
  const Field values = window.smoothed(window.values(), window.constants().scanSmoothing);
  const Field sample = window.sample(values, [&](Index cell) { return share[cell] > 0.5F; });
  return speedIn(window, Tissue(sample, window.constants()), values);
}

} // namespace

ObjectFront::ObjectFront(const Scan& scan, const Object& object, int number, const Arrivals& marked)
    : scan_(scan), region_(object.draft.region), number_(number) {
  std::copy_if(marked.begin(), marked.end(), std::back_inserter(sources_),
               [&](const Arrival& arrival) { return arrival.front == number; });
  for (const Click& click : object.draft.clicks) {
    if (click.isMovable) {
      sources_.push_back({scan.grid().index(scan.grid().nearest(click.at)), 0, number});
      isUnmarked_ = true;
    }
  }
  if (const Bounds bounds = region_.bounds(); !bounds.empty()) {
    const double halfCell = region_.lattice.grid.squeezed().largestSpacing() / 2;
    box_ = bounds.widened(halfCell, scan.grid()).voxels(scan.grid());
  }
  if (object.draft.box) {
    box_ = intersection(box_, object.draft.box->voxels(scan.grid()));
  }
}

template <typename Visit>
void ObjectFront::forOwn(const Arrivals& arrivals, const Box& box, Visit visit) const {
  forArrivals(arrivals, scan_.monitor(), [&](const Arrival& arrival, Index) {
    if (arrival.front == number_) {
      if (const Coordinates at = scan_.grid().coordinates(arrival.voxel); box.contains(at)) {
        visit(at, arrival.time);
      }
    }
  });
}

template <typename Drop>
void ObjectFront::dropUnconnected(Arrivals& arrivals, const Arrivals& sources, const Box& box,
                                  Drop onDrop) const {
  FloodFill fill(Lattice::of(scan_.grid(), box));
  forOwn(arrivals, box, [&](const Coordinates& at, float) { fill.open(box.index(at)); });
  forOwn(sources, box, [&](const Coordinates& at, float) {
    fill.open(box.index(at));
    fill.fillFrom(box.index(at));
  });
  const auto isDropped = [&](const Arrival& arrival) {
    const bool isLost = arrival.front == number_ &&
                        !fill.isFilled(box.index(scan_.grid().coordinates(arrival.voxel)));
    if (isLost) {
      onDrop(arrival.voxel);
    }
    return isLost;
  };
  arrivals.erase(std::remove_if(arrivals.begin(), arrivals.end(), isDropped), arrivals.end());
}

Arrivals ObjectFront::fillRegion() const {
  if (box_.empty()) {
    return {};
  }
  const Window window(scan_, region_.lattice);
  Field share = region_.share;
  Starts starts;
  forOwn(sources_, box_, [&](const Coordinates& at, float time) {
    starts.push_back({region_.lattice.cellAt(centreOf(at)), time});
    share[starts.back().voxel] = 1;
  });
  Field speed = speedFor(window, share);
  std::transform(speed.begin(), speed.end(), share.begin(), speed.begin(),
                 [](float own, float part) { return part > 0.5F ? own : 0; });
  const Field times = window.march(std::move(speed), std::move(starts));
  const auto timesOn = [&](const Lattice& voxels) {
    const Field inside = region_.shareOn(voxels);
    Field own = resample(region_.lattice, times, voxels);
    std::transform(own.begin(), own.end(), inside.begin(), own.begin(),
                   [](float time, float part) { return part > 0.5F ? time : NAN; });
    return own;
  };
  return selectVoxels(scan_, box_, number_, timesOn).arrivals;
}

void ObjectFront::dropCutOff(Arrivals& arrivals, std::vector<bool>& isTaken) const {
  if (!isUnmarked_) {
    dropUnconnected(arrivals, sources_, box_, [&](Index voxel) { isTaken[voxel] = false; });
  }
}

Arrivals ObjectFront::goBeyond(const Arrivals& filled, const Marks& background,
                               const SegmentationOptions& options) const {
  double count = 0;
  float start = -never<float>;
  forArrivals(filled, scan_.monitor(), [&](const Arrival& arrival, Index) {
    if (arrival.front == number_) {
      ++count;
      start = std::max(start, arrival.time);
    }
  });
  if (count == 0) {
    return {};
  }
  Box own = box_;
  forOwn(sources_, Box::of(scan_.grid()),
         [&](const Coordinates& at, float) { own = hull(own, boxOf(at)); });
  const auto stopVoxels =
      static_cast<double>(std::min(options.stopVoxels, scan_.grid().voxelCount()));
  const double least = options.stop == StopKind::Volume ? std::max(count, stopVoxels) : count;
  const double stopTime =
      options.stop == StopKind::Time ? options.stopTime / scan_.lengthUnit() - start : 0;
  for (double margin = scan_.radiusOf(least) + scan_.voxelLength();; margin *= 2) {
    const Lattice lattice =
        Lattice::finest(scan_.grid(), Bounds::of(own).widened(margin, scan_.grid()),
                        scan_.constants().fineWindowCells());
    const Window window(scan_, lattice);
    const Field times = timesBeyond(window, filled, background);
    const float escape = window.timeOfEscape(times);
    const Field reached =
        window.sample(times, [&](Index cell) { return times[cell] > 0 && times[cell] < escape; });
    const auto byStop = static_cast<double>(std::count_if(
        reached.begin(), reached.end(), [&](float time) { return time <= stopTime; }));
    // The object itself is to spare, since cells count voxels only roughly.
    const double wanted = Front::fullGrowth * (least / scan_.voxelsPerCell(lattice) + byStop) /
                          static_cast<double>(reached.size());
    if (wanted > 1 && !std::isinf(escape)) {
      continue;
    }

    const float span = quantile(reached, std::min(wanted, 1.0));
    const Box cells = lattice.boxWhere([&](Index cell) { return times[cell] <= span; });
    const Box box = lattice.boundsOf(cells).voxels(scan_.grid());
    Selection beyond = selectVoxels(scan_, box, number_, [&](const Lattice& voxels) {
      Field found = resample(lattice, times, voxels);
      std::transform(found.begin(), found.end(), found.begin(),
                     [=, next = std::nextafter(start, never<float>)](float time) {
                       return time <= span ? std::max(start + time, next) : NAN;
                     });
      return found;
    });
    // A wall that is thinner than a cell has not stopped the front.
    if (beyond.hadWalls) {
      dropUnconnected(beyond.arrivals, filled, box, [](Index) {});
    }
    return std::move(beyond.arrivals);
  }
}

Field ObjectFront::timesBeyond(const Window& window, const Arrivals& filled,
                               const Marks& background) const {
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

  Starts rim;
  lattice.forCrossings(own, [&](Index inside, Index, int) { rim.push_back({inside}); });
  Starts opposed;
  for (const Mark& mark : background) {
    if (bounds.contains(mark.point)) {
      opposed.push_back({lattice.cellAt(centreOf(mark.voxel)), static_cast<float>(-mark.radius)});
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

} // namespace eikonal::segmentation
