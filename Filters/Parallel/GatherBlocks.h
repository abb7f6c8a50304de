#pragma once

#include "Core/Pieces/ProcessGroup.h"
#include "Core/Runtime/Monitor.h"
#include "Filters/Blocks/Composite.h"

namespace eikonal::filters {

/// On rank 0, the leaves of all ranks in the order of the ranks. Elsewhere there are none.
Leaves gatherLeaves(ProcessGroup& group, const Leaves& own, Monitor& monitor);

/// The way back: from rank 0's results for those leaves, each rank's for its own.
LeafResults scatterResults(ProcessGroup& group, const Leaves& own, const LeafResults& all,
                           Monitor& monitor);

} // namespace eikonal::filters
