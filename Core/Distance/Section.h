#pragma once

#include "Core/Distance/Mesh.h"

#include <optional>

namespace eikonal {

/// A mesh as a surface among a grid's voxels. Its facets are triangles in a volume, segments in a
/// flat image and points on a line.
struct Section {
  Mesh mesh;                     ///< What distances are measured from. Each cell is there once.
  std::vector<Simplex> closed;   ///< The facets that enclose the inside. None if it is open.
  std::optional<Vertex> opening; ///< A place where it is open.
};

/// Whether the grid has no extent on this axis. A single voxel counts as a point in space.
inline bool isFlat(const Grid& grid, int axis) {
  return grid.size[axis] == 1 && grid.voxelCount() > 1;
}

/// Merges the points that lie in one place. On a flat grid, lines are projected, polygons that are
/// parallel to it give their outline, and others their cross-section. The mesh is in voxel units.
/// Throws Error if nothing is left.
Section sectionOf(Mesh mesh, const Grid& grid, Monitor& monitor);

} // namespace eikonal
