#include "Core/Segmentation/Mend.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Outline.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// The distance, up to `limit`, from where `share` crosses a half. It is negative above that.
Field signedDistances(const Window& window, const Field& share, double limit) {
  std::vector<Seed> boundary;
  window.forEach([&](Index cell, const Coordinates& at) {
    window.forNeighbours(cell, at, [&](Index neighbour, int axis) {
      if ((share[cell] > 0.5) != (share[neighbour] > 0.5)) {
        const double part = (share[cell] - 0.5) / (share[cell] - share[neighbour]);
        boundary.push_back(window.seedAt(cell, part * window.grid().spacing[axis]));
      }
    });
  });
  const Field distances =
      window.march(Field(window.size(), 1), boundary, {StopAt::Time, limit, 0, {}});
  return window.field([&](Index cell) {
    return std::min<float>(distances[cell], limit) * (share[cell] > 0.5 ? -1 : 1);
  });
}

Field timesFrom(const Window& window, const Coordinates& click, double depth, double radius) {
  const Field values = window.smoothed(window.values(), 0.05 * radius);
  const Field distances = window.distancesFrom(click);
  const double near = std::max(depth, 1.5 * window.scan().voxelLength());
  const Tissue tissue(
      valuesWhere(window, values, [&](Index cell) { return distances[cell] <= near; }));
  const Field speed =
      window.field([&](Index cell) { return 0.2F + 0.8F * tissue.likeness(values[cell], 4); });
  return window.march(speed, {window.seedAt(window.cellOf(click))});
}

/// Where a region has a clear outline, and the click looks like its inside, only more of that
/// tissue is missing. The result is negative in other tissue, and empty if there is no such
/// outline.
Field depthsInTissue(const Window& window, const Region& region, const Coordinates& click) {
  const std::optional<Outline> outline = clearOutlineOf(window.scan(), region);
  if (!outline) {
    return {};
  }
  const Field values = window.smoothed(window.values(), outline->sigma);
  if (outline->band.depth(values[window.cellOf(click)]) < 0.5) {
    return {};
  }
  return window.field([&](Index cell) { return outline->band.fringeDepth(values[cell]); });
}

} // namespace

double distanceToBoundary(const Scan& scan, const Region& region, const Coordinates& voxel) {
  const bool inside = region.contains(voxel);
  for (double reach = 4 * scan.voxelLength();; reach *= 2) {
    const Box near = Box::of(voxel).widened(reach, scan.grid());
    const bool isLast = near.voxelCount() == scan.grid().voxelCount() ||
                        (!inside && near.voxelCount() > region.box().voxelCount());
    double nearest = scan.distance({}, scan.grid().size);
    scan.forEach(isLast && !inside ? region.box() : near, [&](const Coordinates& at) {
      if (region.contains(at) != inside) {
        nearest = std::min(nearest, scan.distance(at, voxel));
      }
    });
    if (nearest <= reach || isLast) {
      return nearest;
    }
  }
}

void mend(const Scan& scan, Region& region, const Coordinates& click,
          const std::vector<Coordinates>& opposed) {
  const bool adds = !region.contains(click);
  const double depth = distanceToBoundary(scan, region, click) - 0.5;
  const double radius = scan.radiusOf(region.voxelCount());
  const double width = 0.25 * radius + 1.5 * depth;
  const double push = 2 * depth;

  const Window window(scan, click, 2.2 * width, width / 8);
  Field share = window.shareOf(region);
  if (!adds) {
    share = window.field([&](Index cell) { return 1 - share[cell]; });
  }
  const Field gap = signedDistances(window, share, push + width);
  const Field times = timesFrom(window, click, depth, radius);
  const Field depths = adds ? depthsInTissue(window, region, click) : Field{};

  Field level(window.size());
  window.forEach([&](Index cell, const Coordinates& at) {
    const double moved = push * std::exp(-0.5 * std::pow(times[cell] / width, 2));
    double margin = std::min(moved - gap[cell], moved - 0.1 * push);
    if (!depths.empty()) {
      margin = std::min<double>(margin, depths[cell]);
    }
    if (margin > -width / 4) {
      const Coordinates voxel = window.voxelOf(at);
      const double own = scan.distance(voxel, click);
      for (const Coordinates& other : opposed) {
        margin = std::min(margin, scan.distance(voxel, other) - own);
      }
    }
    level[cell] = static_cast<float>(margin);
  });
  window.paint(level, region, adds);
  region.set(click, adds);
}

} // namespace eikonal::segmentation
