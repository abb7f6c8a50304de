#pragma once

#include "Core/Problem.h"
#include "Filters/Support/Geometry.h"

#include <vtkSmartPointer.h>

class vtkPolyData;
class vtkTable;

namespace eikonal::filters {

/// One object of a segmentation.
struct ObjectVoxels {
  Label label = 0;
  View<const Index> voxels;
  double meanIntensity = 0;
};

/// A closed, outward-facing surface around each object, in world coordinates, with `Label` as a
/// point and a cell array. It is smooth, yet holds the centres of the object's voxels and no
/// others.
vtkSmartPointer<vtkPolyData> surfacesOf(const std::vector<ObjectVoxels>& objects,
                                        const Geometry& geometry, Monitor& monitor);

/// A row for each object: `Label`, `VoxelCount`, `Volume` and `MeanIntensity`.
vtkSmartPointer<vtkTable> tableOf(const std::vector<ObjectVoxels>& objects,
                                  const Geometry& geometry);

} // namespace eikonal::filters
