#pragma once

#include "Core/Filters/Seeds/Cells.h"
#include "Core/Filters/Seeds/Seeds.h"

namespace eikonal::filters {

/// The point seeds that stand for the cells within an image, yet to be screened for walls. Each
/// connected part without labels gets one default label. Warns of parts that lie outside the image.
std::vector<Seed> seedsOfCells(Cells cells, const Geometry& geometry, DefaultLabels defaults,
                               Messages& messages);

/// For seeds from points: warns if the cells between the points are much larger than a voxel.
void warnOfWideCells(double widestCell, const Geometry& geometry, const Messages& messages);

} // namespace eikonal::filters
