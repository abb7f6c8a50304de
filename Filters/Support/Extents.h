#pragma once

// The parts of a vtkImageData, as Core names them.

#include "Core/Filters/Data/Geometry.h"

class vtkAbstractArray;
class vtkDataArray;
class vtkDataSetAttributes;
class vtkImageData;

namespace eikonal::filters {

Frame frameOf(vtkImageData* image);
void setFrame(vtkImageData* image, const Frame& frame);

Box boxOfPoints(vtkImageData* image);
void setPoints(vtkImageData* image, const Box& points);

Geometry geometryOf(vtkImageData* image, Association association);

/// The image's point data or cell data.
vtkDataSetAttributes* attributesOf(vtkImageData* image, Association association);

/// The number arrays that have a value for each voxel, without the ghost flags.
std::vector<vtkDataArray*> voxelArrays(vtkDataSetAttributes* attributes, const Box& box);

/// Whether an array's values lie in one block of memory, tuple after tuple, in whole bytes.
bool isContiguous(vtkAbstractArray* array);

} // namespace eikonal::filters
