#include "Core/Segmentation/Vessel.h"

#include "Core/Grid/Upwind.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

/// Enough to cross a gap in the vessel, and too little to cut across a bend.
constexpr float speedOutside = 0.01F;

/// How far each cell is like the vessel: 1 from its value on, and 0 half way to the surroundings'.
Field depthsOf(const Window& window, const Field& values, float vessel, float surroundings) {
  const float contrast = vessel - surroundings;
  return window.field([&](Index cell) {
    if (contrast == 0) {
      return values[cell] == vessel ? 1.0F : -1.0F;
    }
    // What stands out several times as much, as bone does beside a vein, is something else.
    const float share = (values[cell] - surroundings) / contrast;
    return std::clamp(std::min(2 * share - 1, 5 - share), -1.0F, 1.0F);
  });
}

/// The cells from `cell` down to the source of the times.
std::vector<Index> trailFrom(const Window& window, const Field& times, Index cell) {
  std::vector<Index> trail;
  while (trail.empty() || trail.back() != cell) {
    trail.push_back(cell);
    window.forNeighbours(cell, window.grid().coordinates(cell), [&](Index neighbour, int) {
      cell = times[neighbour] < times[cell] ? neighbour : cell;
    });
  }
  return trail;
}

/// The slope of the times between cells of the vessel. Those outside it are late, and would swamp
/// it.
Vector headingAt(const Window& window, const Field& times, Index cell, const Coordinates& at) {
  Vector heading{};
  window.forNeighbours(cell, at, [&](Index neighbour, int axis) {
    const auto rise =
        static_cast<float>((times[cell] - times[neighbour]) / window.grid().spacing[axis]);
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
  const Field values = window.smoothed(window.values(), 0.5);
  const float surroundings = quantile(valuesWhere(window, values, [](Index) { return true; }), 0.5);
  const bool firstIsFainter =
      std::abs(values[from] - surroundings) < std::abs(values[to] - surroundings);
  Collision collision{
      depthsOf(window, values, values[firstIsFainter ? from : to], surroundings), {}, {}};
  // An even speed inside keeps the fronts flat, so that they meet head on up to the wall.
  const Field speed = window.field([&](Index cell) {
    const float depth = collision.depths[cell];
    return depth > 0 ? 1 : speedOutside + 0.5F * std::pow(1 + depth, 3.0F);
  });
  collision.forward = window.march(speed, {window.seedAt(from)});
  collision.backward = window.march(speed, {window.seedAt(to)});
  return collision;
}

Region vesselOf(const Window& window, const Collision& fronts, Index to) {
  Field level(window.size(), -1);
  window.forEach([&](Index cell, const Coordinates& at) {
    const bool headOn = fronts.depths[cell] > 0 && fronts.forward[cell] < never<float> &&
                        dot(headingAt(window, fronts.forward, cell, at),
                            headingAt(window, fronts.backward, cell, at)) < 0;
    if (headOn) {
      level[cell] = 1;
      // Both fronts enter a step of the wall from the same side.
      window.forNeighbours(
          cell, at, [&](Index next, int) { level[next] = fronts.depths[next] > 0 ? 1 : -1; });
    }
  });
  for (const Index cell : trailFrom(window, fronts.forward, to)) {
    level[cell] = 1;
  }
  Region vessel;
  window.paint(level, vessel);
  return vessel;
}

} // namespace

Region findVessel(const Scan& scan, const Coordinates& from, const Coordinates& to) {
  const Box ends = Box::of(from).joined(Box::of(to));
  for (double margin = scan.distance(from, to) / 2 + 12 * scan.voxelLength();; margin *= 2) {
    const Window window(scan, ends.widened(margin, scan.grid()));
    const Collision fronts = collide(window, window.cellOf(from), window.cellOf(to));
    const float travel = fronts.forward[window.cellOf(to)];
    // No way that leaves the window can be quicker than the two escapes together.
    if (travel > window.timeOfEscape(fronts.forward) + window.timeOfEscape(fronts.backward)) {
      continue;
    }
    if (std::isinf(travel)) {
      throw Error("Walls part two seeds, so no vessel joins them. Widen the mask, or move a seed.");
    }
    return vesselOf(window, fronts, window.cellOf(to));
  }
}

} // namespace eikonal::segmentation
