#include "vtkEikonalSpeed.h"

#include "Core/Speed/Gaps.h"
#include "Core/Speed/Speed.h"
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

/// Counts the voxels that are NaN or infinite by themselves, and not because they are masked.
void warnOfGaps(const Field& field, Messages& messages) {
  const Index gaps =
      countGaps(valuesOf<float>(field, messages.monitor()).view(), messages.monitor());
  if (gaps > 0) {
    messages.warn("\"", field.name(), "\" is NaN or infinite at ", gaps,
                  gaps == 1 ? " voxel" : " voxels", ". The speed there is 0, a wall.");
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

void vtkEikonalSpeed::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              Messages& messages) {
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

  const Field field =
      requiredField(this, ImageArrayIndex, vtkImageData::GetData(inputs[0]), "ImageArray");
  const Field mask = optionalField(this, MaskArrayIndex, field, "MaskArray");
  const Grid grid = field.geometry().grid();
  Speed speed = speedOf(grid, maskedValuesOf<float>(field, mask, messages).view(), options);
  if (speed.gaps > 0) {
    warnOfGaps(field, messages);
  }
  if (!speed.warning.empty()) {
    messages.warn(speed.warning);
  }

  vtkImageData* output = vtkImageData::GetData(outputs);
  output->ShallowCopy(field.image);
  describeOptions(output, speed.used);
  addArrays(output, field.association, {toArray(std::move(speed.values), "Speed")});
}
