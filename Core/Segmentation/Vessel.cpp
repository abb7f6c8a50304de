#include "Core/Segmentation/Vessel.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <numeric>

namespace eikonal::segmentation {
namespace {

using Vector = std::array<float, axes>;

/// How far each cell is like the vessel: 1 from its value on, and 0 half way to the surroundings'.
Field depthsOf(const Window& window, const Field& values, float vessel, float surroundings) {
  const float contrast = vessel - surroundings;
  const auto other = static_cast<float>(window.constants().otherTissue);
  return window.field([&](Index cell) {
    if (contrast == 0) {
      return values[cell] == vessel ? 1.0F : -1.0F;
    }
    const float share = (values[cell] - surroundings) / contrast;
    return std::clamp(std::min(2 * share - 1, other - share), -1.0F, 1.0F);
  });
}

/// The cells from `cell` down to the source of the times.
std::vector<Index> trailFrom(const Window& window, const Field& times, Index cell) {
  std::vector<Index> trail;
  while (trail.empty() || trail.back() != cell) {
    trail.push_back(cell);
    window.lattice().forNeighbours(
        cell, window.lattice().grid.coordinates(cell),
        [&](Index neighbour, int) { cell = times[neighbour] < times[cell] ? neighbour : cell; });
  }
  return trail;
}

/// The slope of the times between cells of the vessel. Those outside it are late, and would swamp
/// it.
Vector headingAt(const Window& window, const Field& times, Index cell, const Coordinates& at) {
  Vector heading{};
  window.lattice().forNeighbours(cell, at, [&](Index neighbour, int axis) {
    const auto rise =
        static_cast<float>((times[cell] - times[neighbour]) / window.lattice().grid.spacing[axis]);
    if (rise > std::abs(heading[axis])) {
      heading[axis] = neighbour < cell ? rise : -rise;
    }
  });
  return heading;
}

/// Fronts from both ends, through the tissue that is like one value.
struct Collision {
  Field depths;
  Field forward;
  Field backward;
};

Collision collide(const Window& window, Index from, Index to) {
  const Field values = window.smoothed(window.values(), window.constants().scanSmoothing);
  const float surroundings = quantile(window.sample(values, [](Index) { return true; }), 0.5);
  const bool firstIsFainter =
      std::abs(values[from] - surroundings) < std::abs(values[to] - surroundings);
  Collision collision{
      depthsOf(window, values, values[firstIsFainter ? from : to], surroundings), {}, {}};
  const float inGaps = sharp(static_cast<float>(window.constants().leastSpeed));
  // An even speed inside keeps the fronts flat, so that they meet head on up to the wall.
  const Field speed = window.field([&](Index cell) {
    const float depth = collision.depths[cell];
    return depth > 0 ? 1 : inGaps + sharp(1 + depth) / 2;
  });
  collision.forward = window.march(speed, {{from}});
  collision.backward = window.march(speed, {{to}});
  return collision;
}

Region vesselOf(const Window& window, const Collision& fronts, Index to) {
  Field share(window.size());
  window.lattice().forEach([&](Index cell, const Coordinates& at) {
    if (fronts.depths[cell] <= 0 || std::isinf(fronts.forward[cell])) {
      return;
    }
    const Vector forward = headingAt(window, fronts.forward, cell, at);
    const Vector backward = headingAt(window, fronts.backward, cell, at);
    if (std::inner_product(forward.begin(), forward.end(), backward.begin(), 0.0F) < 0) {
      share[cell] = 1;
      // Both fronts enter a step of the wall from the same side.
      window.lattice().forNeighbours(
          cell, at, [&](Index next, int) { share[next] = fronts.depths[next] > 0 ? 1 : 0; });
    }
  });
  for (const Index cell : trailFrom(window, fronts.forward, to)) {
    share[cell] = 1;
  }
  return {window.lattice(), std::move(share)};
}

Region vesselBetween(const Scan& scan, const Position& from, const Position& to) {
  const Bounds ends = Bounds::at(from).joined(Bounds::at(to));
  const double room =
      scan.constants().cellsPerRadius * scan.constants().scaleStep * scan.voxelLength();
  for (double margin = scan.distance(from, to) / 2 + room;; margin *= 2) {
    const Lattice voxels =
        Lattice::of(scan.grid(), ends.widened(margin, scan.grid()).voxels(scan.grid()));
    const Window window(scan, voxels);
    const Collision fronts = collide(window, voxels.cellAt(from), voxels.cellAt(to));
    const float travel = fronts.forward[voxels.cellAt(to)];
    // No way that leaves the window can be quicker than the two escapes together.
    if (travel > window.timeOfEscape(fronts.forward) + window.timeOfEscape(fronts.backward)) {
      continue;
    }
    if (std::isinf(travel)) {
      throw Error("Walls part two seeds, so no vessel joins them. Widen the mask, or move a seed.");
    }
    return vesselOf(window, fronts, voxels.cellAt(to));
  }
}

} // namespace

Region findVessel(const Scan& scan, const std::vector<Click>& ends) {
  Region whole;
  for (std::size_t n = 1; n < ends.size(); ++n) {
    const Region part = vesselBetween(scan, ends[n - 1].at, ends[n].at);
    const Bounds bounds = whole.bounds().joined(part.bounds()).widened(1, scan.grid());
    whole = whole.joined(part, Lattice::of(scan.grid(), bounds.voxels(scan.grid())));
  }
  return whole;
}

} // namespace eikonal::segmentation
