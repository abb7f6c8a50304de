#include "Filters/Support/Extents.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>

namespace eikonal::filters {

Frame frameOf(vtkImageData* image) {
  Frame frame;
  image->GetOrigin(frame.origin.data());
  image->GetSpacing(frame.spacing.data());
  std::copy_n(image->GetDirectionMatrix()->GetData(), 9, frame.direction.begin());
  return frame;
}

void setFrame(vtkImageData* image, const Frame& frame) {
  image->SetOrigin(frame.origin.data());
  image->SetSpacing(frame.spacing.data());
  image->SetDirectionMatrix(frame.direction.data());
}

void setPoints(vtkImageData* image, const Box& points) {
  image->SetExtent(extentOf(points).data());
}

Box boxOfPoints(vtkImageData* image) {
  std::array<int, 6> extent{};
  image->GetExtent(extent.data());
  return boxOfExtent(extent);
}

Geometry geometryOf(vtkImageData* image, Association association) {
  return {Image{boxOfPoints(image), frameOf(image)}, association};
}

vtkDataSetAttributes* attributesOf(vtkImageData* image, Association association) {
  return image->GetAttributes(association == Association::Cells ? vtkDataObject::CELL
                                                                : vtkDataObject::POINT);
}

bool isContiguous(vtkAbstractArray* array) {
  return array->HasStandardMemoryLayout() && array->GetDataType() != VTK_BIT;
}

std::vector<vtkDataArray*> voxelArrays(vtkDataSetAttributes* attributes, const Box& box) {
  std::vector<vtkDataArray*> arrays;
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = attributes->GetArray(i);
    if (array != nullptr && array != attributes->GetGhostArray() &&
        array->GetNumberOfTuples() == box.voxelCount()) {
      arrays.push_back(array);
    }
  }
  return arrays;
}

} // namespace eikonal::filters
