// The pipeline runs this filter once for each step, which it gathers, and then once more with the
// input at the step that was asked for. That pass solves, if need be, and serves the step.

#include "vtkEikonalArrivalTime4D.h"

#include "Core/Grid/Upwind.h"
#include "Core/Solve.h"
#include "Filters/Parallel/Requests.h"
#include "Filters/Support/FileSeries.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Stack.h"
#include "Filters/Support/TimeSteps.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <tuple>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkEikonalArrivalTime4D);

namespace {

/// The share of the progress bar that gathering takes.
constexpr double gatheringShare = 0.2;

std::vector<WorldSeed> targetsOf(const std::vector<double>& coordinates) {
  if (coordinates.empty()) {
    throw Error("There is no target to stop at. Add a point to TargetPoints, or change StopAt.");
  }
  std::vector<WorldSeed> targets;
  for (const Point& point : pointsOf(coordinates, "TargetPoints")) {
    targets.push_back({point});
  }
  return targets;
}

/// A cell cannot span steps, so all lie in one.
Index stepOfCells(const std::vector<int>& steps, Index stepCount) {
  if (std::adjacent_find(steps.begin(), steps.end(), std::not_equal_to()) != steps.end()) {
    throw Error("With SeedFrom set to Cells, SeedSteps must name one step for all cells. ",
                "For cells in several steps, give the Seeds input as a time series.");
  }
  const std::vector<WorldSeed> each(std::max<std::size_t>(steps.size(), 1));
  return placeInSteps(each, steps, stepCount, "SeedSteps").front().step;
}

} // namespace

/// What has been gathered so far, and at last the solution. One precision of each pair is in use.
struct vtkEikonalArrivalTime4D::Series {
  std::vector<double> timeValues;
  Index gathered = 0;
  std::optional<Geometry> geometry; ///< Of the first step.
  std::string arrayName;
  Grid grid;
  std::tuple<Buffer<float>, Buffer<double>> speeds;
  OddSpeeds oddSpeeds;
  std::vector<SteppedPoint> givenSeeds;
  std::vector<Seed> paintedSeeds;
  std::tuple<Solution<float>, Solution<double>> solutions;
  double seconds = 0;
  std::string failure; ///< Kept while the blocks on other grids go on.

  Index stepCount() const { return static_cast<Index>(timeValues.size()); }
  bool isComplete() const { return gathered == stepCount(); }

  /// Remembers the first step's voxels, and throws Error unless a later one has the same.
  void admit(const Field& speed) {
    if (!geometry) {
      geometry = speed.geometry();
      arrayName = speed.name();
    }
    if (speed.name() != arrayName) {
      throw Error("The image has no array \"", arrayName, "\" as its active scalars, as the first ",
                  "step does. Set SpeedArray to an array that every step has.");
    }
    checkSameVoxels(*geometry, speed.geometry());
  }
};

vtkEikonalArrivalTime4D::vtkEikonalArrivalTime4D() = default;
vtkEikonalArrivalTime4D::~vtkEikonalArrivalTime4D() = default;

void vtkEikonalArrivalTime4D::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SeedSteps: " << this->SeedSteps.size() << " values\n"
     << indent << "TargetSteps: " << this->TargetSteps.size() << " values\n"
     << indent << "StepLength: " << this->StepLength << "\n";
}

int vtkEikonalArrivalTime4D::RequestInformation(vtkInformation* request,
                                                vtkInformationVector** inputs,
                                                vtkInformationVector* outputs) {
  // This pass runs when something here or upstream has changed, and not when only the time has.
  if (!std::exchange(this->HasTouchedReader, false)) {
    this->Kept.clear();
    this->GatheredSteps = 0;
  }
  return this->vtkEikonalSeededAlgorithm::RequestInformation(request, inputs, outputs);
}

int vtkEikonalArrivalTime4D::RequestUpdateExtent(vtkInformation* request,
                                                 vtkInformationVector** inputs,
                                                 vtkInformationVector* outputs) {
  const std::vector<double> timeValues = timeValuesOf(inputs[0]->GetInformationObject(0));
  const Index step = this->GatheredSteps < timeValues.size()
                         ? static_cast<Index>(this->GatheredSteps)
                         : stepAskedOf(outputs->GetInformationObject(0));
  if (this->WantsAnotherPass) {
    // Where the reader was touched, on rank 0 alone, the executive has gone back to one piece.
    outputs->GetInformationObject(0)->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Piece);
    outputs->GetInformationObject(0)->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(),
                                          this->NumberOfPieces);
  }
  // Both inputs get one time, since they may come from one source.
  for (int port = 0; port < 2 && step < static_cast<Index>(timeValues.size()); ++port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      input->Set(Pipeline::UPDATE_TIME_STEP(), timeValues[step]);
    }
  }
  return this->vtkEikonalSeededAlgorithm::RequestUpdateExtent(request, inputs, outputs);
}

int vtkEikonalArrivalTime4D::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                         vtkInformationVector* outputs) {
  const PieceRequest asked = this->GetPieceRequest(request, outputs);
  this->Piece = asked.piece;
  this->NumberOfPieces = asked.count;
  this->WantsAnotherPass =
      this->GatheredSteps < timeValuesOf(inputs[0]->GetInformationObject(0)).size();
  const int status = this->vtkEikonalSeededAlgorithm::RequestData(request, inputs, outputs);
  if (this->WantsAnotherPass) {
    ++this->GatheredSteps;
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    request->Remove(Pipeline::CONTINUE_EXECUTING());
  }
  return status;
}

void vtkEikonalArrivalTime4D::OnFailure() {
  this->Kept.clear();
  this->GatheredSteps = 0;
  this->WantsAnotherPass = false;
  this->HasTouchedReader = false;
}

void vtkEikonalArrivalTime4D::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                      Messages& messages) {
  this->Kept.resize(std::max<std::size_t>(this->Kept.size(), this->GetGridIndex() + 1));
  std::unique_ptr<Series>& series = this->Kept[this->GetGridIndex()];
  if (!series) {
    series = std::make_unique<Series>();
    series->timeValues = timeValuesOf(inputs[0]->GetInformationObject(0));
    checkEvenness(series->timeValues, messages);
  }
  try {
    if (!series->failure.empty()) {
      throw Error(series->failure);
    }
    if (series->timeValues.empty()) {
      throw Error("The input has no time steps. Open a time series, or use Eikonal Arrival Time ",
                  "for a single image.");
    }
    if (series->gathered != static_cast<Index>(this->GatheredSteps)) {
      throw Error("Some steps have no blocks on this grid. Resample the steps onto one grid.");
    }
    if (this->IsDouble()) {
      this->Advance<double>(*series, inputs, outputs, messages);
    } else {
      this->Advance<float>(*series, inputs, outputs, messages);
    }
  } catch (const Error& error) {
    series = std::make_unique<Series>();
    series->failure = error.what();
    throw;
  }
}

template <typename Real>
void vtkEikonalArrivalTime4D::Advance(Series& series, vtkInformationVector** inputs,
                                      vtkInformationVector* outputs, Messages& messages) {
  Monitor(messages.progress(0, gatheringShare))
      .report(static_cast<double>(series.gathered) / static_cast<double>(series.stepCount()));
  const Index step =
      series.isComplete() ? stepAskedOf(outputs->GetInformationObject(0)) : series.gathered;
  vtkInformation* seedInput = inputs[1]->GetInformationObject(0);
  Field field;
  Field mask;
  Field painted;
  try {
    field = requiredField(this, MainArrayIndex, vtkImageData::GetData(inputs[0]), "SpeedArray");
    if (!series.isComplete()) {
      this->HasTouchedReader |= checkFileOfSeries(this);
    }
    series.admit(field);
    mask = this->GetMask(field);
    if (seedInput == nullptr) {
      painted = optionalField(this, SeedArrayIndex, field, "SeedArray");
    }
  } catch (const Error& error) {
    throw Error("Step ", step, ", at time ", series.timeValues[step], ": ", error.what());
  }

  const auto meaning = speedMeaningOf(this->GetSpeedMeaning());
  const Geometry geometry = field.geometry();
  const Index voxels = geometry.grid().voxelCount();
  if (!series.isComplete()) {
    auto& speeds = std::get<Buffer<Real>>(series.speeds);
    if (step == 0) {
      series.grid = stackedGrid(geometry, series.stepCount(), this->StepLength);
      // The speeds, the times and Reached. A pass may be too short for the monitor to look.
      requireMemory((2.0 * sizeof(Real) + 1) * static_cast<double>(series.grid.voxelCount()));
      speeds = Buffer<Real>(series.grid.voxelCount());
    }
    const Values<Real> speed =
        speedsOf<Real>(field, mask, messages.monitor(), series.oddSpeeds, meaning);
    std::copy_n(speed.view().data(), voxels, &speeds[step * voxels]);
    this->GatherSeeds(series, seedInput, painted, messages);
    ++series.gathered;
    return;
  }

  const auto& solution = std::get<Solution<Real>>(series.solutions);
  if (solution.times.empty()) {
    series.oddSpeeds.warn(field.name(), messages, meaning);
    this->WarnIfResult(field, messages);
    this->SolveSeries<Real>(series, messages);
  }
  Buffer<Real> alongSteps;
  auto arrays = arraysOf(stepOf(solution, step, voxels, alongSteps, messages.monitor()), geometry,
                         messages.monitor());
  if (!alongSteps.empty()) {
    arrays.push_back(toArray(std::move(alongSteps), "ArrivalStepGradient"));
  }
  vtkImageData* output = vtkImageData::GetData(outputs);
  output->ShallowCopy(field.image);
  describeSolve(output, nameOf(this->GetOptions(messages).solver), series.seconds,
                solution.reachedCount, solution.work);
  addArrays(output, field.association, arrays);
}

void vtkEikonalArrivalTime4D::GatherSeeds(Series& series, vtkInformation* seedInput,
                                          const Field& painted, Messages& messages) {
  constexpr DefaultLabels labels = DefaultLabels::Counting;
  const Index step = series.gathered;
  vtkDataObject* points = vtkDataObject::GetData(seedInput);
  const bool isMoving =
      points != nullptr && timeValuesOf(seedInput).size() > 1 && this->SeedSteps.empty();
  if ((isMoving || step == 0) && this->SeedsFromCells(*series.geometry, messages)) {
    const Index ownStep = isMoving ? step : stepOfCells(this->SeedSteps, series.stepCount());
    for (Seed seed : this->GetCellSeeds(*series.geometry, messages)) {
      seed.position[stepAxis] = static_cast<double>(ownStep);
      series.paintedSeeds.push_back(seed);
    }
  } else if (isMoving) {
    for (const WorldSeed& seed : seedsOfDataSet(points, labels)) {
      series.givenSeeds.push_back({seed, step});
    }
  } else if (painted) {
    for (Seed seed : seedsOfArray(painted, messages.monitor())) {
      seed.position[stepAxis] = static_cast<double>(step);
      series.paintedSeeds.push_back(seed);
    }
  } else if (step == 0) {
    const std::vector<WorldSeed> seeds =
        points != nullptr ? seedsOfDataSet(points, labels)
                          : seedsOfLists(this->GetSeedPoints(), this->GetSeedTimes(),
                                         this->GetSeedLabels(), labels);
    series.givenSeeds = placeInSteps(seeds, this->SeedSteps, series.stepCount(), "SeedSteps");
  }
}

template <typename Real>
void vtkEikonalArrivalTime4D::SolveSeries(Series& series, Messages& messages) {
  if (series.givenSeeds.empty() && series.paintedSeeds.empty()) {
    throw Error("There is no seed in any step. Give points to the first of these that is set: ",
                "the Seeds input, SeedArray, SeedPoints. Cells count only inside the image.");
  }
  // Only the solution outlives the solve.
  const Buffer<Real> speed = std::move(std::get<Buffer<Real>>(series.speeds));
  const Geometry& geometry = *series.geometry;
  const IsOpen canEnter = [&](Index voxel) { return isOpen(speed[voxel]); };
  const Problem<Real> problem{series.grid, speed,
                              screenInSteps(std::exchange(series.givenSeeds, {}),
                                            std::exchange(series.paintedSeeds, {}), geometry,
                                            canEnter, "seed", messages)};
  Options options = this->GetOptions(messages);
  options.progress = messages.progress(gatheringShare, 1);
  if (this->GetStopAt() == VOLUME) {
    const double volume = this->GetStopVolume();
    const double length = volume > 0 && series.stepCount() > 1 ? series.grid.spacing[stepAxis] : 1;
    options.stop.voxels = geometry.voxelsIn(volume / length);
  } else if (this->GetStopAt() == FIRST_TARGET || this->GetStopAt() == ALL_TARGETS) {
    const std::vector<SteppedPoint> targets = placeInSteps(
        targetsOf(this->GetTargetPoints()), this->TargetSteps, series.stepCount(), "TargetSteps");
    for (const Seed& target : screenInSteps(targets, {}, geometry, canEnter, "target", messages)) {
      options.stop.targets.push_back(target.position);
    }
  }

  const auto start = std::chrono::steady_clock::now();
  std::get<Solution<Real>>(series.solutions) = solve(problem, options);
  series.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
