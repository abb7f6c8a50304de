#include "vtkEikonalAlgorithm.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Support/Messages.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

void vtkEikonalAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

void vtkEikonalAlgorithm::SelectArray(int index, const char* name) {
  this->SetInputArrayToProcess(index, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name != nullptr ? name : "");
}

int vtkEikonalAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/,
                                             vtkInformationVector** inputs,
                                             vtkInformationVector* /*outputs*/) {
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    if (input != nullptr && input->Has(Pipeline::WHOLE_EXTENT()) != 0) {
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
    }
  }
  return 1;
}

int vtkEikonalAlgorithm::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  try {
    eikonal::filters::Messages messages(this);
    eikonal::withThreads(this->NumberOfThreads, [&] { this->Compute(inputs, outputs, messages); });
    return 1;
  } catch (const eikonal::Aborted&) {
    vtkDebugMacro("Aborted.");
  } catch (const std::bad_alloc&) {
    vtkErrorMacro("There is too little memory for this image. Crop or resample it, use Float "
                  "precision, or turn off arrays that you do not need.");
  } catch (const std::exception& error) {
    vtkErrorMacro(<< error.what());
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
  // After a 0, the filters downstream would not run, and would keep showing stale results.
  return 1;
}
