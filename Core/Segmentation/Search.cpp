#include "Core/Segmentation/Search.h"

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

Window cubicWindow(const Scan& scan, const Prompt& prompt, const Bounds& bounds, double cell) {
  const auto voxels = static_cast<double>(bounds.voxels(scan.grid()).voxelCount());
  const double finest =
      scan.voxelLength() * std::pow(voxels / scan.constants().fineWindowCells(), 1.0 / scan.rank());
  Window window(scan, Lattice::cubic(scan.grid(), bounds, std::max(cell, finest)));
  if (prompt.box) {
    window.confineTo(*prompt.box);
  }
  return window;
}

double cellsBelow(const Field& field, double limit) {
  return static_cast<double>(
      std::count_if(field.begin(), field.end(),
                    [most = static_cast<float>(limit)](float x) { return x < most; }));
}

/// The ratio of the volumes at two neighbouring scales.
double volumeStep(const Scan& scan) {
  return std::pow(scan.constants().scaleStep, scan.rank());
}

/// The vote of four fronts from the prompt's point, in cells of one length.
Region firstRegion(const Scan& scan, const Prompt& prompt, double cell) {
  const Constants& constants = scan.constants();
  const Bounds bounds =
      Bounds::at(prompt.point()).widened(cell * constants.windowSide / 2, scan.grid());
  const Window window = cubicWindow(scan, prompt, bounds, cell);
  const Edges edges(window);
  const Field away = window.lattice().distancesFrom(prompt.point());
  const auto isNear = [&](Index at) { return away[at] <= window.neighbourhood(); };
  const Tissue tissue(window.sample(edges.values, isNear), constants);
  const double cells = cellsBelow(away, cell * constants.cellsPerRadius);
  const Survey survey{window,
                      edges,
                      prompt,
                      steepSlope(window, window.sample(edges.magnitude, isNear)),
                      cells / volumeStep(scan),
                      cells * volumeStep(scan)};

  const Field like = window.field([&](Index at) { return tissue.likeness(edges.values[at]); });
  const Field likeAndFlat = window.field([&](Index at) {
    const float steepness = edges.magnitude[at] / survey.steepSlope;
    return like[at] / (1 + steepness * steepness);
  });
  const std::vector<Seed> start{window.seedAt(prompt.point())};
  Pool pool;
  pool.push_back(survey.regionsOf(away));
  pool.push_back(survey.regionsOf(sharpened(window, like), start));
  pool.push_back(survey.regionsOf(sharpened(window, edges.openness(window, 1)), start));
  pool.push_back(survey.regionsOf(sharpened(window, likeAndFlat), start));
  return vote(scan, pool);
}

/// A window around a region, and what is learned from the region in it.
struct Surroundings {
  Window window;
  Edges edges;
  Field distances;
  Field chances;
  double cells;

  Surroundings(const Region& region, Window itsWindow)
      : window(std::move(itsWindow)), edges(window),
        distances(
            window.signedDistances(region.shareOn(window.lattice()), 2 * window.neighbourhood())),
        chances(Appearance(window, edges.values, distances).chancesOf(edges.values)),
        cells(cellsBelow(distances, 0)) {}

  auto isInCore() const {
    return [this, limit = *std::min_element(distances.begin(), distances.end()) / 2](Index at) {
      return distances[at] < limit;
    };
  }

  /// Over a half where a value is nearer to the core's median than to that of the surroundings.
  Field likeCore() const {
    const float core = quantile(window.sample(edges.values, isInCore()), 0.5);
    const Field differences =
        window.field([&](Index at) { return std::abs(edges.values[at] - core); });
    const auto isAround = [&](Index at) {
      return distances[at] > 0 && distances[at] < window.neighbourhood();
    };
    const float step = quantile(window.sample(differences, isAround), 0.5) + negligible;
    return window.field([&](Index at) { return std::max(1 - differences[at] / step, 0.0F); });
  }

  /// For candidates from `least` to `most` times the region.
  Survey survey(const Prompt& prompt, double least, double most) const {
    return {window,        edges,
            prompt,        steepSlope(window, window.sample(edges.magnitude, isInCore())),
            least * cells, most * cells};
  }

  /// A front from the region's core, at the speed of its tissue.
  NestedRegions grown(const Survey& survey) const {
    return survey.regionsOf(sharpened(window, chances), window.seedsWhere(isInCore()));
  }

  /// The cells near the region in the order of three opinions, each from -1 to 1: the competing
  /// fronts', the histograms' and the region's own.
  NestedRegions snapped(const Survey& survey) const {
    const float reach = 2 * window.neighbourhood();
    const Field lead = competition(window, edges, distances);
    const Field against = window.smoothed(window.field([&](Index at) {
      return (1 - lead[at]) + 2 * (1 - chances[at]) + (1 + distances[at] / reach);
    }),
                                          window.constants().shapeSmoothing);
    return survey.regionsOf(window.field([&](Index at) {
      return window.isOpen(at) && distances[at] < reach ? 1 + against[at] : HUGE_VALF;
    }));
  }
};

Pool candidatesFrom(const Scan& scan, const Prompt& prompt, const Region& region) {
  const double radius = region.radius(scan);
  if (radius == 0) {
    return {};
  }
  const Bounds bounds =
      region.bounds().joined(Bounds::at(prompt.point())).widened(radius, scan.grid());
  const Surroundings around(
      region, cubicWindow(scan, prompt, bounds, radius / scan.constants().cellsPerRadius));
  const Survey survey = around.survey(prompt, 1 / volumeStep(scan), volumeStep(scan));
  return {around.grown(survey), around.snapped(survey)};
}

/// The lengths of the cells at each scale.
std::vector<double> scalesOf(const Scan& scan, const Prompt& prompt, double largestRadius) {
  const Constants& constants = scan.constants();
  const Box room = prompt.box ? prompt.box->voxels(scan.grid()) : Box::of(scan.grid());
  const double largest =
      std::min(largestRadius, scan.radiusOf(static_cast<double>(room.voxelCount())));
  std::vector<double> cells{constants.finestCell * scan.voxelLength()};
  while (cells.back() * constants.scaleStep * constants.cellsPerRadius < largest) {
    cells.push_back(cells.back() * constants.scaleStep);
  }
  return cells;
}

/// The best aligned of a front's candidates, up to the first that is not slender.
int bestSlenderLevel(const NestedRegions& regions, const Constants& constants) {
  const auto& all = regions.candidates;
  const auto* const end = std::find_if(all.begin() + 1, all.end(), [&](const Candidate& candidate) {
    return candidate.radius < constants.slenderness * candidate.thickness;
  });
  const auto* const best = std::max_element(all.begin(), end, [](auto& a, auto& b) {
    return a.measures[Alignment] < b.measures[Alignment];
  });
  return static_cast<int>(best - all.begin());
}

Region extended(const Scan& scan, const Prompt& prompt, Region region) {
  const Constants& constants = scan.constants();
  for (double radius = region.radius(scan); radius > 0;) {
    const double thickness = region.thickness(scan);
    const Bounds bounds = region.bounds();
    Bounds wide = bounds.widened(radius, scan.grid());
    for (int axis = 0; axis < axes; ++axis) {
      wide.low[axis] -= bounds.high[axis] - bounds.low[axis];
      wide.high[axis] += bounds.high[axis] - bounds.low[axis];
    }
    const Surroundings around(
        region, cubicWindow(scan, prompt, wide, thickness / constants.cellsPerRadius));
    const NestedRegions grown =
        around.grown(around.survey(prompt, 1, volumeStep(scan) * volumeStep(scan)));
    const int level = bestSlenderLevel(grown, constants);
    const Candidate& best = grown.candidates[level];
    if (level == 0 || best.measures[Alignment] < constants.clearAlignment) {
      break;
    }
    std::array<double, Constants::levels> weights{};
    weights[level] = 1;
    // A stalled front creeps into the rim, which is not of the tissue at the region's core.
    const Field ownTissue = resample(around.window.lattice(), around.likeCore(), grown.lattice);
    Field share = grown.sumOf(weights);
    std::transform(share.begin(), share.end(), ownTissue.begin(), share.begin(),
                   [](float a, float b) { return std::min(a, b); });
    Region more = region.joined({grown.lattice, std::move(share)}, grown.lattice);

    // A little more volume that adds no length is only a thicker rim.
    const Bounds reached = more.bounds();
    const double growth = more.radius(scan) / radius;
    const double lengthening =
        scan.distance(reached.low, reached.high) / scan.distance(bounds.low, bounds.high);
    if (growth <= 1 ||
        (std::pow(growth, scan.rank()) < constants.scaleStep && lengthening <= growth)) {
      break;
    }
    region = std::move(more);
    radius *= growth;
  }
  return region;
}

Region winnerOf(const Scan& scan, const Prompt& prompt, Pool pool) {
  ruleOutFloods(pool, scan.constants());
  return extended(scan, prompt, vote(scan, pool));
}

} // namespace

Pool propose(const Scan& scan, const Prompt& prompt, double largestRadius) {
  const std::vector<double> cells = scalesOf(scan, prompt, largestRadius);
  const auto scales = static_cast<Index>(cells.size());
  std::vector<Pool> pools(scales + (prompt.box ? 1 : 0));
  scan.monitor().poll();
  parallelFor({0, static_cast<Index>(pools.size())}, 1, [&](Range some) {
    withThreads(1, [&] {
      Monitor monitor;
      const Scan own = scan.watchedBy(monitor);
      for (Index n = some.first; n < some.last; ++n) {
        pools[n] = candidatesFrom(own, prompt,
                                  n < scales ? firstRegion(own, prompt, cells[n])
                                             : Region::ellipsoidIn(own, *prompt.box));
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

Region findRegion(const Scan& scan, const Prompt& prompt) {
  return winnerOf(scan, prompt, propose(scan, prompt));
}

Region findPart(const Scan& scan, const Position& seed, double gap, double radius) {
  const Prompt prompt{seed, std::nullopt};
  Pool pool = propose(scan, prompt, gap);
  for (NestedRegions& regions : pool) {
    for (Candidate& candidate : regions.candidates) {
      const bool isClear = candidate.measures[Alignment] >= scan.constants().clearAlignment;
      candidate.radius = candidate.radius <= (isClear ? gap : radius) ? candidate.radius : 0;
    }
  }
  return winnerOf(scan, prompt, std::move(pool));
}

} // namespace eikonal::segmentation
