#pragma once

#include "Core/Distance/Section.h"

namespace eikonal {

/// On a periodic grid a surface repeats. This gives all its cells that can be the nearest to a
/// voxel, of whichever period. Throws Error for a surface that spans very many periods.
Mesh periodicImagesOf(const Mesh& mesh, const Grid& grid, Monitor& monitor);

/// The runs of voxels that the section or any of its images encloses. They may overlap.
std::vector<Range> periodicInteriorOf(const Section& section, const Grid& grid, Monitor& monitor);

} // namespace eikonal
