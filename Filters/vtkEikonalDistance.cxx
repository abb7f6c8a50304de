#include "vtkEikonalDistance.h"

#include "Core/Distance/MeshDistance.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Parallel/SharedCells.h"
#include "Filters/Support/Announcements.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Values.h"
#include "Filters/Support/Walls.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <cmath>
#include <limits>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalDistance);

namespace {

/// Every component of an array, with NaN for a fill value. `holder` keeps them if they had to be
/// converted.
template <typename Real>
Values<Real> componentsOf(vtkDataArray* array, vtkAOSDataArrayTemplate<Real>* holder) {
  holder->ShallowCopy(array);
  const View<const Real> given(holder->GetPointer(0), holder->GetNumberOfValues());
  if (std::none_of(given.begin(), given.end(), isFillValue<Real>)) {
    return Values<Real>(given);
  }
  Buffer<Real> known(given.size());
  std::replace_copy_if(given.begin(), given.end(), known.begin(), isFillValue<Real>,
                       std::numeric_limits<Real>::quiet_NaN());
  return Values<Real>(std::move(known));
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

/// A speed of 1 with the walls that a mask or VTK's flags put up. Empty if there are none.
template <typename Real>
Values<Real> speedsBetweenWalls(const Field& main, const Field& mask, Monitor& monitor) {
  const Walls walls(main, mask);
  if (!walls.areMarked()) {
    return Values<Real>(View<const Real>());
  }
  Buffer<Real> speeds(main.geometry().grid().voxelCount());
  forVoxels({0, speeds.size()}, monitor, [&](Range part) {
    std::vector<double> open(part.size(), 1);
    walls.mark(part.first, open, 0);
    std::copy(open.begin(), open.end(), &speeds[part.first]);
  });
  return Values<Real>(std::move(speeds));
}

Section surfaceAt(vtkDataObject* input, const Geometry& geometry, bool isSigned,
                  Messages& messages) {
  const SharedCells* shared = SharedCells::SafeDownCast(input);
  Section section =
      sectionOf(shared != nullptr ? shared->cells : surfaceCellsOf(input, messages.monitor()),
                geometry, messages.monitor());
  if (isSigned && section.opening) {
    const auto [x, y, z] = *section.opening;
    messages.warn("The surface is open, as at ", describe(geometry.toWorld({x, y, z})),
                  ", so it has no inside and the distance is unsigned. Close it, or turn Signed "
                  "off.");
  }
  return section;
}

} // namespace

vtkEikonalDistance::vtkEikonalDistance() {
  this->SetNumberOfInputPorts(2);
}

void vtkEikonalDistance::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SpeedMeaning: " << this->SpeedMeaning << "\n"
     << indent << "IsoValue: " << this->IsoValue << "\n"
     << indent << "Signed: " << this->Signed << "\n"
     << indent << "BandWidth: " << this->BandWidth << "\n"
     << indent << "Accuracy: " << this->Accuracy << "\n"
     << indent << "Precision: " << this->Precision << "\n";
}

int vtkEikonalDistance::FillInputPortInformation(int port, vtkInformation* info) {
  if (port == 0) {
    return this->Superclass::FillInputPortInformation(port, info);
  }
  acceptAnyCells(info);
  return 1;
}

vtkSmartPointer<vtkDataObject> vtkEikonalDistance::ShareSecondInput(ProcessGroup& group,
                                                                    vtkDataObject* piece) {
  const vtkNew<SharedCells> shared;
  shared->cells = shareCells(group, surfaceCellsOf(piece, Messages(this).monitor()));
  return shared.Get();
}

Field vtkEikonalDistance::GetMainField(vtkImageData* image, bool hasSurface) {
  if (!hasSurface) {
    return requiredField(this, LevelSetArrayIndex, image, "LevelSetArray");
  }
  for (const Field& field : {chosenField(this, SpeedArrayIndex, image, "SpeedArray"),
                             chosenField(this, MaskArrayIndex, image, "MaskArray"),
                             chosenField(this, ExtendArrayIndex, image, "ExtendArray")}) {
    if (field) {
      return field;
    }
  }
  return likelyField(this, image);
}

int vtkEikonalDistance::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  const int status = this->Superclass::RequestInformation(request, inputs, outputs);
  if (this->GetNumberOfInputConnections(1) == 0 || vtkImageData::GetData(outputs) == nullptr) {
    return status;
  }
  // With a Surface, it is not the main array that puts the result on points or cells.
  for (const int index : {SpeedArrayIndex, MaskArrayIndex, ExtendArrayIndex}) {
    if (const auto association = likelyAssociation(this, index, vtkImageData::GetData(inputs[0]))) {
      announceScalars(inputs[0]->GetInformationObject(0), outputs->GetInformationObject(0),
                      *association, this->GetOutputScalarType());
      break;
    }
  }
  return status;
}

void vtkEikonalDistance::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                 Messages& messages) {
  vtkDataObject* surface = vtkDataObject::GetData(inputs[1]);
  const Field main = this->GetMainField(vtkImageData::GetData(inputs[0]), surface != nullptr);
  if (isDouble(this->Precision)) {
    this->Measure<double>(main, surface, vtkImageData::GetData(outputs), messages);
  } else {
    this->Measure<float>(main, surface, vtkImageData::GetData(outputs), messages);
  }
}

template <typename Real>
void vtkEikonalDistance::Measure(const Field& main, vtkDataObject* surface, vtkImageData* output,
                                 Messages& messages) {
  const Geometry geometry = main.geometry();
  const Field mask = optionalField(this, MaskArrayIndex, main, "MaskArray");
  const Field speedField = optionalField(this, SpeedArrayIndex, main, "SpeedArray");
  const Field extend = optionalField(this, ExtendArrayIndex, main, "ExtendArray");
  const auto meaning = speedMeaningOf(this->SpeedMeaning);
  const Values<Real> speed = speedField ? speedsOf<Real>(speedField, mask, messages, meaning)
                             : surface != nullptr
                                 ? speedsBetweenWalls<Real>(main, mask, messages.monitor())
                                 : Values<Real>(View<const Real>());
  const vtkNew<vtkAOSDataArrayTemplate<Real>> holder;
  const Values<Real> toExtend =
      extend ? componentsOf<Real>(extend.array, holder) : Values<Real>(View<const Real>());
  DistanceOptions options;
  options.accuracy = static_cast<eikonal::Accuracy>(this->Accuracy);
  options.isSigned = this->Signed;
  options.bandWidth = this->BandWidth;
  options.progress = messages.progress();

  Distances<Real> found;
  if (surface != nullptr) {
    const Section section = surfaceAt(surface, geometry, this->Signed, messages);
    found = distanceFrom(
        MeshDistanceProblem<Real>{geometry.grid(), section, speed.view(), toExtend.view()},
        options);
  } else {
    const double base = baseLevelOf<Real>(main.array, this->IsoValue);
    const Values<Real> levels = maskedValuesOf<Real>(main, mask, messages, base);
    found = distanceFrom(DistanceProblem<Real>{geometry.grid(), levels.view(), this->IsoValue,
                                               speed.view(), toExtend.view(), base},
                         options);
  }

  std::vector arrays{toArray(std::move(found.distance), "Distance"),
                     toArray(std::move(found.reached), "Reached")};
  if (extend) {
    arrays.push_back(
        toArray(std::move(found.extended), "Extended", extend.array->GetNumberOfComponents()));
  }
  output->ShallowCopy(main.image);
  setFieldValue(output, "ReachedCount", found.reachedCount);
  addArrays(output, main.association, arrays);
}
