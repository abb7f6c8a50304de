#include "vtkEikonalArrivalTime4D.h"

#include "Core/Grid/Upwind.h"
#include "Core/Solve.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Series.h"
#include "Filters/Support/TimeSteps.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include <tuple>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalArrivalTime4D);

namespace {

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

} // namespace

/// What has been gathered so far, and at last the solution. One precision of each pair is in use.
struct vtkEikonalArrivalTime4D::Series : GatheredSeries {
  Grid grid;
  std::tuple<Buffer<float>, Buffer<double>> speeds;
  OddSpeeds oddSpeeds;
  GivenSeeds seeds;
  std::tuple<Solution<float>, Solution<double>> solutions;
  double seconds = 0;
};

vtkEikonalArrivalTime4D::vtkEikonalArrivalTime4D() = default;

vtkEikonalArrivalTime4D::~vtkEikonalArrivalTime4D() {
  this->HoldSeries();
}

void vtkEikonalArrivalTime4D::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SeedSteps: " << this->SeedSteps.size() << " values\n"
     << indent << "TargetSteps: " << this->TargetSteps.size() << " values\n"
     << indent << "StepLength: " << this->StepLength << "\n";
}

void vtkEikonalArrivalTime4D::DropSeries() {
  this->Kept.clear();
}

void vtkEikonalArrivalTime4D::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                      Messages& messages) {
  const std::vector<double> timeValues = timeValuesOf(inputs[0]->GetInformationObject(0));
  if (timeValues.empty()) {
    throw Error("The input has no time steps. Open a time series, or use Eikonal Arrival Time ",
                "for a single image.");
  }
  this->Kept.resize(std::max<std::size_t>(this->Kept.size(), this->GetGridIndex() + 1));
  std::unique_ptr<Series>& series = this->Kept[this->GetGridIndex()];
  if (!series) {
    series = std::make_unique<Series>();
    checkEvenness(timeValues, messages);
  }
  try {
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
  const auto meaning = speedMeaningOf(this->GetSpeedMeaning());
  const auto gather = [&](const StepFields& fields) {
    auto& speeds = std::get<Buffer<Real>>(series.speeds);
    if (fields.step == 0) {
      series.grid = stackedGrid(*series.geometry, fields.stepCount, this->StepLength);
      // The speeds, the times and Reached. A pass may be too short for the monitor to look.
      requireMemory((2.0 * sizeof(Real) + 1) * static_cast<double>(series.grid.voxelCount()));
      speeds = Buffer<Real>(series.grid.voxelCount());
    }
    const Values<Real> speed =
        speedsOf<Real>(fields.main, fields.mask, messages.monitor(), series.oddSpeeds, meaning);
    const View<const Real> values = speed.view();
    std::copy(values.begin(), values.end(), &speeds[fields.step * values.size()]);
    this->GatherSeeds(series.seeds, fields, this->SeedSteps, messages);
  };
  const Field field = this->GatherStep(series, inputs, "SpeedArray", messages, gather);
  if (!field) {
    return;
  }

  const Geometry geometry = field.geometry();
  const Index step = this->GetStepAsked();
  const Index voxels = geometry.grid().voxelCount();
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

template <typename Real>
void vtkEikonalArrivalTime4D::SolveSeries(Series& series, Messages& messages) {
  if (series.seeds.empty()) {
    throw Error("There is no seed in any step. Give points to the first of these that is set: ",
                "the Seeds input, SeedArray, SeedPoints. Cells count only inside the image.");
  }
  // Only the solution outlives the solve.
  const Buffer<Real> speed = std::move(std::get<Buffer<Real>>(series.speeds));
  const Geometry& geometry = *series.geometry;
  const IsOpen canEnter = [&](Index voxel) { return isOpen(speed[voxel]); };
  const Problem<Real> problem{series.grid, speed,
                              screenInSteps(std::exchange(series.seeds.points, {}),
                                            std::exchange(series.seeds.placed, {}), geometry,
                                            canEnter, "seed", messages)};
  const Index stepCount = series.grid.size[stepAxis];
  Options options = this->GetOptions(messages);
  options.progress = messages.progress(gatheringShare, 1);
  if (this->GetStopAt() == VOLUME) {
    const double volume = this->GetStopVolume();
    const double length = volume > 0 && stepCount > 1 ? series.grid.spacing[stepAxis] : 1;
    options.stop.voxels = geometry.voxelsIn(volume / length);
  } else if (this->GetStopAt() == FIRST_TARGET || this->GetStopAt() == ALL_TARGETS) {
    const std::vector<SteppedPoint> targets = placeInSteps(
        targetsOf(this->GetTargetPoints()), this->TargetSteps, stepCount, "TargetSteps");
    for (const Seed& target : screenInSteps(targets, {}, geometry, canEnter, "target", messages)) {
      options.stop.targets.push_back(target.position);
    }
  }

  const auto start = std::chrono::steady_clock::now();
  std::get<Solution<Real>>(series.solutions) = solve(problem, options);
  series.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}
