#pragma once

#include "Core/Pieces/Layout.h"
#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// Gives each rank the values of its box in `wanted`, from the ranks that own them. That gathers a
/// grid, scatters one or fills halos, as the boxes have it.
///
/// `source` has the values of the box that this rank holds, and `target` takes those of the box
/// that it wants. If the two boxes are equal, they may be the same memory.
void transfer(ProcessGroup& group, const Layout& layout, const void* source,
              const std::vector<Box>& wanted, void* target, Index voxelBytes, Monitor& monitor);

} // namespace eikonal
