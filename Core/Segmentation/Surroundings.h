#pragma once

#include "Core/Segmentation/Candidates.h"
#include "Core/Segmentation/Region.h"

namespace eikonal::segmentation {

/// With cubic cells of this length, or longer ones if the work needs that, and walls outside the
/// box.
Window cubicWindow(const Scan& scan, const Prompt& prompt, const Bounds& bounds, double cell);

double cellsBelow(const Field& field, double limit);

/// The ratio of the volumes at two neighbouring scales.
double volumeStep(const Scan& scan);

/// A window around a region, and what is learned from the region in it.
struct Surroundings {
  Window window;
  Edges edges;
  Field distances;
  Field chances;
  double cells = 0;
  float core = 0; ///< The region's core is where the distances are below this.

  Surroundings(const Region& region, Window itsWindow);

  /// Over a half where a value is nearer to the core's median than to that of the surroundings.
  Field likeCore() const;

  /// For candidates from `least` to `most` times the region.
  Survey survey(const Prompt& prompt, double least, double most) const;

  /// A front from the region's core, at the speed of its tissue.
  NestedRegions grown(const Survey& survey) const;

  /// The cells near the region in the order of three opinions, each from -1 to 1: the competing
  /// fronts', the histograms' and the region's own.
  NestedRegions snapped(const Survey& survey) const;

private:
  auto isInCore() const {
    return [this](Index at) { return distances[at] < core; };
  }
};

} // namespace eikonal::segmentation
