#include "vtkEikonalSpeed.h"

#include "Core/Speed/SpeedInPieces.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Parallel/SplitField.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalSpeed);

namespace {

Polarity polarityOf(int number) {
  if (number != vtkEikonalSpeed::BRIGHT && number != vtkEikonalSpeed::DARK) {
    throw Error("There is no polarity number ", number, ". Pick Bright or Dark.");
  }
  return static_cast<Polarity>(number);
}

/// Shows the values that were drawn from the image, as a starting point for tuning.
void describeOptions(vtkImageData* output, const SpeedOptions& used) {
  switch (used.model) {
  case SpeedModel::Edges:
    setFieldValue(output, "SigmaUsed", used.sigma);
    setFieldValue(output, "AlphaUsed", used.alpha);
    setFieldValue(output, "BetaUsed", used.beta);
    break;
  case SpeedModel::Intensity:
    setFieldValue(output, "LowestIntensityUsed", used.intensityRange[0]);
    setFieldValue(output, "HighestIntensityUsed", used.intensityRange[1]);
    setFieldValue(output, "SoftnessUsed", used.softness);
    break;
  case SpeedModel::Vessels:
    setFieldValue(output, "SmallestRadiusUsed", used.vesselRadii[0]);
    setFieldValue(output, "LargestRadiusUsed", used.vesselRadii[1]);
    break;
  case SpeedModel::Clearance:
    setFieldValue(output, "ClearanceDistanceUsed", used.clearanceDistance);
    break;
  }
}

/// `notFinite` voxels are NaN or infinite by themselves, and not because they are masked.
void warnOfSpeed(const Speed& speed, const std::string& arrayName, Index notFinite,
                 const Messages& messages) {
  if (notFinite > 0) {
    messages.warn("\"", arrayName, "\" is NaN or infinite at ", notFinite,
                  notFinite == 1 ? " voxel" : " voxels", ". The speed there is 0, a wall.");
  }
  if (!speed.warning.empty()) {
    messages.warn(speed.warning);
  }
}

} // namespace

void vtkEikonalSpeed::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Model: " << this->Model << "\n"
     << indent << "Sigma: " << this->Sigma << "\n"
     << indent << "Alpha: " << this->Alpha << "\n"
     << indent << "Beta: " << this->Beta << "\n"
     << indent << "IntensityRange: " << this->IntensityRange[0] << " " << this->IntensityRange[1]
     << "\n"
     << indent << "Softness: " << this->Softness << "\n"
     << indent << "VesselRadii: " << this->VesselRadii[0] << " " << this->VesselRadii[1] << "\n"
     << indent << "VesselPolarity: " << this->VesselPolarity << "\n"
     << indent << "ClearanceDistance: " << this->ClearanceDistance << "\n"
     << indent << "WallThreshold: " << this->WallThreshold << "\n"
     << indent << "WallPolarity: " << this->WallPolarity << "\n"
     << indent << "MinimumSpeed: " << this->MinimumSpeed << "\n";
}

SpeedOptions vtkEikonalSpeed::GetOptions(const Messages& messages) const {
  SpeedOptions options;
  options.model = static_cast<SpeedModel>(this->Model);
  options.sigma = this->Sigma;
  options.alpha = this->Alpha;
  options.beta = this->Beta;
  options.intensityRange = {this->IntensityRange[0], this->IntensityRange[1]};
  options.softness = this->Softness;
  options.vesselRadii = {this->VesselRadii[0], this->VesselRadii[1]};
  options.vessels = polarityOf(this->VesselPolarity);
  options.clearanceDistance = this->ClearanceDistance;
  options.wallThreshold = this->WallThreshold;
  options.walls = polarityOf(this->WallPolarity);
  options.minimumSpeed = this->MinimumSpeed;
  options.progress = messages.progress();
  return options;
}

void vtkEikonalSpeed::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              Messages& messages) {
  const SpeedOptions options = this->GetOptions(messages);
  const Field field =
      requiredField(this, ImageArrayIndex, vtkImageData::GetData(inputs[0]), "ImageArray");
  const Field mask = optionalField(this, MaskArrayIndex, field, "MaskArray");
  const Grid grid = field.geometry().grid();
  Speed speed = speedOf(grid, maskedValuesOf<float>(field, mask, messages).view(), options);
  const Index notFinite =
      speed.gaps > 0 ? countNotFinite(field, {0, grid.voxelCount()}, messages.monitor()) : 0;
  warnOfSpeed(speed, field.name(), notFinite, messages);

  vtkImageData* output = vtkImageData::GetData(outputs);
  output->ShallowCopy(field.image);
  describeOptions(output, speed.used);
  addArrays(output, field.association, {toArray(std::move(speed.values), "Speed")});
}

bool vtkEikonalSpeed::ComputePiece(const SplitImage& image, vtkImageData* output,
                                   Messages& messages) {
  const SpeedOptions options = this->GetOptions(messages);
  const auto field = SplitField::of(
      image, [&] { return requiredField(this, ImageArrayIndex, image.piece(), "ImageArray"); });
  if (!field || !image.isPartitioned(field->geometry().association())) {
    return false;
  }
  const Field& piece = field->piece();
  const Field mask = piece ? optionalField(this, MaskArrayIndex, piece, "MaskArray") : Field{};
  Buffer<float> values = field->ownValues(mask, messages);
  Speed speed = speedInPieces(image.group(), field->layout().owned, field->geometry().grid(),
                              values, options);
  values = {};
  const Index notFinite = speed.gaps > 0 ? field->countNotFinite(messages.monitor()) : 0;
  warnOfSpeed(speed, field->name(), notFinite, messages);
  const auto array = field->toPiece(std::move(speed.values), "Speed", messages.monitor());

  output->ShallowCopy(image.piece());
  shareFieldData(image.group(), image.firstHolder(), image.piece()->GetFieldData(),
                 output->GetFieldData());
  describeOptions(output, speed.used);
  if (piece) {
    addArrays(output, piece.association, {array});
  }
  return true;
}
