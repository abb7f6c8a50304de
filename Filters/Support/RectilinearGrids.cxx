#include "Filters/Support/RectilinearGrids.h"

#include "Filters/Support/Conversions.h"
#include "Filters/Support/Extents.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>

namespace eikonal::filters {
namespace {

RectilinearGrid coordinatesOf(vtkRectilinearGrid* grid) {
  std::array<int, 6> extent{};
  grid->GetExtent(extent.data());
  const auto along = [](vtkDataArray* axis) { return axis != nullptr ? arrayOf(axis) : Array(); };
  return {boxOfExtent(extent),
          {along(grid->GetXCoordinates()), along(grid->GetYCoordinates()),
           along(grid->GetZCoordinates())}};
}

} // namespace

GridEnds endsOf(vtkRectilinearGrid* grid) {
  return GridEnds::of(coordinatesOf(grid));
}

vtkSmartPointer<vtkImageData> evenImageOf(vtkRectilinearGrid* piece, const GridEnds& whole) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  setFrame(image, evenFrameOf(coordinatesOf(piece), whole));
  image->SetExtent(piece->GetExtent());
  image->GetPointData()->ShallowCopy(piece->GetPointData());
  image->GetCellData()->ShallowCopy(piece->GetCellData());
  image->GetFieldData()->ShallowCopy(piece->GetFieldData());
  return image;
}

} // namespace eikonal::filters
