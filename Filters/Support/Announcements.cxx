#include "Filters/Support/Announcements.h"

#include <vtkDataSetAttributes.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>

namespace eikonal::filters {

void announceScalars(vtkInformation* input, vtkInformation* output, Association association,
                     int type) {
  output->Remove(vtkDataObject::POINT_DATA_VECTOR());
  output->Remove(vtkDataObject::CELL_DATA_VECTOR());
  const auto announce = [&](int where, int itsType, int components) {
    vtkDataObject::SetActiveAttributeInfo(output, where, vtkDataSetAttributes::SCALARS, nullptr,
                                          itsType, components, -1);
  };
  constexpr int points = vtkDataObject::FIELD_ASSOCIATION_POINTS;
  constexpr int cells = vtkDataObject::FIELD_ASSOCIATION_CELLS;
  const auto [own, other] =
      association == Association::Cells ? std::pair{cells, points} : std::pair{points, cells};
  announce(own, type, 1);
  if (vtkInformation* passed =
          vtkDataObject::GetActiveFieldInformation(input, other, vtkDataSetAttributes::SCALARS)) {
    announce(other, passed->Get(vtkDataObject::FIELD_ARRAY_TYPE()),
             passed->Get(vtkDataObject::FIELD_NUMBER_OF_COMPONENTS()));
  }
}

void announceGeometry(vtkImageData* image, vtkInformation* output) {
  output->Set(vtkDataObject::ORIGIN(), image->GetOrigin(), 3);
  output->Set(vtkDataObject::SPACING(), image->GetSpacing(), 3);
  output->Set(vtkDataObject::DIRECTION(), image->GetDirectionMatrix()->GetData(), 9);
}

} // namespace eikonal::filters
