#include "Filters/NIfTI/Orientation.h"

#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

#include <algorithm>
#include <cmath>

namespace eikonal::filters::nifti {
namespace {

constexpr const char* markArray = "NIfTITurnedOrigin";

bool isTurned(vtkImageData* image) {
  const vtkNew<vtkMatrix3x3> identity;
  const double* direction = image->GetDirectionMatrix()->GetData();
  return !std::equal(direction, direction + 9, identity->GetData(),
                     [](double a, double b) { return std::abs(a - b) < 1e-6; });
}

} // namespace

void markIfTurned(vtkImageData* image) {
  image->GetFieldData()->RemoveArray(markArray);
  if (isTurned(image)) {
    const vtkNew<vtkDoubleArray> origin;
    origin->SetName(markArray);
    for (int axis = 0; axis < 3; ++axis) {
      origin->InsertNextValue(image->GetOrigin()[axis]);
    }
    image->GetFieldData()->AddArray(origin);
  }
}

bool hasLostDirection(vtkImageData* image) {
  auto* origin = vtkDoubleArray::SafeDownCast(image->GetFieldData()->GetArray(markArray));
  return origin != nullptr && origin->GetNumberOfValues() == 3 && !isTurned(image) &&
         std::equal(origin->Begin(), origin->End(), image->GetOrigin());
}

} // namespace eikonal::filters::nifti
