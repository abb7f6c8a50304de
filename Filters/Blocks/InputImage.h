#pragma once

#include "Core/Pieces/ProcessGroup.h"

#include <vtkImageData.h>
#include <vtkSmartPointer.h>

class vtkAlgorithm;

namespace eikonal::filters {

/// A filter's first input as an image: itself, a rectilinear grid converted, or the blocks that
/// share a grid with the first block, joined. It is empty if there is none. Throws Error for uneven
/// steps, and std::bad_alloc.
vtkSmartPointer<vtkImageData> inputImage(vtkAlgorithm* filter);

/// This rank's piece of that image. Joined blocks lie on rank 0. All ranks call this together.
vtkSmartPointer<vtkImageData> inputImage(ProcessGroup& group, vtkAlgorithm* filter);

} // namespace eikonal::filters
