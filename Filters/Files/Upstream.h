#pragma once

#include "Core/Filters/Files/Orientation.h"

class vtkAlgorithm;

namespace eikonal::filters {

/// Follows a writer's first input back to its source.
Upstream upstreamOf(vtkAlgorithm* writer);

} // namespace eikonal::filters
