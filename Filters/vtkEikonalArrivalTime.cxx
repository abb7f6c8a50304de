#include "vtkEikonalArrivalTime.h"

#include "Core/Marching/Starts.h"
#include "Core/Pieces/SolveInPieces.h"
#include "Core/Solve.h"
#include "Core/SolverCache.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Parallel/SplitField.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Results.h"
#include "Filters/Support/Seeds.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalArrivalTime);

namespace {

std::vector<Position> usableTargets(const std::vector<double>& coordinates, Screen screen) {
  if (coordinates.empty()) {
    throw Error("The solve should stop at a target, but there is none. ",
                "Add a point to TargetPoints, or change StopAt.");
  }
  std::vector<Position> targets;
  for (const Point& point : pointsOf(coordinates, "TargetPoints")) {
    if (const std::optional<Position> position = screen.admit(point)) {
      targets.push_back(*position);
    }
  }
  screen.finish();
  return targets;
}

} // namespace

void vtkEikonalArrivalTime::SetSpeedArray(const char* name) {
  this->ChosenSpeedArray = name != nullptr ? name : "";
  this->SelectArray(MainArrayIndex, name);
}

void vtkEikonalArrivalTime::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SpeedMeaning: " << this->SpeedMeaning << "\n"
     << indent << "Solver: " << this->Solver << "\n"
     << indent << "Accuracy: " << this->Accuracy << "\n"
     << indent << "Precision: " << this->Precision << "\n"
     << indent << "StopAt: " << this->StopAt << "\n"
     << indent << "StopTime: " << this->StopTime << "\n"
     << indent << "StopVolume: " << this->StopVolume << "\n"
     << indent << "TargetPoints: " << this->TargetPoints.size() / 3 << " points\n"
     << indent << "Unreached: " << this->Unreached << "\n"
     << indent << "UnreachedValue: " << this->UnreachedValue << "\n"
     << indent << "ComputeLabels: " << this->ComputeLabels << "\n"
     << indent << "ComputeGradient: " << this->ComputeGradient << "\n";
}

Options vtkEikonalArrivalTime::GetOptions(const Messages& messages) const {
  Options options;
  options.solver = static_cast<eikonal::Solver>(this->Solver);
  options.accuracy = static_cast<eikonal::Accuracy>(this->Accuracy);
  options.parameters = {this->UFMMBuckets, this->UFMMRange, this->GMMDelta, this->FIMEpsilon,
                        this->DDQMStep};
  options.stop.at = static_cast<eikonal::StopAt>(this->StopAt);
  options.stop.time = this->StopTime;
  options.unreached = static_cast<eikonal::Unreached>(this->Unreached);
  options.unreachedValue = this->UnreachedValue;
  options.labels = this->ComputeLabels;
  options.gradient = this->ComputeGradient;
  options.progress = messages.progress();
  return options;
}

Options vtkEikonalArrivalTime::GetOptions(const Geometry& geometry, const IsOpen& canEnter,
                                          const Messages& messages) const {
  Options options = this->GetOptions(messages);
  if (this->StopAt == VOLUME) {
    options.stop.voxels = geometry.voxelsIn(this->StopVolume);
  } else if (this->StopsAtTargets()) {
    options.stop.targets =
        usableTargets(this->TargetPoints, Screen(geometry, canEnter, "target", messages));
  }
  return options;
}

bool vtkEikonalArrivalTime::IsDouble() const {
  return isDouble(this->Precision);
}

void vtkEikonalArrivalTime::WarnIfResult(const Field& speed, const Messages& messages) const {
  if (isUnchosenResult(speed, this->ChosenSpeedArray)) {
    warnOfResultAsSpeed(speed.name(), messages);
  }
}

void vtkEikonalArrivalTime::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                    Messages& messages) {
  const Field field =
      requiredField(this, MainArrayIndex, vtkImageData::GetData(inputs[0]), "SpeedArray");
  this->WarnIfResult(field, messages);
  if (this->IsDouble()) {
    this->Solve<double>(field, vtkImageData::GetData(outputs), messages);
  } else {
    this->Solve<float>(field, vtkImageData::GetData(outputs), messages);
  }
}

template <typename Real>
void vtkEikonalArrivalTime::Solve(const Field& field, vtkImageData* output, Messages& messages) {
  const Geometry geometry = field.geometry();
  this->WithProblem<Real>(field, this->SpeedMeaning, messages, [&](auto& problem, auto* cache) {
    const Options options = this->GetOptions(geometry, openVoxelsOf(problem), messages);

    const auto start = std::chrono::steady_clock::now();
    Solution<Real> solution = solve(problem, options, cache);
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

    output->ShallowCopy(field.image);
    describeSolve(output, nameOf(options.solver), seconds.count(), solution.reachedCount,
                  solution.work);
    addArrays(output, field.association,
              arraysOf(std::move(solution), geometry, messages.monitor()));
  });
}

bool vtkEikonalArrivalTime::ComputePiece(const SplitImage& image, vtkImageData* output,
                                         Messages& messages) {
  if (!canSolveInPieces(this->GetOptions(messages))) {
    return false;
  }
  const auto field = SplitField::of(
      image, [&] { return requiredField(this, MainArrayIndex, image.piece(), "SpeedArray"); });
  if (!field || !image.isPartitioned(field->geometry().association())) {
    return false;
  }
  if (image.group().sum(isUnchosenResult(field->piece(), this->ChosenSpeedArray) ? 1 : 0) > 0) {
    warnOfResultAsSpeed(field->name(), messages);
  }
  if (this->IsDouble()) {
    this->SolvePiece<double>(*field, output, messages);
  } else {
    this->SolvePiece<float>(*field, output, messages);
  }
  return true;
}

template <typename Real>
void vtkEikonalArrivalTime::SolvePiece(const SplitField& field, vtkImageData* output,
                                       Messages& messages) {
  const SplitImage& image = field.image();
  const Geometry& geometry = field.geometry();
  const Values<Real> speed =
      field.speeds<Real>(field.piece() ? this->GetMask(field.piece()) : Field{}, messages,
                         speedMeaningOf(this->SpeedMeaning));
  Problem<Real> problem{geometry.grid(), speed.view(), {}};
  const IsOpen canEnter = openVoxelsOf(problem);
  problem.seeds = this->CollectSeeds(field, canEnter, messages);
  const std::vector<Point> targets =
      this->StopsAtTargets() ? pointsOf(this->TargetPoints, "TargetPoints") : std::vector<Point>{};
  const Options options = this->GetOptions(geometry, field.isOpenAt(targets, canEnter), messages);

  const auto start = std::chrono::steady_clock::now();
  PieceSolution<Real> solution = solveInPieces(image.group(), field.layout(), problem, options);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  output->ShallowCopy(image.piece());
  shareFieldData(image.group(), image.firstHolder(), image.piece()->GetFieldData(),
                 output->GetFieldData());
  describeSolve(output, nameOf(options.solver), image.group().share(seconds.count()).front(),
                solution.reachedCount, solution.work);
  setFieldValue(output, "Rounds", solution.rounds);
  setFieldValue(output, "BytesExchanged", solution.bytes);
  if (field.piece()) {
    addArrays(output, geometry.association(),
              arraysOf<Real>(std::move(solution), geometry, messages.monitor()));
  }
}
