#include "Filters/Blocks/InputImage.h"

#include "Filters/Blocks/EachGrid.h"
#include "Filters/Parallel/GatherBlocks.h"
#include "Filters/Support/Rectilinear.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataSet.h>
#include <vtkRectilinearGrid.h>

namespace eikonal::filters {

vtkSmartPointer<vtkImageData> inputImage(vtkAlgorithm* filter) {
  vtkDataObject* data = filter->GetInputDataObject(0, 0);
  if (auto* image = vtkImageData::SafeDownCast(data)) {
    return image;
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data)) {
    return imageOf(grid, GridEnds::of(grid));
  }
  auto* composite = vtkCompositeDataSet::SafeDownCast(data);
  return joinFirstGrid(filter, composite != nullptr ? Leaves::of(composite).images : Images{});
}

vtkSmartPointer<vtkImageData> inputImage(ProcessGroup& group, vtkAlgorithm* filter) {
  vtkDataObject* data = filter->GetInputDataObject(0, 0);
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data)) {
    return imageOf(grid, GridEnds::ofPieces(group.share(GridEnds::of(grid))));
  }
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(data)) {
    Monitor monitor;
    return joinFirstGrid(filter, gatherLeaves(group, Leaves::of(composite), monitor).images);
  }
  return inputImage(filter);
}

} // namespace eikonal::filters
