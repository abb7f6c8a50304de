#include "vtkEikonalArrivalTime.h"

#include "Core/Filters/ArrivalTime.h"
#include "Core/Filters/Data/Shear.h"
#include "Core/Pieces/SolveInPieces.h"
#include "Core/Solve.h"
#include "Filters/Parallel/Arrays.h"
#include "Filters/Parallel/SplitField.h"
#include "Filters/Support/Outputs.h"

#include <vtkImageData.h>
#include <vtkObjectFactory.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalArrivalTime);

namespace {

template <typename Real>
void solvePiece(const ArrivalTimeSettings& settings, const Inputs& inputs, const SplitField& field,
                vtkImageData* output, Messages& messages) {
  const SplitImage& image = field.image();
  const Geometry& geometry = field.geometry();
  const Values<Real> speed =
      field.speeds<Real>(field.piece() ? inputs.mask(field.piece()) : Field{}, messages,
                         speedMeaningOf(settings.speedMeaning));
  Problem<Real> problem{geometry.grid(), speed.view(), {}};
  const IsOpen canEnter = openVoxelsOf(problem);
  problem.seeds =
      field.seeds({settings.seeds, inputs, DefaultLabels::Counting, messages}, canEnter);
  const std::vector<Place> targets =
      settings.stopsAtTargets() ? settings.targetsOn(geometry) : std::vector<Place>{};
  const Options options = settings.optionsOn(geometry, field.isOpenAt(targets, canEnter), messages);

  const Stopwatch stopwatch;
  PieceSolution<Real> solution = solveInPieces(image.group(), field.layout(), problem, options);
  const double seconds = image.group().share(stopwatch.seconds()).front();
  const Index rounds = solution.rounds;
  const Index bytes = solution.bytes;

  output->ShallowCopy(image.piece());
  shareFieldData(image.group(), image.firstHolder(), image.piece()->GetFieldData(),
                 output->GetFieldData());
  Additions added =
      additionsOf<Real>(std::move(solution), options.solver, seconds, geometry, messages.monitor());
  added.fields.add("Rounds", rounds);
  added.fields.add("BytesExchanged", bytes);
  if (!field.piece()) {
    added.arrays.clear();
  }
  addTo(output, std::move(added));
}

} // namespace

void vtkEikonalArrivalTime::SetSpeedArray(const char* name) {
  this->ChosenSpeedArray = name != nullptr ? name : "";
  this->SelectArray(MainArrayIndex, name);
}

void vtkEikonalArrivalTime::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SpeedMeaning: " << this->SpeedMeaning << "\n"
     << indent << "FibreRatio: " << this->FibreRatio << "\n"
     << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n"
     << indent << "Solver: " << this->Solver << "\n"
     << indent << "Accuracy: " << this->Accuracy << "\n"
     << indent << "Precision: " << this->Precision << "\n"
     << indent << "StopAt: " << this->StopAt << "\n"
     << indent << "StopTime: " << this->StopTime << "\n"
     << indent << "StopVolume: " << this->StopVolume << "\n"
     << indent << "TargetPoints: " << this->TargetPoints.size() / 3 << " points\n"
     << indent << "Heuristic: " << this->Heuristic << "\n"
     << indent << "Unreached: " << this->Unreached << "\n"
     << indent << "UnreachedValue: " << this->UnreachedValue << "\n"
     << indent << "ComputeLabels: " << this->ComputeLabels << "\n"
     << indent << "ComputeGradient: " << this->ComputeGradient << "\n";
}

ArrivalTimeSettings vtkEikonalArrivalTime::GetSettings() const {
  Options options;
  options.solver = static_cast<eikonal::Solver>(this->Solver);
  options.accuracy = static_cast<eikonal::Accuracy>(this->Accuracy);
  options.parameters = {this->UFMMBuckets, this->UFMMRange, this->GMMDelta,
                        this->FIMEpsilon,  this->DDQMStep,  this->Heuristic};
  options.stop.at = static_cast<eikonal::StopAt>(this->StopAt);
  options.stop.time = this->StopTime;
  options.unreached = static_cast<eikonal::Unreached>(this->Unreached);
  options.unreachedValue = this->UnreachedValue;
  options.labels = this->ComputeLabels;
  options.gradient = this->ComputeGradient;
  return {{this->GetSeedSettings(),
           this->SpeedMeaning,
           this->Precision,
           this->ChosenSpeedArray,
           {this->Periodic, this->Periodic + 3},
           this->FibreRatio},
          options,
          this->StopVolume,
          this->TargetPoints};
}

void vtkEikonalArrivalTime::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                    Messages& messages) {
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(runArrivalTime(this->GetSettings(), this->GetInputs(image), messages), image,
              outputs);
}

bool vtkEikonalArrivalTime::ComputePiece(const SplitImage& image, vtkImageData* output,
                                         Messages& messages) {
  const ArrivalTimeSettings settings = this->GetSettings();
  const Options& options = settings.options;
  const Inputs inputs = this->GetInputs(image.piece());
  if (!canSolveInPieces(options) || hasDirections(inputs.choices) ||
      settings.periodic != std::vector<int>(3)) {
    return false;
  }
  const auto field = SplitField::of(image, [&] { return inputs.main("SpeedArray"); });
  if (!field || !image.isPartitioned(field->geometry().association()) ||
      (Shear(field->geometry()) && takesTensors(options.solver, options.accuracy))) {
    return false;
  }
  warnIfShearIsIgnored(field->geometry(), options.solver, options.accuracy, messages);
  if (image.group().sum(isUnchosenResult(field->piece(), this->ChosenSpeedArray) ? 1 : 0) > 0) {
    warnOfResultAsSpeed(field->name(), messages);
  }
  const auto solve = isDouble(this->Precision) ? solvePiece<double> : solvePiece<float>;
  solve(settings, inputs, *field, output, messages);
  return true;
}
