#include "vtkEikonalSpeed.h"

#include "Core/Filters/Speed.h"
#include "Core/Speed/SpeedInPieces.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Parallel/SplitField.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalSpeed);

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

SpeedOptions vtkEikonalSpeed::GetSettings() const {
  SpeedOptions options;
  options.model = static_cast<SpeedModel>(this->Model);
  options.sigma = this->Sigma;
  options.alpha = this->Alpha;
  options.beta = this->Beta;
  options.intensityRange = {this->IntensityRange[0], this->IntensityRange[1]};
  options.softness = this->Softness;
  options.vesselRadii = {this->VesselRadii[0], this->VesselRadii[1]};
  options.vessels = static_cast<Polarity>(this->VesselPolarity);
  options.clearanceDistance = this->ClearanceDistance;
  options.wallThreshold = this->WallThreshold;
  options.walls = static_cast<Polarity>(this->WallPolarity);
  options.minimumSpeed = this->MinimumSpeed;
  return options;
}

void vtkEikonalSpeed::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                              Messages& messages) {
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(runSpeed(this->GetSettings(), this->GetInputs(image), messages), image, outputs);
}

bool vtkEikonalSpeed::ComputePiece(const SplitImage& image, vtkImageData* output,
                                   Messages& messages) {
  const SpeedOptions options = checkedOptions(this->GetSettings(), messages);
  const Inputs inputs = this->GetInputs(image.piece());
  const auto field = SplitField::of(image, [&] { return inputs.main("ImageArray"); });
  if (!field || !image.isPartitioned(field->geometry().association())) {
    return false;
  }
  const Field& piece = field->piece();
  const Field mask = piece ? inputs.mask(piece) : Field{};
  Buffer<float> values = field->ownValues(mask, messages);
  Speed speed = speedInPieces(image.group(), field->layout().owned, field->geometry().grid(),
                              values, options);
  values = {};
  const Index notFinite = speed.gaps > 0 ? field->countNotFinite(messages.monitor()) : 0;
  warnOfSpeed(speed, field->name(), notFinite, messages);
  const Array array =
      Array::of(field->toPiece(std::move(speed.values), messages.monitor()), "Speed");

  output->ShallowCopy(image.piece());
  shareFieldData(image.group(), image.firstHolder(), image.piece()->GetFieldData(),
                 output->GetFieldData());
  addTo(output, {piece.association, piece ? std::vector{array} : std::vector<Array>{},
                 describeOptions(speed.used)});
  return true;
}
