#include "vtkEikonalImageWriter.h"

#include "Filters/Files/OutputScan.h"
#include "Filters/Files/Upstream.h"
#include "Filters/Parallel/Ranks.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkEikonalImageWriter::vtkEikonalImageWriter() {
  this->SetNumberOfOutputPorts(0);
}

vtkEikonalImageWriter::~vtkEikonalImageWriter() = default;

void vtkEikonalImageWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "WriteTimeSteps: " << this->WriteTimeSteps << "\n";
}

int vtkEikonalImageWriter::Write() {
  this->Written = false;
  this->Modified();
  this->Update();
  // A filter upstream may have ended the series early.
  this->File.reset();
  this->Step = 0;
  return this->Written ? 1 : 0;
}

std::vector<double> vtkEikonalImageWriter::GetTimes(vtkInformationVector** inputs) const {
  return this->WriteTimeSteps ? timeValuesOf(inputs[0]->GetInformationObject(0))
                              : std::vector<double>();
}

PieceRequest vtkEikonalImageWriter::GetPieceRequest(vtkInformation* /*request*/,
                                                    vtkInformationVector* /*outputs*/) const {
  return {Ranks().rank(), this->NumberOfPieces};
}

int vtkEikonalImageWriter::RequestUpdateExtent(vtkInformation* request,
                                               vtkInformationVector** inputs,
                                               vtkInformationVector* outputs) {
  const std::vector<double> times = this->GetTimes(inputs);
  if (this->Step < static_cast<int>(times.size())) {
    inputs[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_TIME_STEP(), times[this->Step]);
  }
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkEikonalImageWriter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                       vtkInformationVector* outputs) {
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  if (this->File) {
    ++this->Step;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    this->Step = 0;
    request->Remove(Pipeline::CONTINUE_EXECUTING());
  }
  return result;
}

void vtkEikonalImageWriter::Compute(vtkInformationVector** inputs,
                                    vtkInformationVector* /*outputs*/, Messages& messages) {
  // Held here, the file is discarded by whatever is thrown.
  std::unique_ptr<OutputScan> file = std::move(this->File);
  if (this->FileName.empty()) {
    throw Error("There is no file to write. Set FileName.");
  }
  const std::vector<double> times = this->GetTimes(inputs);
  const double steps = std::max(static_cast<double>(times.size()), 1.0);
  Monitor monitor(messages.progress(this->Step / steps, (this->Step + 1) / steps));
  try {
    const Field field = requiredField(imageOf(vtkImageData::GetData(inputs[0])),
                                      choicesOf(this).front(), "ImageArray");
    if (!file) {
      file = this->Create(ScanHeader::of(field, times), field, messages);
      warnOfLostOrientation(*field.image, upstreamOf(this), messages);
    }
    file->append(field, monitor);
    if (this->Step + 1 < steps) {
      this->File = std::move(file);
      return;
    }
    file->finish(monitor);
    this->Written = true;
  } catch (const Error& error) {
    throw Error("Cannot write \"", this->FileName, "\". ", error.what());
  }
}
