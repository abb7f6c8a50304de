#pragma once

#include "Core/Segmentation/Candidates.h"
#include "Core/Segmentation/Region.h"

namespace eikonal::segmentation {

using Pool = std::vector<NestedRegions>;

/// Fills in each candidate's Enclosure. A body's outline is clearer than its organs', so the score
/// must hear that a good object lies within it.
void measureEnclosures(Pool& pool, const Constants& constants);

/// Takes the largest candidates out, for as long as the object may well be a scale smaller.
void ruleOutFloods(Pool& pool, const Constants& constants);

/// The mean of all candidates, each weighted by the exponential of its score.
Region vote(const Scan& scan, const Pool& pool);

} // namespace eikonal::segmentation
