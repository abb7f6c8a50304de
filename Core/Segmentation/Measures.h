#pragma once

#include "Core/Segmentation/Candidates.h"

namespace eikonal::segmentation {

/// Measures all candidates of a front in one pass. `levels` covers a box of the survey's window.
std::array<Candidate, Constants::levels> measure(const Survey& survey, const Field& levels,
                                                 const Box& box);

} // namespace eikonal::segmentation
