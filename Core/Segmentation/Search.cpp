#include "Core/Segmentation/Search.h"

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

Window cubicWindow(const Scan& scan, const Prompt& prompt, const Bounds& bounds, double cell) {
  Window window(scan, Lattice::cubic(scan.grid(), bounds, cell));
  if (prompt.box) {
    window.confineTo(*prompt.box);
  }
  return window;
}

template <typename Holds>
double countWhere(const Field& field, Holds holds) {
  return static_cast<double>(std::count_if(field.begin(), field.end(), holds));
}

/// The volumes of two neighbouring scales have this ratio.
double volumeStep(const Scan& scan) {
  return std::pow(scan.constants().scaleStep, scan.rank());
}

/// The vote of fronts from the prompt's point, in cells of one length.
Region firstRegion(const Scan& scan, const Prompt& prompt, double cell) {
  const Constants& constants = scan.constants();
  const Bounds bounds =
      Bounds::at(prompt.point()).widened(cell * constants.windowSide / 2, scan.grid());
  const Window window = cubicWindow(scan, prompt, bounds, cell);
  const Edges edges(window);
  const Field distances = window.lattice().distancesFrom(prompt.point());
  const auto isNear = [&](Index at) { return distances[at] <= window.neighbourhood() * (1.15 + constants.x[11]); };
  const Tissue tissue(window.sample(edges.values, isNear), constants);
  const float usualSlope = quantile(window.sample(edges.magnitude, isNear), 0.5);
  const double cells =
      countWhere(distances, [&](float away) { return away <= cell * constants.cellsPerRadius; });
  const Survey survey{window, edges, prompt, usualSlope, cells / volumeStep(scan), cells * volumeStep(scan)};

  const Field like = window.field([&](Index at) { return tissue.likeness(edges.values[at]); });
  const float steep = static_cast<float>(constants.tolerance) * usualSlope + negligible / window.cellLength();
  const Field likeAndFlat = window.field([&](Index at) {
    const float slope = edges.magnitude[at] / steep;
    return like[at] / (1 + slope * slope);
  });
  Pool pool;
  const std::vector<Seed> start{window.seedAt(prompt.point())};
  const int skip = constants.x[12];
  if (!(skip & 1)) pool.push_back(survey.regionsOf(Field(window.size(), 1), start));
  if (!(skip & 2)) pool.push_back(survey.regionsOf(sharpened(window, like), start));
  if (!(skip & 4)) pool.push_back(survey.regionsOf(sharpened(window, edges.openness(window, 0.8 + constants.x[13])), start));
  if (!(skip & 8)) pool.push_back(survey.regionsOf(sharpened(window, likeAndFlat), start));
  return vote(scan, pool);
}

/// A window around a region, and what is learned from the region in it.
struct Surroundings {
  Window window;
  Edges edges;
  Field distances;
  Field chances;
  std::vector<Seed> core;
  double cells = 0;
  float usualSlope = 0;

  Surroundings(const Scan& scan, const Prompt& prompt, const Region& region, const Bounds& bounds, double cell)
      : window(cubicWindow(scan, prompt, bounds, std::max(cell, leastCell(scan, bounds)))),
        edges(window),
        distances(window.signedDistances(region.shareOn(window.lattice()), (2 + scan.constants().x[1]) * window.neighbourhood() + 1e-3)),
        chances(Appearance(window, edges.values, distances).chancesOf(edges.values)),
        cells(countWhere(distances, [](float distance) { return distance < 0; })) {
    const float halfDepth = *std::min_element(distances.begin(), distances.end()) / 2;
    const auto isInCore = [&](Index at) { return distances[at] < halfDepth; };
    core = window.seedsWhere(isInCore);
    usualSlope = quantile(window.sample(edges.magnitude, isInCore), 0.5);
  }

  static double leastCell(const Scan& scan, const Bounds& bounds) {
    const double voxels = static_cast<double>(bounds.voxels(scan.grid()).voxelCount());
    return scan.voxelLength() * std::pow(voxels / std::pow(scan.constants().fineWindowSide, axes), 1.0 / scan.rank());
  }
};

/// Candidates from a first region: one front at the speed of its tissue, and two that compete.
Pool candidatesFrom(const Scan& scan, const Prompt& prompt, const Region& region) {
  const Constants& constants = scan.constants();
  const double radius = region.radius(scan);
  if (radius == 0) {
    return {};
  }
  const Bounds bounds = region.bounds().joined(Bounds::at(prompt.point()));
  const Surroundings around(scan, prompt, region, bounds.widened(radius * (1 + constants.x[14]), scan.grid()), radius / constants.cellsPerRadius);
  if (around.cells == 0) {
    return {};
  }
  const Window& window = around.window;
  const Survey survey{window, around.edges, prompt, around.usualSlope, around.cells / volumeStep(scan), around.cells * volumeStep(scan)};

  const float band = window.neighbourhood() * (1 + constants.x[15]);
  const Field lead = competition(window, around.edges, around.distances, band);
  const Field favour = window.smoothed(window.field([&](Index at) {
    return lead[at] + 2 * around.chances[at] - around.distances[at] / (2 * band);
  }), constants.shapeSmoothing);
  const Field order = window.field([&](Index at) {
    return window.isOpen(at) && around.distances[at] < 1.99F * window.neighbourhood() ? 5 - favour[at] : HUGE_VALF;
  });
  return {survey.regionsOf(sharpened(window, around.chances), around.core), survey.regionsOf(order)};
}

/// The lengths of the cells at each scale.
std::vector<double> scalesOf(const Scan& scan, const Prompt& prompt, double largestRadius) {
  const Constants& constants = scan.constants();
  const Bounds whole = prompt.box.value_or(Bounds::of(Box::of(scan.grid())));
  const double largest = std::min(largestRadius, scan.radiusOf(static_cast<double>(whole.voxels(scan.grid()).voxelCount())));
  std::vector<double> cells{constants.finestCell * scan.voxelLength()};
  while (cells.back() * constants.scaleStep * constants.cellsPerRadius < largest) {
    cells.push_back(cells.back() * constants.scaleStep);
  }
  return cells;
}

} // namespace

Pool propose(const Scan& scan, const Prompt& prompt, double largestRadius) {
  const std::vector<double> cells = scalesOf(scan, prompt, largestRadius);
  std::vector<Pool> pools(cells.size() + (prompt.box ? 1 : 0));
  scan.monitor().poll();
  parallelFor({0, static_cast<Index>(pools.size())}, 1, [&](Range scales) {
    withThreads(1, [&] {
      Monitor monitor;
      const Scan own = scan.watchedBy(monitor);
      for (auto n = static_cast<std::size_t>(scales.first); n < static_cast<std::size_t>(scales.last); ++n) {
        pools[n] = candidatesFrom(own, prompt, n < cells.size() ? firstRegion(own, prompt, cells[n]) : Region::ellipsoidIn(own, *prompt.box));
      }
    });
  });
  Pool pool;
  for (Pool& own : pools) {
    std::move(own.begin(), own.end(), std::back_inserter(pool));
  }
  measureEnclosures(pool, scan.constants());
  return pool;
}

Region extended(const Scan& scan, const Prompt& prompt, Region region) {
  const Constants& constants = scan.constants();
  for (;;) {
    const double radius = region.radius(scan);
    const double thickness = region.thickness(scan);
    if (radius == 0) {
      return region;
    }
    const Bounds bounds = region.bounds();
    Bounds wide = bounds.widened(radius, scan.grid());
    for (int axis = 0; axis < axes; ++axis) {
      wide.low[axis] -= bounds.high[axis] - bounds.low[axis];
      wide.high[axis] += bounds.high[axis] - bounds.low[axis];
    }
    const Surroundings around(scan, prompt, region, wide, thickness / constants.cellsPerRadius * (1.3 + constants.x[16]));
    if (around.cells == 0) {
      return region;
    }
    const Survey survey{around.window, around.edges, prompt, around.usualSlope, around.cells, around.cells * std::pow(volumeStep(scan), 2)};
    const NestedRegions grown = survey.regionsOf(sharpened(around.window, around.chances), around.core);
    const auto& candidates = grown.candidates;
    int best = 0;
    for (int level = 1; level < Constants::levels && candidates[level].thickness < constants.thickening * thickness && candidates[level].radius >= constants.slenderness * candidates[level].thickness; ++level) {
      best = candidates[level].measures[Alignment] > candidates[best].measures[Alignment] ? level : best;
    }
    if (constants.x[23] > 0) { for (auto& c : candidates) if (&c - candidates.data() < 13) printf("%.0f/%.1f/%.0f ", 1000*c.measures[Alignment], c.radius / c.thickness, 100*c.measures[Contrast]); printf(" best %d el %.2f\n", best, radius / thickness); fflush(stdout); }
    if (std::pow(candidates[best].radius / radius, scan.rank()) < constants.scaleStep + constants.x[18] || candidates[best].measures[Alignment] < constants.clearAlignment) {
      return region;
    }
    std::array<double, Constants::levels> weights{};
    weights[best] = 1;
    region = region.joined({grown.lattice, grown.sumOf(weights)}, grown.lattice);
    if (region.radius(scan) < 1.1 * radius) {
      return region;
    }
  }
}

} // namespace eikonal::segmentation
