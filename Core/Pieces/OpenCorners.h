#pragma once

#include "Core/Grid/Corners.h"
#include "Core/Pieces/Box.h"
#include "Core/Pieces/ProcessGroup.h"

namespace eikonal {

/// Tells every rank which corners of these positions' cells are open. The result takes the index of
/// a voxel in the whole grid, and `isOpenHere` its index in `held`. All ranks give the same
/// positions.
IsOpen shareOpenCorners(ProcessGroup& group, const Grid& grid,
                        const std::vector<Position>& positions, const Box& own, const Box& held,
                        const IsOpen& isOpenHere);

} // namespace eikonal
