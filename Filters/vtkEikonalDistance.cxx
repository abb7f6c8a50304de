#include "vtkEikonalDistance.h"

#include "Core/Distance/Distance.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalDistance);

namespace {

/// Every component of an array. `holder` keeps them if they had to be converted.
template <typename Real>
View<const Real> componentsOf(vtkDataArray* array, vtkAOSDataArrayTemplate<Real>* holder) {
  holder->ShallowCopy(array);
  return {holder->GetPointer(0), holder->GetNumberOfValues()};
}

/// The level from which to count, so that rounding to `Real` does not move the surface.
template <typename Real>
double baseLevelOf(vtkDataArray* levels, double isoValue) {
  const bool isRounded = levels->GetDataType() != VTK_FLOAT && levels->GetDataTypeSize() >= 4;
  if (std::is_same_v<Real, double> || !isRounded || !(std::abs(isoValue) > 0)) {
    return 0;
  }
  const double* range = levels->GetFiniteRange(levels->GetNumberOfComponents() > 1 ? -1 : 0);
  return range[0] <= range[1] ? std::clamp(isoValue, range[0], range[1]) : 0;
}

} // namespace

void vtkEikonalDistance::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "IsoValue: " << this->IsoValue << "\n"
     << indent << "Signed: " << this->Signed << "\n"
     << indent << "BandWidth: " << this->BandWidth << "\n"
     << indent << "Accuracy: " << this->Accuracy << "\n"
     << indent << "Precision: " << this->Precision << "\n";
}

void vtkEikonalDistance::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                 Messages& messages) {
  const Field levelSet =
      requiredField(this, LevelSetArrayIndex, vtkImageData::GetData(inputs[0]), "LevelSetArray");
  if (isDouble(this->Precision)) {
    this->Measure<double>(levelSet, vtkImageData::GetData(outputs), messages);
  } else {
    this->Measure<float>(levelSet, vtkImageData::GetData(outputs), messages);
  }
}

template <typename Real>
void vtkEikonalDistance::Measure(const Field& levelSet, vtkImageData* output, Messages& messages) {
  const Field mask = optionalField(this, MaskArrayIndex, levelSet, "MaskArray");
  const Field speedField = optionalField(this, SpeedArrayIndex, levelSet, "SpeedArray");
  const Field extend = optionalField(this, ExtendArrayIndex, levelSet, "ExtendArray");
  const Grid grid = levelSet.geometry().grid();
  const double base = baseLevelOf<Real>(levelSet.array, this->IsoValue);
  const Values<Real> levels = maskedValuesOf<Real>(levelSet, mask, messages.monitor(), base);
  const Values<Real> speed =
      speedField ? speedsOf<Real>(speedField, mask, messages) : Values<Real>(View<const Real>());
  const vtkNew<vtkAOSDataArrayTemplate<Real>> holder;
  const DistanceProblem<Real> problem{grid,
                                      levels.view(),
                                      this->IsoValue,
                                      speed.view(),
                                      extend ? componentsOf<Real>(extend.array, holder)
                                             : View<const Real>(),
                                      base};
  DistanceOptions options;
  options.accuracy = static_cast<eikonal::Accuracy>(this->Accuracy);
  options.isSigned = this->Signed;
  options.bandWidth = this->BandWidth;
  options.progress = messages.progress();
  Distances<Real> found = distanceFrom(problem, options);

  std::vector arrays{toArray(std::move(found.distance), "Distance"),
                     toArray(std::move(found.reached), "Reached")};
  if (extend) {
    arrays.push_back(
        toArray(std::move(found.extended), "Extended", extend.array->GetNumberOfComponents()));
  }
  output->ShallowCopy(levelSet.image);
  setFieldValue(output, "ReachedCount", found.reachedCount);
  addArrays(output, levelSet.association, arrays);
}
