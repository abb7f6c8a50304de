#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// What speaks for a cell's lying in the object.
enum Cue {
  Prior,       ///< Its depth in the region so far, in how far that boundary may be off.
  Histograms,  ///< The log odds of its value, between the region and its surroundings.
  Competition, ///< Whether the front from the inside or from the outside comes first.
  Smoothness,  ///< How much of its neighbourhood is inside.
  Balance,     ///< Where its value leaves a doubt, whether most clicks were seeds.
  CueCount
};

using Cues = std::array<Field, CueCount>;

/// What the clicks so far say of the whole boundary.
struct Experience {
  double uncertainty = 0; ///< How far it may be off.
  double balance = 0;     ///< From -1 to 1.
  bool isCorrected = false;
};

/// For the region whose signed distances are given. Its tissue is learned from `example`: the
/// values, on the same lattice, in which it was found.
Cues cuesOf(const Window& window, const Field& example, const Field& distances,
            const Experience& experience);

/// The region that the weighted cues speak for, as a share.
Field decide(const Window& window, const Cues& cues);

} // namespace eikonal::segmentation
