#pragma once

#include "Core/Distance/Mesh.h"
#include "Core/Problem.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// Cells from which a front starts, with a start time and a label at each point.
struct SourceMesh {
  Mesh mesh; ///< In voxel units, and 0 on the grid's axes of size 1.
  std::vector<double> times;
  std::vector<Label> labels;
};

/// Point seeds that start the voxels of a grid of three dimensions as the cells would: one at each
/// voxel in a tetrahedron, one at the nearest point for each other voxel beside the cells, and one
/// where they cross a long step. Times are interpolated, and a label is that of the corner which
/// weighs most.
std::vector<Seed> seedsOfMesh(const SourceMesh& source, const Grid& grid, Monitor& monitor);

} // namespace eikonal
