#include "Core/Segmentation/RegionGrowing.h"

#include "Core/Segmentation/Resample.h"
#include "Core/Segmentation/Surroundings.h"

#include <algorithm>

namespace eikonal::segmentation {
namespace {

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

} // namespace

Region extended(const Scan& scan, const Prompt& prompt, Region region) {
  const Constants& constants = scan.constants();
  for (double radius = region.radius(scan); radius > 0;) {
    const double thickness = region.thickness(scan);
    const Bounds bounds = region.bounds();
    const Bounds wide = bounds.tripled().widened(radius, scan.grid());
    const Surroundings around(
        region, cubicWindow(scan, prompt, wide, thickness / constants.cellsPerRadius));
    NestedRegions grown;
    Field likeCore;
    parallelInvoke(
        [&] { grown = around.grown(around.survey(prompt, 1, std::pow(volumeStep(scan), 2))); },
        [&] { likeCore = around.likeCore(); });
    const int level = bestSlenderLevel(grown, constants);
    const Candidate& best = grown.candidates[level];
    if (level == 0 || best.measures[Alignment] < constants.clearAlignment) {
      break;
    }
    std::array<double, Constants::levels> weights{};
    weights[level] = 1;
    // A stalled front creeps into the rim, which is not of the tissue at the region's core.
    const Field ownTissue = resample(around.window.lattice(), likeCore, grown.lattice);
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

} // namespace eikonal::segmentation
