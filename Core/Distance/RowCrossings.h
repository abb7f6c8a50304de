#pragma once

#include "Core/Distance/Mesh.h"

namespace eikonal {

/// Where a row of voxels passes through a cell. It may be beyond the row's ends.
struct RowCrossing {
  Index row; ///< Its first voxel.
  double place;
  Index cell;
};

/// The crossings of the rows along an axis with those cells that can part the grid: triangles in a
/// volume, segments on a flat grid, and points on a line. The points are in voxel units.
std::vector<RowCrossing> rowCrossingsOf(const std::vector<Simplex>& cells,
                                        const std::vector<Vertex>& points, const Grid& grid,
                                        int axis, Monitor& monitor);

/// A point of a cell, between two neighbouring voxels.
struct StepCrossing {
  Position position;
  Index cell;
};

/// Where the mesh passes between voxels along the axes of more than the least spacing. Such voxels
/// are beside it, although their nearest points can be several of the short steps aside.
std::vector<StepCrossing> longStepCrossingsOf(const Mesh& mesh, const Grid& grid, Monitor& monitor);

/// The first of an axis's voxels that lies beyond a place, or their count.
Index firstBeyond(double place, Index size);

} // namespace eikonal
