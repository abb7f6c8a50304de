#pragma once

#include "Core/Grid/Grid.h"

#include <vtkSmartPointer.h>

#include <array>
#include <vector>

class vtkImageData;
class vtkRectilinearGrid;

namespace eikonal::filters {

/// The first and the last point of a rectilinear grid along each axis.
struct GridEnds {
  struct End {
    Index index = 0;
    double coordinate = 0;
  };

  bool isEmpty = true;
  std::array<End, 3> first{};
  std::array<End, 3> last{};

  /// Throws Error unless the grid has a coordinate for each index.
  static GridEnds of(vtkRectilinearGrid* grid);

  /// The ends of a grid that is in these pieces.
  static GridEnds ofPieces(const std::vector<GridEnds>& pieces);
};

/// An image with the points and the arrays of a grid, or of a piece of the grid that has these
/// ends. A falling axis has a negative spacing. Throws Error, naming the axis, if its steps are
/// uneven.
vtkSmartPointer<vtkImageData> imageOf(vtkRectilinearGrid* piece, const GridEnds& whole);

} // namespace eikonal::filters
