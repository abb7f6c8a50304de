#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"
#include "Core/Segmentation/Segmentation.h"

namespace eikonal::filters {

/// One object of a segmentation.
struct ObjectVoxels {
  Label label = 0;
  View<const Index> voxels;
};

/// The image gets `Segmentation`: each voxel's label, or 0. The table has a row for each object:
/// `Label`, `VoxelCount`, `Volume` and `MeanIntensity`.
///
/// With `flyingEdges`, each object gets a closed, outward-facing surface in world coordinates, with
/// `Label` as a point and a cell array. It is smooth, yet holds the centres of the object's voxels
/// and no others.
///
/// The work grows with the boxes around the objects, and not with the scan that `read` gives.
Result outputsOf(const std::vector<ObjectVoxels>& objects, const Geometry& geometry,
                 const VoxelReader& read, const FlyingEdges& flyingEdges, Monitor& monitor);

} // namespace eikonal::filters
