#pragma once

#include "Core/Pieces/Box.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Speed/Speed.h"

namespace eikonal {

/// What `speedOf` does, to the bit, for a grid that the ranks' boxes partition. All ranks call it,
/// inside ProcessGroup::run, with the same options. `piece` and the speeds cover the rank's box.
Speed speedInPieces(ProcessGroup& group, const std::vector<Box>& owned, const Grid& grid,
                    View<const float> piece, const SpeedOptions& options = {});

} // namespace eikonal
