#pragma once

#include "Core/Segmentation/Vote.h"

namespace eikonal::segmentation {

/// Candidates for the object at a prompt, at every scale up to a radius.
///
/// At each scale, fronts from the prompt's point vote for a first region. More fronts then start
/// from that region, at speeds learned from it and its surroundings, and give the candidates.
Pool propose(const Scan& scan, const Prompt& prompt, double largestRadius = HUGE_VAL);

/// The vote of those candidates, with the rest of a long or hollow structure.
Region findRegion(const Scan& scan, const Prompt& prompt);

/// A further part of an object of this radius, at a seed that lies `gap` from it. The part ends
/// before the object, and is no larger unless its outline is clear.
Region findPart(const Scan& scan, const Position& seed, double gap, double radius);

} // namespace eikonal::segmentation
