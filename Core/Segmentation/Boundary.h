#pragma once

#include "Core/Segmentation/Edges.h"

namespace eikonal::segmentation {

/// What speaks for a cell's lying in the object.
enum Cue {
  Prior,       ///< Its depth in the region so far, in how far that boundary may be off.
  Histograms,  ///< The log odds of its value, between the whole region and its surroundings.
  LocalMeans,  ///< Whether its value is nearer to the mean inside or outside, in its neighbourhood.
  Competition, ///< Whether the front from the inside or from the outside comes first.
  EdgeStrength, ///< People count an edge to its object.
  CueCount = 12
};

using Cues = std::array<Field, CueCount>;

/// For the region whose signed distances are given, and may be off by `uncertainty`. The tissues
/// are learned in `example`, which has the same lattice and shows that region.
Cues cuesOf(const Window& window, const Window& example, const Field& distances, double uncertainty);

/// The region that the weighted cues speak for, as a share.
Field decide(const Window& window, const Cues& cues);

} // namespace eikonal::segmentation
