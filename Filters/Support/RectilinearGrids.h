#pragma once

#include "Core/Filters/Data/Rectilinear.h"

#include <vtkSmartPointer.h>

class vtkImageData;
class vtkRectilinearGrid;

namespace eikonal::filters {

GridEnds endsOf(vtkRectilinearGrid* grid);

/// An image with the points and the arrays of a grid, or of a piece of the grid that has these
/// ends. Throws Error if its steps are uneven.
vtkSmartPointer<vtkImageData> evenImageOf(vtkRectilinearGrid* piece, const GridEnds& whole);

} // namespace eikonal::filters
