#pragma once

#include "Core/Segmentation/Vote.h"

namespace eikonal::segmentation {

/// Candidates for the object at a prompt, at every scale up to a radius.
///
/// At each scale, fronts from the prompt's point vote for a first region. More fronts then start
/// from that region, at speeds learned from it and its surroundings, and give the candidates.
Pool propose(const Scan& scan, const Prompt& prompt, double largestRadius = HUGE_VAL);

/// The region with all of the long or hollow structure that it is a part of, if that has a clear
/// outline. No window around a click holds such a structure at a scale that shows its walls.
Region extended(const Scan& scan, const Prompt& prompt, Region region);

} // namespace eikonal::segmentation
