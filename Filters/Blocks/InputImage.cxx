#include "Filters/Blocks/InputImage.h"

#include "Core/Filters/Blocks/Grids.h"
#include "Filters/Parallel/GatherBlocks.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/RectilinearGrids.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkRectilinearGrid.h>

namespace eikonal::filters {
namespace {

vtkSmartPointer<vtkImageData> firstGridOf(vtkAlgorithm* filter, const Leaves& leaves) {
  return toVtk(*joinFirstGrid(leaves.forCore(), choicesOf(filter).front()));
}

} // namespace

vtkSmartPointer<vtkImageData> inputImage(vtkAlgorithm* filter) {
  vtkDataObject* data = filter->GetInputDataObject(0, 0);
  if (auto* image = vtkImageData::SafeDownCast(data)) {
    return image;
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data)) {
    return evenImageOf(grid, endsOf(grid));
  }
  auto* composite = vtkCompositeDataSet::SafeDownCast(data);
  return firstGridOf(filter, composite != nullptr ? Leaves::of(composite) : Leaves{});
}

vtkSmartPointer<vtkImageData> inputImage(ProcessGroup& group, vtkAlgorithm* filter) {
  vtkDataObject* data = filter->GetInputDataObject(0, 0);
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data)) {
    return evenImageOf(grid, GridEnds::ofPieces(group.share(endsOf(grid))));
  }
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(data)) {
    Monitor monitor;
    return firstGridOf(filter, gatherLeaves(group, Leaves::of(composite), monitor));
  }
  return inputImage(filter);
}

} // namespace eikonal::filters
