#include "Core/Segmentation/Follow.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <numeric>

namespace eikonal::segmentation {
namespace {

/// The blob's tissue against its surroundings.
struct Outline {
  Band band;
  double sigma = 0;    ///< The smoothing under which the band holds.
  double contrast = 0; ///< The band's half width, in spreads of the tissue.
  double gaps = 0;     ///< The share of the surroundings that lies in the band.
};

Outline outlineOf(const Scan& scan, const Coordinates& seed, const Region& blob, double radius,
                  double sigma) {
  const Window window(scan, blob.box().widened(radius, scan.grid()), radius / 24);
  const Field values = window.smoothed(window.values(), sigma);
  const Field share = window.shareOf(blob);
  const Field depth = window.smoothed(share, 0.25 * radius);
  const float core =
      quantile(valuesWhere(window, depth, [&](Index cell) { return share[cell] > 0; }), 0.6);
  const Tissue tissue(valuesWhere(window, values, [&](Index cell) { return depth[cell] >= core; }));
  const Field around = valuesWhere(window, values, [&](Index cell) {
    return share[cell] == 0 && depth[cell] > 0.01 && depth[cell] < 0.2;
  });
  const Band band(tissue, around);
  const auto alike =
      std::count_if(around.begin(), around.end(), [&](float v) { return band.depth(v) > 0; });
  return {band, sigma, band.halfWidth() / tissue.spread,
          static_cast<double>(alike) / std::max<double>(around.size(), 1)};
}

/// The first time from which half as long again adds little volume, or nothing before the escape.
std::optional<float> timeOfStall(const Field& times, float escape, Index leastCells) {
  constexpr float step = 1.0844718F; // Five steps make one and a half.
  constexpr int span = 5;
  std::vector<Index> reached(400);
  for (const float time : times) {
    if (time < never<float>) {
      ++reached[std::min<std::size_t>(std::ceil(std::log(std::max(time, 1.0F)) / std::log(step)),
                                      reached.size() - 1)];
    }
  }
  std::partial_sum(reached.begin(), reached.end(), reached.begin());
  std::optional<float> stall;
  double least = 1.1;
  for (std::size_t n = 0; n + span < reached.size(); ++n) {
    const float later = std::pow(step, n + span);
    if (later >= escape) {
      break;
    }
    const double growth = static_cast<double>(reached[n + span]) / reached[n];
    if (reached[n] >= leastCells && growth < least) {
      least = growth;
      stall = later;
    } else if (stall && growth > 1.1) {
      break;
    }
  }
  return stall;
}

} // namespace

std::optional<Region> follow(const Scan& scan, const Coordinates& seed, const Region& blob) {
  const double radius = scan.radiusOf(blob.voxelCount());
  Outline outline = outlineOf(scan, seed, blob, radius, 0);
  if (outline.contrast < 4 || std::isinf(outline.contrast)) {
    outline = outlineOf(scan, seed, blob, radius, std::max(0.6, radius * 0.05));
  }
  if (outline.contrast < 3 || outline.gaps > 0.3) {
    return std::nullopt;
  }

  constexpr double mostCells = 2e6;
  for (double reach = 4 * radius;; reach *= 2) {
    const Index voxels = Box::of(seed).widened(reach, scan.grid()).voxelCount();
    const double cellLength =
        voxels > mostCells ? scan.voxelLength() * std::pow(voxels / mostCells, 1.0 / scan.rank())
                           : 0;
    if (cellLength > radius) {
      return std::nullopt;
    }
    const Window window(scan, seed, reach, cellLength);
    const Field values = window.smoothed(window.values(), outline.sigma);
    const Field depth = window.field([&](Index cell) { return outline.band.depth(values[cell]); });
    const Field speed = window.field(
        [&](Index cell) { return depth[cell] > 0 ? 0.05F + std::pow(depth[cell], 2) : 0; });
    const Field times = window.march(speed, {window.seedAt(window.cellOf(seed))});
    const float escape = window.timeOfEscape(times);
    const Index leastCells = blob.voxelCount() / 3 / window.voxelsPerCell() + 1;
    if (const std::optional<float> stall = timeOfStall(times, escape, leastCells)) {
      Region structure;
      double contact = 0;
      window.forEach([&](Index c, const Coordinates& at) {
        if (times[c] <= *stall)
          contact += window.areaAtBorder(at);
      });
      contact *= window.voxelsPerCell() * radius / blob.voxelCount();
      if (contact > 3)
        return std::nullopt;
      window.paint(window.field([&](Index cell) {
        return times[cell] <= *stall ? depth[cell]
               : depth[cell] > 0     ? -1
                                     : std::max(depth[cell], -1.0F);
      }),
                   structure);
      return structure;
    }
    if (std::isinf(escape)) {
      return std::nullopt;
    }
  }
}

} // namespace eikonal::segmentation
