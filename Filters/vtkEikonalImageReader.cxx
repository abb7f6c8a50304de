#include "vtkEikonalImageReader.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Files/Characters.h"
#include "Filters/Files/InputScan.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <utility>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

void announceScan(const ScanHeader& header, vtkInformation* output) {
  const auto last = [&](int axis) { return static_cast<int>(header.size[axis] - 1); };
  output->Set(Pipeline::WHOLE_EXTENT(), 0, last(0), 0, last(1), 0, last(2));
  vtkDataObject::SetPointDataActiveScalarInfo(output, header.valueType, header.components);
  setTimeValues(output, header.times);

  const Frame frame = Frame::of(header.voxelToWorld);
  output->Set(vtkDataObject::ORIGIN(), frame.origin.data(), 3);
  output->Set(vtkDataObject::SPACING(), frame.spacing.data(), 3);
  output->Set(vtkDataObject::DIRECTION(), frame.direction.data(), 9);
}

void readRequestedPart(InputScan& scan, vtkInformation* output, Monitor& monitor) {
  const ScanHeader& header = scan.header();
  std::array<int, 6> extent{};
  output->Get(Pipeline::UPDATE_EXTENT(), extent.data());
  Selection selection;
  selection.step = stepAskedOf(output);
  bool isEmpty = false; // With more ranks than voxels, some get nothing.
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = std::max(extent[2 * axis], 0);
    extent[2 * axis + 1] = std::min<Index>(extent[2 * axis + 1], header.size[axis] - 1);
    selection.first[axis] = extent[2 * axis];
    selection.count[axis] = extent[2 * axis + 1] - selection.first[axis] + 1;
    isEmpty = isEmpty || selection.count[axis] < 1;
  }
  vtkImageData* image = vtkImageData::GetData(output);
  if (!isEmpty) {
    const vtkSmartPointer<vtkDataArray> values = scan.read(selection, monitor);
    values->SetName("Image");
    image->GetPointData()->SetScalars(values);
  }
  image->SetExtent(extent.data());
  image->SetOrigin(output->Get(vtkDataObject::ORIGIN()));
  image->SetSpacing(output->Get(vtkDataObject::SPACING()));
  image->SetDirectionMatrix(output->Get(vtkDataObject::DIRECTION()));
  image->GetFieldData()->Initialize(); // An earlier file may have had another format.
  addFields(scan.outline().fields, image->GetFieldData());
  if (!header.times.empty()) {
    image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), header.times[selection.step]);
  }
}

} // namespace

vtkEikonalImageReader::vtkEikonalImageReader() {
  this->SetNumberOfInputPorts(0);
}

vtkEikonalImageReader::~vtkEikonalImageReader() = default;

void vtkEikonalImageReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n";
}

int vtkEikonalImageReader::RequestInformation(vtkInformation* /*request*/,
                                              vtkInformationVector** /*inputs*/,
                                              vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  this->Opened.reset();
  this->HasWarned = false;
  try {
    withThreads(this->GetNumberOfThreads(), [&] { this->Opened = this->Open(this->FileName); });
    announceScan(this->Opened->header(), output);
  } catch (const std::exception& error) {
    this->Refusal = error.what();
    output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
    setTimeValues(output, {});
  }
  return 1;
}

void vtkEikonalImageReader::Compute(vtkInformationVector** /*inputs*/,
                                    vtkInformationVector* outputs, Messages& messages) {
  if (this->FileName.empty()) {
    throw Error("There is no file to read. Set FileName.");
  }
  try {
    if (!this->Opened) {
      throw Error(this->Refusal);
    }
    Monitor monitor(messages.progress());
    readRequestedPart(*this->Opened, outputs->GetInformationObject(0), monitor);
  } catch (const Error& error) {
    throw Error(toUtf8(text("Cannot read \"", this->FileName, "\". ", error.what())));
  }
  if (std::exchange(this->HasWarned, true)) {
    return;
  }
  for (const std::string& warning : this->Opened->header().allWarnings()) {
    messages.warn(toUtf8(text("\"", this->FileName, "\": ", warning)));
  }
}
