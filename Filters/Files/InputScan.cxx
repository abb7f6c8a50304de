#include "Filters/Files/InputScan.h"

#include "Core/Runtime/Buffer.h"
#include "Filters/Support/NewArray.h"

#include <vtkDataArray.h>

namespace eikonal::filters {

vtkSmartPointer<vtkDataArray> allocateArray(int type, int components, const Selection& selection) {
  double values = components;
  for (const Index count : selection.count) {
    values *= static_cast<double>(count);
  }
  const double bytes = values * vtkDataArray::GetDataTypeSize(type);
  requireRoomFor(bytes);
  try {
    auto array = newArray(type);
    array->SetNumberOfComponents(components);
    array->SetVoidArray(allocate(static_cast<std::size_t>(bytes)), static_cast<Index>(values), 0,
                        vtkAbstractArray::VTK_DATA_ARRAY_FREE);
    return array;
  } catch (const std::bad_alloc&) {
    throwTooLarge(bytes);
  }
}

} // namespace eikonal::filters
