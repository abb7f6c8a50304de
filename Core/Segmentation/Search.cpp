#include "Core/Segmentation/Search.h"

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/RegionGrowing.h"
#include "Core/Segmentation/Surroundings.h"
#include "Core/Segmentation/Tissue.h"

#include <algorithm>
#include <cmath>

namespace eikonal::segmentation {
namespace {

/// The vote of three fronts from the prompt's point, in cells of one length.
Region firstRegion(const Scan& scan, const Prompt& prompt, double cell) {
  const Constants& constants = scan.constants();
  const Bounds bounds =
      Bounds::at(prompt.point()).widened(cell * constants.windowSide / 2, scan.grid());
  const Window window = cubicWindow(scan, prompt, bounds, cell);
  const Edges edges(window);
  const Field away = window.lattice().distancesFrom(prompt.point());
  const auto isNear = [&, reach = window.neighbourhood()](Index at) { return away[at] <= reach; };
  const Tissue tissue(window.sample(edges.values, isNear), constants);
  const double cells = cellsBelow(away, cell * constants.cellsPerRadius);
  const Survey survey{window,
                      edges,
                      prompt,
                      steepSlope(window, window.sample(edges.magnitude, isNear)),
                      cells / volumeStep(scan),
                      cells * volumeStep(scan)};

  const Field likeAndFlat = window.field([&](Index at) {
    const float steepness = edges.magnitude[at] / survey.steepSlope;
    return tissue.likeness(edges.values[at]) / (1 + steepness * steepness);
  });
  const auto frontAt = [&](const Field& likeness) {
    return survey.regionsOf(
        window.marchFrom(prompt.point(), sharpened(window, likeness), survey.goal()));
  };
  Pool pool;
  pool.push_back(survey.regionsOf(away));
  pool.push_back(frontAt(edges.openness(window, 1)));
  pool.push_back(frontAt(likeAndFlat));
  return vote(scan, pool);
}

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

Region winnerOf(const Scan& scan, const Prompt& prompt, Pool pool) {
  if (!prompt.box) {
    ruleOutFloods(pool, scan.constants());
  }
  return extended(scan, prompt, vote(scan, pool));
}

} // namespace

Pool propose(const Scan& scan, const Prompt& prompt, double largestRadius) {
  const std::vector<double> cells = scalesOf(scan, prompt, largestRadius);
  const auto scales = static_cast<Index>(cells.size());
  std::vector<Pool> pools(scales + (prompt.box ? 1 : 0));
  runJobs(static_cast<Index>(pools.size()), [&](Index n) {
    withThreads(1, [&] {
      pools[n] = candidatesFrom(scan, prompt,
                                n < scales ? firstRegion(scan, prompt, cells[n])
                                           : Region::ellipsoidIn(scan, *prompt.box));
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
