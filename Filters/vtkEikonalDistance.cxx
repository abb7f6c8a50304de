#include "vtkEikonalDistance.h"

#include "Core/Filters/Distance.h"
#include "Filters/Parallel/SharedCells.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/DataSets.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalDistance);

vtkEikonalDistance::vtkEikonalDistance() {
  this->SetNumberOfInputPorts(2);
}

void vtkEikonalDistance::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SpeedMeaning: " << this->SpeedMeaning << "\n"
     << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n"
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
  shared->contents.cells =
      shareCells(group, surfaceCellsOf(dataSetsOf(piece), messagesOf(this).monitor()));
  return shared.Get();
}

bool vtkEikonalDistance::IsOutputOnCells(vtkImageData* image) {
  const bool hasSurface = this->GetNumberOfInputConnections(1) > 0;
  return likelyDistanceAssociation(imageOf(image), choicesOf(this), hasSurface) ==
         Association::Cells;
}

void vtkEikonalDistance::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                 Messages& messages) {
  DistanceSettings settings{{}, this->IsoValue, this->SpeedMeaning, this->Precision};
  settings.periodic.assign(this->Periodic, this->Periodic + 3);
  settings.options.accuracy = static_cast<eikonal::Accuracy>(this->Accuracy);
  settings.options.isSigned = this->Signed;
  settings.options.bandWidth = this->BandWidth;
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(runDistance(settings, this->GetInputs(image), messages), image, outputs);
}
