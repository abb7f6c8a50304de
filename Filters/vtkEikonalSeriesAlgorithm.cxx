#include "vtkEikonalSeriesAlgorithm.h"

#include "Core/Filters/Inputs.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Support/FileSeries.h"
#include "Filters/Support/Reclaimable.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkEikonalSeriesAlgorithm::vtkEikonalSeriesAlgorithm()
    : SeriesOffer(std::make_shared<Reclaimable>()) {}

void vtkEikonalSeriesAlgorithm::HoldSeries() {
  this->SeriesOffer->withdraw();
}

int vtkEikonalSeriesAlgorithm::RequestInformation(vtkInformation* request,
                                                  vtkInformationVector** inputs,
                                                  vtkInformationVector* outputs) {
  const bool isOwnChange = std::exchange(this->HasTouchedReader, false);
  if (this->IsSeriesOutdated() && !isOwnChange) {
    this->HoldSeries();
    this->DropSeries();
    this->GatheredSteps = 0;
  }
  return this->Superclass::RequestInformation(request, inputs, outputs);
}

int vtkEikonalSeriesAlgorithm::RequestUpdateExtent(vtkInformation* request,
                                                   vtkInformationVector** inputs,
                                                   vtkInformationVector* outputs) {
  if (!this->WantsAllSteps()) {
    return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  }
  this->HoldSeries(); // The step that is asked for here depends on what has been gathered.
  vtkInformation* output = outputAsked(request, outputs);
  const std::vector<double> timeValues = timeValuesOf(inputs[0]->GetInformationObject(0));
  const Index step = this->GatheredSteps < timeValues.size()
                         ? static_cast<Index>(this->GatheredSteps)
                         : stepAskedOf(output);
  if (this->WantsAnotherPass) {
    // Where the reader was touched, on rank 0 alone, the executive has gone back to one piece.
    output->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Piece);
    output->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), this->NumberOfPieces);
  }
  // Both inputs get one time, since they may come from one source.
  for (int port = 0; port < 2 && step < static_cast<Index>(timeValues.size()); ++port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      input->Set(Pipeline::UPDATE_TIME_STEP(), timeValues[step]);
    }
  }
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkEikonalSeriesAlgorithm::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  this->HoldSeries();
  const PieceRequest asked = this->GetPieceRequest(request, outputs);
  this->Piece = asked.piece;
  this->NumberOfPieces = asked.count;
  this->StepAsked = stepAskedOf(outputAsked(request, outputs));
  this->WantsAnotherPass =
      this->WantsAllSteps() &&
      this->GatheredSteps < timeValuesOf(inputs[0]->GetInformationObject(0)).size();
  const int status = this->Superclass::RequestData(request, inputs, outputs);
  if (this->WantsAnotherPass) {
    ++this->GatheredSteps;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    request->Remove(Pipeline::CONTINUE_EXECUTING());
    // Ranks must agree on the passes to come, so none can drop a series by itself.
    if (this->GatheredSteps == 0 || !asked.isCollective()) {
      this->SeriesOffer->offer([this] {
        this->DropSeries();
        this->GatheredSteps = 0;
      });
    }
  }
  return status;
}

void vtkEikonalSeriesAlgorithm::OnFailure() {
  this->DropSeries();
  this->GatheredSteps = 0;
  this->WantsAnotherPass = false;
  this->HasTouchedReader = false;
}

Inputs vtkEikonalSeriesAlgorithm::GetInputs(vtkImageData* image) {
  Inputs given = this->Superclass::GetInputs(image);
  if (this->WantsAllSteps()) {
    given.pass = {timeValuesOf(this->GetInputInformation()),
                  static_cast<Index>(this->GatheredSteps), this->StepAsked,
                  [this] { this->HasTouchedReader |= checkFileOfSeries(this); }};
  }
  return given;
}
