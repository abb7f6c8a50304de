#pragma once

#include "Core/Distance/Section.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// The runs of voxels that a section's closed facets enclose, found by counting crossings along
/// each row. So the winding does not matter. A connected part that lies wholly in another is a
/// cavity, a part in that is solid again, and parts that overlap are united.
std::vector<Range> interiorOf(const Section& section, const Grid& grid, Monitor& monitor);

} // namespace eikonal
