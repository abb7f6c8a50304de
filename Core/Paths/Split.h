#pragma once

#include "Core/Paths/MinimalPaths.h"

namespace eikonal {

/// Breaks a path wherever a step is shorter across a periodic border. The border lies half a voxel
/// beyond the last centre, and the path gets a point on each side of it.
Path splitAtBorders(const Path& path, const Grid& grid);

} // namespace eikonal
