#include "vtkEikonalAlgorithm.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/Ranks.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Support/Announcements.h"
#include "Filters/Support/Field.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

/// One execution of the filter.
struct vtkEikonalAlgorithm::Execution {
  vtkEikonalAlgorithm* filter;
  vtkInformationVector** inputs;
  vtkInformationVector* outputs;

  void alone(const PieceRequest& asked) const;
  void together(Team& team) const;
};

void vtkEikonalAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

void vtkEikonalAlgorithm::SelectArray(int index, const char* name) {
  this->SetInputArrayToProcess(index, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name != nullptr ? name : "");
}

vtkSmartPointer<vtkDataObject> vtkEikonalAlgorithm::ShareSecondInput(Team& team,
                                                                     vtkDataObject* piece) {
  return shareSeeds(team, piece);
}

PieceRequest vtkEikonalAlgorithm::GetPieceRequest(vtkInformation* request,
                                                  vtkInformationVector* outputs) const {
  return PieceRequest::of(request, outputs);
}

vtkTypeBool vtkEikonalAlgorithm::ProcessRequest(vtkInformation* request,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  const vtkTypeBool status = this->Superclass::ProcessRequest(request, inputs, outputs);
  if (this->GetPieceRequest(request, outputs).isCollective()) {
    if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()) != 0) {
      agreeOnTimeAsked(this, inputs);
    } else if (request->Has(Pipeline::REQUEST_DATA()) != 0) {
      agreeOnOutputs(this, request, outputs);
    }
  }
  return status;
}

int vtkEikonalAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  return this->Superclass::FillInputPortInformation(port, info);
}

int vtkEikonalAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                            vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  if (this->GetOutputScalarType() != VTK_VOID) {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    announceScalars(input, outputs->GetInformationObject(0),
                    likelyField(this, vtkImageData::GetData(input)).association,
                    this->GetOutputScalarType());
  }
  return 1;
}

int vtkEikonalAlgorithm::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  askForWholeExtents(this, inputs, this->GetPieceRequest(request, outputs));
  return 1;
}

int vtkEikonalAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  const PieceRequest asked = this->GetPieceRequest(request, outputs);
  const Execution execution{this, inputs, outputs};
  std::string failure;
  try {
    if (asked.isCollective()) {
      Ranks ranks;
      Team team(ranks);
      team.run([&] { execution.together(team); });
    } else {
      execution.alone(asked);
    }
    return 1;
  } catch (const Aborted&) {
    this->SetAbortOutput(true); // On the ranks that only heard of it, too.
  } catch (const std::bad_alloc& error) {
    const bool hasDetail = dynamic_cast<const OutOfMemory*>(&error) != nullptr;
    failure = text("There is too little memory for this image. ",
                   hasDetail ? error.what() : "The system refused to give more.",
                   " Crop or resample the image, stop the front early, use Float precision, or "
                   "turn off arrays that you do not need.");
  } catch (const std::exception& error) {
    failure = error.what();
  }
  // ParaView's client hears rank 0 alone.
  if (!failure.empty() && (!asked.isCollective() || Ranks().rank() == 0)) {
    vtkErrorMacro(<< failure);
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkDataObject::GetData(outputs, port)->Initialize();
  }
  this->OnFailure();
  // After a 0, the filters downstream would not run, and would keep showing stale results.
  return 1;
}

void vtkEikonalAlgorithm::Execution::alone(const PieceRequest& asked) const {
  const bool isSource = filter->GetNumberOfInputPorts() == 0;
  if (!isSource) {
    checkIsWhole(inputs[0]->GetInformationObject(0));
  }
  Messages messages(filter);
  withThreads(filter->NumberOfThreads, [&] { filter->Compute(inputs, outputs, messages); });
  if (!isSource) {
    keepPiece(outputs, asked);
  }
}

void vtkEikonalAlgorithm::Execution::together(Team& team) const {
  Messages messages(filter, team.rank() == 0);
  messages.monitor().poll(); // A filter upstream may have been aborted on this rank alone.
  const int threads = shareOfThreads(team, filter->NumberOfThreads);
  if (filter->GetNumberOfInputPorts() == 0) {
    withThreads(threads, [&] { filter->Compute(inputs, outputs, messages); });
    return;
  }

  vtkInformation* imageInput = inputs[0]->GetInformationObject(0);
  vtkInformation* seedInput =
      filter->GetNumberOfInputPorts() > 1 ? inputs[1]->GetInformationObject(0) : nullptr;
  const SplitImage image(team, vtkImageData::GetData(imageInput));
  const vtkSmartPointer<vtkDataObject> seeds =
      seedInput != nullptr ? filter->ShareSecondInput(team, vtkDataObject::GetData(seedInput))
                           : nullptr;
  const StandIn allSeeds(seedInput, seeds);
  vtkImageData* output = vtkImageData::GetData(outputs, 0);

  bool isDone = false;
  vtkSmartPointer<vtkImageData> gathered;
  withThreads(threads, [&] {
    isDone = filter->ComputePiece(image, output, messages);
    gathered = isDone ? nullptr : gatherImage(image, messages.monitor());
  });
  if (isDone) {
    return;
  }
  runOnFirstRank(team, filter, [&](Messages& pulsing) {
    const StandIn wholeImage(imageInput, gathered);
    withThreads(filter->NumberOfThreads, [&] { filter->Compute(inputs, outputs, pulsing); });
  });
  if (output != nullptr) {
    withThreads(threads, [&] { scatterImage(image, gathered, output, messages.monitor()); });
  }
}
