#include "vtkEikonalArrivalTime4D.h"

#include "Core/Filters/ArrivalTime4D.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalArrivalTime4D);

vtkEikonalArrivalTime4D::vtkEikonalArrivalTime4D() = default;

vtkEikonalArrivalTime4D::~vtkEikonalArrivalTime4D() {
  this->HoldSeries();
}

void vtkEikonalArrivalTime4D::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SeedSteps: " << this->SeedSteps.size() << " values\n"
     << indent << "TargetSteps: " << this->TargetSteps.size() << " values\n"
     << indent << "StepLength: " << this->StepLength << "\n"
     << indent << "PeriodicSteps: " << this->PeriodicSteps << "\n";
}

void vtkEikonalArrivalTime4D::DropSeries() {
  this->Kept.clear();
}

void vtkEikonalArrivalTime4D::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                      Messages& messages) {
  this->Kept.resize(std::max<std::size_t>(this->Kept.size(), this->GetGridIndex() + 1));
  std::unique_ptr<ArrivalTime4D>& series = this->Kept[this->GetGridIndex()];
  if (!series) {
    series = std::make_unique<ArrivalTime4D>();
  }
  ArrivalTime4DSettings settings{this->GetSettings(), this->TargetSteps, this->StepLength,
                                 this->PeriodicSteps};
  settings.seeds.steps = this->SeedSteps;
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(series->run(settings, this->GetInputs(image), messages), image, outputs);
}
