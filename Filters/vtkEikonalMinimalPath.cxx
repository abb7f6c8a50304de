#include "vtkEikonalMinimalPath.h"

#include "Core/Filters/MinimalPath.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalMinimalPath);

void vtkEikonalMinimalPath::SetSpeedArray(const char* name) {
  this->ChosenSpeedArray = name != nullptr ? name : "";
  this->SelectArray(MainArrayIndex, name);
}

void vtkEikonalMinimalPath::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SpeedMeaning: " << this->SpeedMeaning << "\n"
     << indent << "FibreRatio: " << this->FibreRatio << "\n"
     << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n"
     << indent << "TargetPoints: " << this->TargetPoints.size() / 3 << " points\n"
     << indent << "WayPoints: " << this->WayPoints.size() / 3 << " points\n"
     << indent << "Accuracy: " << this->Accuracy << "\n"
     << indent << "Precision: " << this->Precision << "\n";
}

vtkPolyData* vtkEikonalMinimalPath::GetOutput() {
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0));
}

int vtkEikonalMinimalPath::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkEikonalMinimalPath::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                    Messages& messages) {
  const MinimalPathSettings settings{{this->GetSeedSettings(),
                                      this->SpeedMeaning,
                                      this->Precision,
                                      this->ChosenSpeedArray,
                                      {this->Periodic, this->Periodic + 3},
                                      this->FibreRatio},
                                     this->TargetPoints,
                                     this->WayPoints,
                                     static_cast<eikonal::Accuracy>(this->Accuracy)};
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(runMinimalPath(settings, this->GetInputs(image), messages), image, outputs);
}
