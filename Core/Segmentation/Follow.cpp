#include "Core/Segmentation/Follow.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Stall.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Half the band's width, in spreads of the tissue. Below it, noise would riddle the object.
constexpr double leastContrast = 2;
/// The share of a blob's surroundings that may look like the blob.
constexpr double mostGaps = 0.5;

/// The blob's tissue against its surroundings.
struct Outline {
  Tissue tissue;
  Band band;
  double sigma = 0; ///< The smoothing under which the band holds.
  double gaps = 0;  ///< The share of the surroundings that lies in the band too.

  double contrast() const { return band.halfWidth() / tissue.spread; }

  bool isClear() const {
    return contrast() >= leastContrast && !std::isinf(contrast()) &&
           (gaps <= mostGaps || tissue.isEven());
  }
};

Outline outlineOf(const Scan& scan, const Region& blob, double radius, double sigma) {
  const Window window(scan, blob.box().widened(radius, scan.grid()), radius / 24);
  const Field values = window.smoothed(window.values(), sigma);
  const Field share = window.shareOf(blob);
  const Field depth = window.smoothed(share, 0.25 * radius);
  // The blob's rim may lie outside the object, so its tissue is that of the deepest two fifths.
  const float core =
      quantile(valuesWhere(window, depth, [&](Index cell) { return share[cell] > 0; }), 0.6);
  const Tissue tissue(valuesWhere(window, values, [&](Index cell) { return depth[cell] >= core; }));
  const Field around = valuesWhere(window, values, [&](Index cell) {
    return share[cell] == 0 && depth[cell] > 0.01 && depth[cell] < 0.2;
  });
  const Band band(tissue, around);
  const auto alike = std::count_if(around.begin(), around.end(),
                                   [&](float value) { return band.depth(value) > 0; });
  return {tissue, band, sigma, around.empty() ? 0 : static_cast<double>(alike) / around.size()};
}

/// What the front had filled at its stall, and the fringe that it was too slow to enter.
Region structureOf(const Window& window, const Outline& outline, const Field& values,
                   const Field& filled, double radius) {
  const Field near = window.smoothed(filled, 0.25 * radius);
  Region structure;
  window.paint(window.field([&](Index cell) {
    const float depth = std::max(outline.band.fringeDepth(values[cell]), -1.0F);
    return filled[cell] > 0 || near[cell] >= 0.1 ? depth : -std::abs(depth);
  }),
               structure);
  return structure;
}

/// Whether it has a part much thicker than a ball of this radius.
bool isBulky(const Scan& scan, const Region& structure, double radius) {
  const Window window(scan, structure.box().widened(3 * radius, scan.grid()), radius / 3);
  const Field bulk = window.smoothed(window.shareOf(structure), radius);
  return *std::max_element(bulk.begin(), bulk.end()) > 0.7;
}

/// The finest cells that keep a window of this reach to two million of them.
double cellLengthFor(const Scan& scan, const Coordinates& seed, double reach) {
  const double excess = Box::of(seed).widened(reach, scan.grid()).voxelCount() / 2e6;
  return excess > 1 ? scan.voxelLength() * std::pow(excess, 1.0 / scan.rank()) : 0;
}

} // namespace

std::optional<Region> follow(const Scan& scan, const Coordinates& seed, const Region& blob) {
  const double radius = scan.radiusOf(blob.voxelCount());
  Outline outline = outlineOf(scan, blob, radius, 0);
  // Smoothing moves a boundary, so it is kept for scans that need it.
  if (outline.contrast() < 2 * leastContrast || std::isinf(outline.contrast())) {
    outline = outlineOf(scan, blob, radius, std::max(0.6, 0.05 * radius));
  }
  if (!outline.isClear()) {
    return std::nullopt;
  }

  for (double reach = 3 * radius; cellLengthFor(scan, seed, reach) <= radius; reach *= 2) {
    const Window window(scan, seed, reach, cellLengthFor(scan, seed, reach));
    const Field values = window.smoothed(window.values(), outline.sigma);
    const Field speed = window.field([&](Index cell) {
      const float depth = outline.band.depth(values[cell]);
      return depth > 0 ? 0.05F + depth * depth : 0;
    });
    const Field times = window.march(speed, {window.seedAt(window.cellOf(seed))});
    const Stall stall = stallOf(window, speed, times, radius, blob.voxelCount());
    if (!stall.isSure) {
      continue;
    }
    if (stall.leak > Stall::mostLeak) {
      break;
    }
    const Field filled = window.field([&](Index cell) { return times[cell] <= stall.time; });
    Region structure = structureOf(window, outline, values, filled, radius);
    // Had the seed been in so thick an object, the blob would be larger. So the front has flooded.
    if (!outline.tissue.isEven() && isBulky(scan, structure, radius)) {
      break;
    }
    return structure;
  }
  return std::nullopt;
}

} // namespace eikonal::segmentation
