#pragma once

#include "Core/Distance/Mesh.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// The point of a mesh that is nearest to a voxel.
struct NearestPoint {
  Index voxel = 0;
  Index cell = 0; ///< Of cells that are equally near, the first.
  Position position{};
  double distance = 0; ///< In world units.
};

/// Finds the exact nearest point for every voxel of a grid of three dimensions that lies within
/// `reach` of the mesh, and hands them to `take` in batches, on several threads at once. The mesh
/// is in voxel units, and has points, segments and triangles.
///
/// It descends an octree of the voxels. Each block passes on to its eight parts only those cells
/// that can be nearest somewhere in them, so a voxel is held against a few cells at the end.
void findNearestPoints(const Grid& grid, const Mesh& mesh, double reach, Monitor& monitor,
                       const std::function<void(const std::vector<NearestPoint>&)>& take);

/// Those of the voxels beside the mesh, in order: less than a step from their point on every axis,
/// or from where the mesh crosses one of their rows.
std::vector<NearestPoint> nearestPointsBeside(const Grid& grid, const Mesh& mesh, Monitor& monitor);

} // namespace eikonal
