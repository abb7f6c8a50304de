#include "vtkEikonalAlgorithm.h"

#include "Core/Filters/SpeedProblem.h"
#include "Core/Runtime/Threads.h"
#include "Filters/Blocks/EachGrid.h"
#include "Filters/Blocks/InputImage.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/GatherBlocks.h"
#include "Filters/Parallel/Ranks.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Parallel/SharedCells.h"
#include "Filters/Support/Announcements.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/DataSets.h"
#include "Filters/Support/Outputs.h"
#include "Filters/Support/Reclaimable.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// An image output has the blocks of a composite input. The executive makes it, of the class that
/// the port names.
void chooseOutputClass(vtkInformation* port, vtkDataObject* input) {
  const bool hasBlocks = vtkCompositeDataSet::SafeDownCast(input) != nullptr;
  port->Set(vtkDataObject::DATA_TYPE_NAME(), hasBlocks ? input->GetClassName() : "vtkImageData");
}

/// A rectilinear grid announces no origin and spacing, and the imaging filters downstream would
/// take 0 and 1. So the grid, or this rank's piece of it, is read early.
vtkSmartPointer<vtkImageData> previewOfGrid(vtkAlgorithm* filter, vtkInformationVector** inputs) {
  askForWholeExtents(filter, inputs, {Ranks().rank(), Ranks().size()});
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (const std::vector<double> times = timeValuesOf(input);
      !times.empty() && input->Has(Pipeline::UPDATE_TIME_STEP()) == 0) {
    input->Set(Pipeline::UPDATE_TIME_STEP(), times.front()); // Or that step is read again.
  }
  int port = 0;
  vtkAlgorithm* source = filter->GetInputAlgorithm(0, 0, port);
  source->Update(port);
  try {
    return inputImage(filter);
  } catch (const Error& error) {
    vtkDebugWithObjectMacro(filter, << error.what()); // The update will report it.
    return vtkSmartPointer<vtkImageData>::New();
  }
}

/// ParaView puts a filter behind each source, which hands on a new copy whenever it is asked. This
/// is what the source itself has made.
vtkDataObject* originalOf(vtkInformation* input) {
  vtkExecutive* producer =
      input != nullptr ? vtkExecutive::PRODUCER()->GetExecutive(input) : nullptr;
  return producer != nullptr && producer->GetAlgorithm()->IsA("vtkPVPostFilter") != 0
             ? producer->GetInputData(0, 0)
             : vtkDataObject::GetData(input);
}

vtkMTimeType lastChangeOf(vtkInformationVector** inputs, int portCount) {
  vtkMTimeType time = 0;
  for (int port = 0; port < portCount; ++port) {
    if (vtkDataObject* input = originalOf(inputs[port]->GetInformationObject(0))) {
      time = std::max({time, input->GetMTime(), input->GetUpdateTime()});
      for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(input)) {
        time = std::max(time, block->GetMTime());
      }
    }
  }
  return time;
}

} // namespace

/// One execution of the filter: the way from what its inputs hold to what Compute takes, and back.
struct vtkEikonalAlgorithm::Execution {
  vtkEikonalAlgorithm* filter;
  vtkInformationVector** inputs;
  vtkInformationVector* outputs;
  bool isFirstPass;

  void alone(const PieceRequest& asked) const;
  void together(ProcessGroup& group) const;

private:
  void onPieces(ProcessGroup& group, int threads, Messages& messages) const;
  void onGatheredBlocks(ProcessGroup& group, int threads, Messages& messages) const;
  LeafResults onBlocks(const Leaves& leaves, Messages& messages) const;
  void fillBlocks(const Leaves& leaves, const LeafResults& results) const;
  void announceGrid(vtkImageData* image) const;
  void compute(Messages& messages, int grid = 0) const;

  vtkInformation* input(int port) const {
    return port < filter->GetNumberOfInputPorts() ? inputs[port]->GetInformationObject(0) : nullptr;
  }
  vtkCompositeDataSet* blocks() const { return vtkCompositeDataSet::GetData(input(0)); }
};

void vtkEikonalAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "NumberOfThreads: " << this->NumberOfThreads << "\n";
}

void vtkEikonalAlgorithm::SelectArray(int index, const char* name) {
  this->SetInputArrayToProcess(index, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS,
                               name != nullptr ? name : "");
}

Inputs vtkEikonalAlgorithm::GetInputs(vtkImageData* image) {
  Inputs given{imageOf(image), choicesOf(this)};
  given.flyingEdges = flyingEdges;
  given.adopt = [](const Array& array) { return arrayOf(toVtk(array)); }; // It keeps its range.
  if (this->GetNumberOfInputPorts() > 1 && this->GetNumberOfInputConnections(1) > 0) {
    vtkInformation* port = this->GetInputInformation(1, 0);
    vtkDataObject* data = vtkDataObject::GetData(port);
    const SharedCells* shared = SharedCells::SafeDownCast(data);
    given.second = SecondInput{dataSetsOf(data), timeValuesOf(port).size() > 1,
                               shared != nullptr ? &shared->contents : nullptr};
  }
  return given;
}

bool vtkEikonalAlgorithm::IsOutputOnCells(vtkImageData* image) {
  return likelyAssociationOfSpeeds(imageOf(image), choicesOf(this)) == Association::Cells;
}

vtkSmartPointer<vtkDataObject> vtkEikonalAlgorithm::ShareSecondInput(ProcessGroup& group,
                                                                     vtkDataObject* piece) {
  return shareSeeds(group, piece);
}

PieceRequest vtkEikonalAlgorithm::GetPieceRequest(vtkInformation* request,
                                                  vtkInformationVector* outputs) const {
  return PieceRequest::of(request, outputs);
}

vtkTypeBool vtkEikonalAlgorithm::ProcessRequest(vtkInformation* request,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  const ReclaimScope reclaiming;
  if (request->Has(Pipeline::REQUEST_DATA_OBJECT()) != 0 && this->GetNumberOfInputPorts() > 0 &&
      this->GetNumberOfOutputPorts() > 0) {
    const vtkNew<vtkInformation> declared;
    this->FillOutputPortInformation(0, declared);
    if (declared->Get(vtkDataObject::DATA_TYPE_NAME()) == std::string("vtkImageData")) {
      chooseOutputClass(this->GetOutputPortInformation(0), vtkDataObject::GetData(inputs[0]));
    }
  }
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

int vtkEikonalAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  for (const char* type : {"vtkImageData", "vtkRectilinearGrid", "vtkCompositeDataSet"}) {
    info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), type);
  }
  return 1;
}

int vtkEikonalAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                            vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  if (vtkPolyData::GetData(outputs) != nullptr || vtkTable::GetData(outputs) != nullptr) {
    // The pipeline has copied the image's extent, which surfaces, lines and tables do not have.
    outputs->GetInformationObject(0)->Remove(Pipeline::WHOLE_EXTENT());
    return 1;
  }
  // The executive announces each block by itself, to the filter that takes it.
  if (this->GetOutputScalarType() == VTK_VOID || vtkImageData::GetData(outputs) == nullptr) {
    return 1;
  }
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  vtkInformation* output = outputs->GetInformationObject(0);
  vtkSmartPointer<vtkImageData> image = vtkImageData::GetData(input);
  if (vtkRectilinearGrid::GetData(input) != nullptr) {
    image = previewOfGrid(this, inputs);
    announceGeometry(image, output);
  }
  announceScalars(input, output,
                  this->IsOutputOnCells(image) ? Association::Cells : Association::Points,
                  this->GetOutputScalarType());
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
  const Execution execution{this, inputs, outputs,
                            request->Get(Pipeline::CONTINUE_EXECUTING()) == 0};
  this->InputStamp = lastChangeOf(inputs, this->GetNumberOfInputPorts());
  this->ImageStamp = lastChangeOf(inputs, std::min(this->GetNumberOfInputPorts(), 1));
  std::string failure;
  try {
    if (asked.isCollective()) {
      Ranks ranks;
      ProcessGroup group(ranks);
      group.run([&] { execution.together(group); });
    } else {
      execution.alone(asked);
    }
    return 1;
  } catch (const Aborted&) {
    this->SetAbortOutput(true); // On the ranks that only heard of it, too.
  } catch (const std::bad_alloc& error) {
    failure = describe(error);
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
  Messages messages = messagesOf(filter);
  if (input(0) == nullptr) {
    compute(messages);
    return;
  }
  if (blocks() != nullptr) {
    const Leaves leaves = Leaves::of(blocks());
    fillBlocks(leaves, onBlocks(leaves, messages));
  } else {
    const vtkSmartPointer<vtkImageData> image = inputImage(filter);
    announceGrid(image);
    const StandIn asImage(input(0), image);
    checkIsWhole(input(0));
    compute(messages);
  }
  keepPiece(outputs, asked);
}

void vtkEikonalAlgorithm::Execution::together(ProcessGroup& group) const {
  Messages messages = messagesOf(filter, group.rank() == 0);
  messages.monitor().poll(); // A filter upstream may have been aborted on this rank alone.
  const int threads = shareOfThreads(group, filter->NumberOfThreads);
  if (input(0) == nullptr) {
    withThreads(threads, [&] { filter->Compute(inputs, outputs, messages); });
    return;
  }
  filter->InputStamp = group.sum(static_cast<Index>(filter->InputStamp));
  filter->ImageStamp = group.sum(static_cast<Index>(filter->ImageStamp));
  const vtkSmartPointer<vtkDataObject> second =
      input(1) != nullptr ? filter->ShareSecondInput(group, vtkDataObject::GetData(input(1)))
                          : nullptr;
  const StandIn shared(input(1), second);
  if (blocks() != nullptr) {
    onGatheredBlocks(group, threads, messages);
  } else {
    onPieces(group, threads, messages);
  }
}

void vtkEikonalAlgorithm::Execution::onPieces(ProcessGroup& group, int threads,
                                              Messages& messages) const {
  const vtkSmartPointer<vtkImageData> piece = inputImage(group, filter);
  const SplitImage image(group, piece);
  vtkImageData* output = vtkImageData::GetData(outputs, 0);
  announceGrid(image.outline());

  bool isDone = false;
  vtkSmartPointer<vtkImageData> gathered;
  withThreads(threads, [&] {
    isDone = filter->ComputePiece(image, output, messages);
    gathered = isDone ? nullptr : gatherImage(image, messages.monitor());
  });
  if (isDone) {
    return;
  }
  runOnFirstRank(group, filter, [&](Messages& pulsing) {
    const StandIn wholeImage(input(0), gathered);
    compute(pulsing);
  });
  if (output != nullptr) {
    withThreads(threads, [&] { scatterImage(image, gathered, output, messages.monitor()); });
  }
}

void vtkEikonalAlgorithm::Execution::onGatheredBlocks(ProcessGroup& group, int threads,
                                                      Messages& messages) const {
  const Leaves own = Leaves::of(blocks());
  Leaves all;
  withThreads(threads, [&] { all = gatherLeaves(group, own, messages.monitor()); });
  LeafResults results;
  runOnFirstRank(group, filter, [&](Messages& pulsing) { results = onBlocks(all, pulsing); });
  withThreads(threads,
              [&] { fillBlocks(own, scatterResults(group, own, results, messages.monitor())); });
}

LeafResults vtkEikonalAlgorithm::Execution::onBlocks(const Leaves& leaves,
                                                     Messages& messages) const {
  const EachGrid each{filter, input(0), outputs, messages, isFirstPass};
  LeafResults results;
  withThreads(filter->NumberOfThreads,
              [&] { results = each.run(leaves, [&](int grid) { compute(messages, grid); }); });
  return results;
}

void vtkEikonalAlgorithm::Execution::fillBlocks(const Leaves& leaves,
                                                const LeafResults& results) const {
  if (auto* output = vtkCompositeDataSet::GetData(outputs, 0)) {
    fillLeaves(blocks(), leaves, results, output);
  }
}

/// Corrects what was announced of a rectilinear grid from one piece or one time step.
void vtkEikonalAlgorithm::Execution::announceGrid(vtkImageData* image) const {
  if (vtkRectilinearGrid::GetData(input(0)) != nullptr &&
      vtkImageData::GetData(outputs) != nullptr) {
    announceGeometry(image, outputs->GetInformationObject(0));
  }
}

void vtkEikonalAlgorithm::Execution::compute(Messages& messages, int grid) const {
  filter->GridIndex = grid;
  withThreads(filter->NumberOfThreads, [&] { filter->Compute(inputs, outputs, messages); });
}
