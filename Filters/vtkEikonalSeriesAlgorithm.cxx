#include "vtkEikonalSeriesAlgorithm.h"

#include "Filters/Parallel/Requests.h"
#include "Filters/Support/FileSeries.h"
#include "Filters/Support/Reclaimable.h"
#include "Filters/Support/Series.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

/// A cell cannot span steps, so all lie in one.
Index stepOfCells(const std::vector<int>& steps, Index stepCount) {
  if (std::adjacent_find(steps.begin(), steps.end(), std::not_equal_to()) != steps.end()) {
    throw Error("With SeedFrom set to Cells, SeedSteps must name one step for all cells. ",
                "For cells in several steps, give the Seeds input as a time series.");
  }
  const std::vector<WorldSeed> each(std::max<std::size_t>(steps.size(), 1));
  return placeInSteps(each, steps, stepCount, "SeedSteps").front().step;
}

/// Remembers the first step's voxels, and throws Error unless a later one has the same.
void admitStep(GatheredSeries& series, const Field& main, const char* property) {
  if (!series.geometry) {
    series.geometry = main.geometry();
    series.arrayName = main.name();
  }
  if (main.name() != series.arrayName) {
    throw Error("The image has no array \"", series.arrayName, "\" as its active scalars, as the ",
                "first step does. Set ", property, " to an array that every step has.");
  }
  checkSameVoxels(*series.geometry, main.geometry());
}

} // namespace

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

StepFields vtkEikonalSeriesAlgorithm::GetFields(vtkInformationVector** inputs,
                                                const char* property) {
  const Field main =
      requiredField(this, MainArrayIndex, vtkImageData::GetData(inputs[0]), property);
  return {main, this->GetMask(main), this->GetPainted(main)};
}

Field vtkEikonalSeriesAlgorithm::GatherStep(GatheredSeries& series, vtkInformationVector** inputs,
                                            const char* property, Messages& messages,
                                            const std::function<void(const StepFields&)>& gather) {
  const std::vector<double> timeValues = timeValuesOf(inputs[0]->GetInformationObject(0));
  const auto stepCount = static_cast<Index>(timeValues.size());
  const bool isComplete = series.gathered == stepCount;
  const auto checkedFields = [&] {
    const Index step = isComplete ? this->StepAsked : series.gathered;
    try {
      if (!isComplete) {
        this->HasTouchedReader |= checkFileOfSeries(this);
      }
      StepFields fields = this->GetFields(inputs, property);
      admitStep(series, fields.main, property);
      fields.step = step;
      fields.stepCount = stepCount;
      return fields;
    } catch (const Error& error) {
      throw Error("Step ", step, ", at time ", timeValues[step], ": ", error.what());
    }
  };

  if (!series.failure.empty()) {
    throw Error(series.failure);
  }
  try {
    if (series.gathered != static_cast<Index>(this->GatheredSteps)) {
      throw Error("Some steps have no blocks on this grid. Resample the steps onto one grid.");
    }
    Monitor(messages.progress(0, gatheringShare))
        .report(static_cast<double>(series.gathered) / static_cast<double>(stepCount));
    const StepFields fields = checkedFields();
    if (isComplete) {
      return fields.main;
    }
    gather(fields);
    ++series.gathered;
    return {};
  } catch (const Error& error) {
    series.failure = error.what();
    throw;
  }
}

void vtkEikonalSeriesAlgorithm::GatherSeeds(GivenSeeds& seeds, const StepFields& fields,
                                            const std::vector<int>& seedSteps, Messages& messages) {
  const DefaultLabels labels = defaultLabelsFor(this->TakesSpeeds());
  const Geometry geometry = fields.main.geometry();
  const auto place = [&](const std::vector<Seed>& found, Index step) {
    for (Seed seed : found) {
      seed.position[stepAxis] = static_cast<double>(step);
      seeds.placed.push_back(seed);
    }
  };
  vtkInformation* input =
      this->GetNumberOfInputConnections(1) > 0 ? this->GetInputInformation(1, 0) : nullptr;
  vtkDataObject* points = vtkDataObject::GetData(input);
  const bool isMoving = points != nullptr && timeValuesOf(input).size() > 1 && seedSteps.empty();
  if ((isMoving || fields.step == 0) && this->SeedsFromCells(geometry, messages)) {
    const Index step = isMoving ? fields.step : stepOfCells(seedSteps, fields.stepCount);
    place(this->GetCellSeeds(geometry, messages), step);
  } else if (isMoving) {
    for (const WorldSeed& seed : seedsOfDataSet(points, labels)) {
      seeds.points.push_back({seed, fields.step});
    }
  } else if (fields.painted) {
    place(seedsOfArray(fields.painted, messages.monitor()), fields.step);
  } else if (fields.step == 0) {
    const std::vector<WorldSeed> given =
        points != nullptr ? seedsOfDataSet(points, labels)
                          : seedsOfLists(this->GetSeedPoints(), this->GetSeedTimes(),
                                         this->GetSeedLabels(), labels);
    seeds.points = placeInSteps(given, seedSteps, fields.stepCount, "SeedSteps");
  }
}
