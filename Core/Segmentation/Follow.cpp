#include "Core/Segmentation/Follow.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Outline.h"
#include "Core/Segmentation/Stall.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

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
  const std::optional<Outline> outline = clearOutlineOf(scan, blob);
  if (!outline) {
    return std::nullopt;
  }

  for (double reach = 3 * radius; cellLengthFor(scan, seed, reach) <= radius; reach *= 2) {
    const Window window(scan, seed, reach, cellLengthFor(scan, seed, reach));
    const Field values = window.smoothed(window.values(), outline->sigma);
    const Field speed = window.field([&](Index cell) {
      const float depth = outline->band.depth(values[cell]);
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
    Region structure = structureOf(window, *outline, values, filled, radius);
    // Had the seed been in so thick an object, the blob would be larger. So the front has flooded.
    if (!outline->tissue.isEven() && structure.voxelCount() > 2 * blob.voxelCount() &&
        isBulky(scan, structure, radius)) {
      break;
    }
    return structure;
  }
  return std::nullopt;
}

} // namespace eikonal::segmentation
