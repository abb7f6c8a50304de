#include "vtkEikonalFronts.h"

#include "Core/Filters/Fronts.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalFronts);

void vtkEikonalFronts::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Times: " << this->Times.size() << " values\n"
     << indent << "NumberOfFronts: " << this->NumberOfFronts << "\n";
}

vtkPolyData* vtkEikonalFronts::GetOutput() {
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(0));
}

void vtkEikonalFronts::SetInputArrayToProcess(int index, int port, int connection, int association,
                                              const char* name) {
  const bool isAuto = name == nullptr || std::string(name) == "Auto";
  this->Superclass::SetInputArrayToProcess(index, port, connection, association,
                                           isAuto ? "" : name);
}

int vtkEikonalFronts::FillOutputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkPolyData");
  return 1;
}

void vtkEikonalFronts::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                               Messages& messages) {
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(runFronts({this->Times, this->NumberOfFronts}, this->GetInputs(image), messages),
              image, outputs);
}
