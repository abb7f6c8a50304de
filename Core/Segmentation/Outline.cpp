#include "Core/Segmentation/Outline.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// Below it, noise would riddle the object.
constexpr double leastContrast = 2;
constexpr double mostGaps = 0.5;

Outline outlineOf(const Scan& scan, const Region& region, double radius, double sigma) {
  const Window window(scan, region.box().widened(radius, scan.grid()), radius / 24);
  const Field values = window.smoothed(window.values(), sigma);
  const Field share = window.shareOf(region);
  const Field depth = window.smoothed(share, 0.25 * radius);
  // The region's rim may lie outside the object, so its tissue is that of the deepest two fifths.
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

} // namespace

std::optional<Outline> clearOutlineOf(const Scan& scan, const Region& region) {
  const double radius = scan.radiusOf(region.voxelCount());
  Outline outline = outlineOf(scan, region, radius, 0);
  // Smoothing moves a boundary, so it is kept for scans that need it.
  if (outline.contrast() < 2 * leastContrast || std::isinf(outline.contrast())) {
    outline = outlineOf(scan, region, radius, std::max(0.6, 0.05 * radius));
  }
  const bool isClear = outline.contrast() >= leastContrast && !std::isinf(outline.contrast()) &&
                       (outline.gaps <= mostGaps || outline.tissue.isEven());
  return isClear ? std::optional(outline) : std::nullopt;
}

} // namespace eikonal::segmentation
