#pragma once

// The voxels of an image as Core's boxes, in the indices of its extent.

#include "Core/Pieces/Box.h"

#include <array>
#include <vector>

class vtkDataArray;
class vtkDataSetAttributes;
class vtkImageData;

namespace eikonal::filters {

/// Origin, spacing and direction: what places an image's indices in the world.
using Frame = std::array<double, 15>;

Frame frameOf(vtkImageData* image);
void setFrame(vtkImageData* image, const Frame& frame);

Box boxOfPoints(vtkImageData* image);
void setPoints(vtkImageData* image, const Box& points);

/// VTK gives a flat image one layer of cells.
Box cellsBetween(Box points);

/// The points without the ghost levels, whose values a filter upstream may have spoilt.
Box realPoints(vtkImageData* image);

/// The same voxels, counted from `origin`.
Box shifted(Box box, const Coordinates& origin);

/// The number arrays that have a value for each voxel, without the ghost flags.
std::vector<vtkDataArray*> voxelArrays(vtkDataSetAttributes* attributes, const Box& box);

} // namespace eikonal::filters
