#pragma once

#include "Core/Filters/Blocks/BlockGrid.h"
#include "Core/Filters/Data/Field.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal::filters {

/// The blocks of a grid as one image, with the number arrays that all have. A voxel that no block
/// shows is hidden, and 0 in every array. Where blocks overlap the last one counts, and a ghost
/// level only if there is nothing else. A single block is not copied.
ImagePtr joinBlocks(const BlockGrid& grid, Monitor& monitor);

/// How many values of the blocks differ from those of the joined image by more than rounding.
Index countOverruled(const BlockGrid& grid, const Field& joined, Monitor& monitor);

} // namespace eikonal::filters
