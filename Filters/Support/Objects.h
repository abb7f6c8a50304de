#pragma once

#include "Core/Segmentation/Segmentation.h"
#include "Filters/Support/Geometry.h"

#include <vtkSmartPointer.h>

class vtkDataArray;
class vtkPolyData;
class vtkTable;

namespace eikonal::filters {

/// One object of a segmentation.
struct ObjectVoxels {
  Label label = 0;
  View<const Index> voxels;
};

struct ObjectOutputs {
  /// `Segmentation`: each voxel's label, or 0.
  vtkSmartPointer<vtkDataArray> labels;

  /// A closed, outward-facing surface around each object, in world coordinates, with `Label` as a
  /// point and a cell array. It is smooth, yet holds the centres of the object's voxels and no
  /// others.
  vtkSmartPointer<vtkPolyData> surfaces;

  /// A row for each object: `Label`, `VoxelCount`, `Volume` and `MeanIntensity`.
  vtkSmartPointer<vtkTable> table;
};

/// The work grows with the boxes around the objects, and not with the scan that `read` gives.
ObjectOutputs outputsOf(const std::vector<ObjectVoxels>& objects, const Geometry& geometry,
                        const VoxelReader& read, Monitor& monitor);

} // namespace eikonal::filters
