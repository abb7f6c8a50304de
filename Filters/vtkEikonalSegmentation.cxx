#include "vtkEikonalSegmentation.h"

#include "Core/Runtime/Threads.h"
#include "Filters/Support/Marks.h"
#include "Filters/Support/Objects.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/TimeSteps.h"
#include "Filters/Support/Values.h"
#include "Filters/Support/VolumeCurves.h"

#include <vtkAlgorithmOutput.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalSegmentation);

namespace {

enum Port { ImagePort, SurfacePort, TablePort };

void warnOfMissedObjects(const std::vector<Segmentation>& steps, SegmentationOptions::Stop stop,
                         const Messages& messages) {
  if (stop != SegmentationOptions::Stop::Auto || steps.front().times.size() == 1) {
    return;
  }
  for (std::size_t n = 0; n < steps.front().fronts.size(); ++n) {
    std::string missed;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      missed += steps[step].fronts[n].stop <= 1 ? text(missed.empty() ? "" : ", ", step) : "";
    }
    if (!missed.empty()) {
      messages.warn("No object of label ", steps.front().fronts[n].label, " is found",
                    steps.size() > 1 ? " in these steps: " + missed : "",
                    ". Add a seed in its middle, clear of walls and of background points.");
    }
  }
}

vtkSmartPointer<vtkDataArray> zeroTimes(Index voxels) {
  Buffer<float> times(voxels);
  std::fill(times.begin(), times.end(), 0.0F);
  return toArray(std::move(times), "ArrivalTime");
}

} // namespace

/// What lasts as long as the values on one grid do.
struct vtkEikonalSegmentation::Scan : GatheredSeries {
  /// All that a change of Growth needs.
  struct Step {
    std::vector<Front> fronts;
    vtkSmartPointer<vtkDataArray> arrivalTimes;
  };

  Buffer<float> stack;          ///< The values of all steps. A single image is read in place.
  GivenSeeds gatheredSeeds;     ///< Of a series, unless they are SeedPoints.
  std::optional<Index> missing; ///< How many voxels hold the fill value.
  SegmentationCache cache;

  std::vector<Step> steps;       ///< The last result,
  vtkMTimeType settingsTime = 0; ///< and what it was for.
  vtkMTimeType inputStamp = 0;

  bool isSeries() const { return !stack.empty(); }
};

vtkEikonalSegmentation::vtkEikonalSegmentation() : Volumes(std::make_unique<VolumeCurves>()) {
  this->SetNumberOfOutputPorts(3);
}

vtkEikonalSegmentation::~vtkEikonalSegmentation() {
  this->HoldSeries();
}

void vtkEikonalSegmentation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "BackgroundPoints: " << this->BackgroundPoints.size() / 3 << " points\n"
     << indent << "SeedRadii: " << this->SeedRadii.size() << " values\n"
     << indent << "BackgroundRadii: " << this->BackgroundRadii.size() << " values\n"
     << indent << "BoxPoints: " << this->BoxPoints.size() / 6 << " boxes\n"
     << indent << "BoxLabels: " << this->BoxLabels.size() << " values\n"
     << indent << "AcrossTime: " << this->AcrossTime << "\n"
     << indent << "SeedSteps: " << this->SeedSteps.size() << " values\n"
     << indent << "BackgroundSteps: " << this->BackgroundSteps.size() << " values\n"
     << indent << "Mode: " << this->Mode << "\n"
     << indent << "StopAt: " << this->StopAt << "\n"
     << indent << "StopVolume: " << this->StopVolume << "\n"
     << indent << "StopTime: " << this->StopTime << "\n"
     << indent << "Growth: " << this->Growth << "\n"
     << indent << "AllowEmpty: " << this->AllowEmpty << "\n";
}

void vtkEikonalSegmentation::AddBackgroundPoint(double x, double y, double z) {
  this->BackgroundPoints.insert(this->BackgroundPoints.end(), {x, y, z});
  this->Modified();
}

void vtkEikonalSegmentation::SetGrowth(double growth) {
  if (this->Growth != growth) {
    this->Growth = growth;
    this->Superclass::Modified();
  }
}

void vtkEikonalSegmentation::Modified() {
  this->SettingsTime.Modified();
  this->Superclass::Modified();
}

vtkDoubleArray* vtkEikonalSegmentation::GetVolumeCurves() {
  return this->Volumes->triples();
}

const char* vtkEikonalSegmentation::GetVolumeUnit() {
  return this->Volumes->unit();
}

bool vtkEikonalSegmentation::GetHasResult() {
  return this->GetTableOutput() != nullptr && this->GetTableOutput()->GetNumberOfColumns() > 0;
}

vtkPolyData* vtkEikonalSegmentation::GetSurfaceOutput() {
  return vtkPolyData::SafeDownCast(this->GetOutputDataObject(SurfacePort));
}

vtkTable* vtkEikonalSegmentation::GetTableOutput() {
  return vtkTable::SafeDownCast(this->GetOutputDataObject(TablePort));
}

int vtkEikonalSegmentation::FillOutputPortInformation(int port, vtkInformation* info) {
  constexpr std::array types{"vtkImageData", "vtkPolyData", "vtkTable"};
  info->Set(vtkDataObject::DATA_TYPE_NAME(), types.at(port));
  return 1;
}

vtkMTimeType vtkEikonalSegmentation::GetArraysTime(int lastIndex) {
  vtkMTimeType time = 0;
  for (int index = MainArrayIndex; index <= lastIndex; ++index) {
    time = std::max(time, this->GetInputArrayInformation(index)->GetMTime());
  }
  return time;
}

bool vtkEikonalSegmentation::HasListedSeeds() {
  return this->GetNumberOfInputConnections(1) == 0 &&
         !likelyAssociation(this, SeedArrayIndex, nullptr);
}

bool vtkEikonalSegmentation::WantsAllSteps() {
  return this->AcrossTime && !timeValuesOf(this->GetInputInformation()).empty();
}

bool vtkEikonalSegmentation::IsSeriesOutdated() {
  std::vector<vtkMTimeType> sources;
  if (this->WantsAllSteps()) {
    sources = {this->GetArraysTime(SeedArrayIndex),
               this->HasListedSeeds() ? 0 : this->SettingsTime.GetMTime()};
    for (int port = 0; port < 2 && this->GetNumberOfInputConnections(port) > 0; ++port) {
      // The first tells one connection from another, whose pipeline may have the same time.
      sources.push_back(this->GetInputConnection(port, 0)->GetMTime());
      sources.push_back(vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive(port, 0))
                            ->GetPipelineMTime());
    }
  }
  return std::exchange(this->SeriesSources, sources) != sources;
}

void vtkEikonalSegmentation::DropSeries() {
  this->Scans.clear();
}

void vtkEikonalSegmentation::OnFailure() {
  this->Superclass::OnFailure();
  this->Volumes->clear();
}

vtkEikonalSegmentation::Scan& vtkEikonalSegmentation::GetScan(bool isSeries) {
  const std::vector sources{this->GetImageStamp(), this->GetArraysTime(MaskArrayIndex)};
  if (!isSeries && std::exchange(this->ImageSources, sources) != sources) {
    this->Scans.clear();
  }
  this->Scans.resize(std::max<std::size_t>(this->Scans.size(), this->GetGridIndex() + 1));
  std::unique_ptr<Scan>& scan = this->Scans[this->GetGridIndex()];
  if (!scan) {
    scan = std::make_unique<Scan>();
  }
  return *scan;
}

void vtkEikonalSegmentation::Gather(Scan& scan, const StepFields& fields, Messages& messages) {
  const Index voxels = fields.main.array->GetNumberOfTuples();
  if (fields.step == 0) {
    // The values and the times. A pass may be too short for the monitor to look.
    requireMemory(2.0 * sizeof(float) * static_cast<double>(voxels * fields.stepCount));
    scan.stack = Buffer<float>(voxels * fields.stepCount);
  }
  const VoxelReader read = maskedReaderOf(fields.main, fields.mask);
  forVoxels({0, voxels}, messages.monitor(),
            [&](Range part) { read(part, &scan.stack[fields.step * voxels + part.first]); });
  scan.missing =
      scan.missing.value_or(0) + countMissing(fields.main, fields.mask, messages.monitor());
  if (!this->HasListedSeeds()) {
    this->GatherSeeds(scan.gatheredSeeds, fields, this->SeedSteps, messages);
  }
}

void vtkEikonalSegmentation::Solve(Scan& scan, const StepFields& fields, Messages& messages) {
  if (!scan.missing) {
    scan.missing = countMissing(fields.main, fields.mask, messages.monitor());
  }
  warnOfMissing(fields.main.name(), *scan.missing, messages);

  const Geometry geometry = fields.main.geometry();
  SegmentationProblem problem{geometry.grid(), scan.stack, {}, {}};
  GivenSeeds seeds = scan.gatheredSeeds;
  if (!scan.isSeries()) {
    problem.read = maskedReaderOf(fields.main, fields.mask);
    this->GatherSeeds(seeds, fields, {}, messages);
  } else {
    problem.grid = stackedGrid(geometry, scan.gathered, 0);
    if (this->HasListedSeeds()) {
      this->GatherSeeds(seeds, {fields.main, {}, {}, 0, scan.gathered}, this->SeedSteps, messages);
    }
  }
  if (this->AllowEmpty && seeds.empty() && this->BoxPoints.empty()) {
    scan.steps.assign(problem.grid.size[stepAxis], {{}, zeroTimes(geometry.grid().voxelCount())});
    return;
  }
  if (fields.painted && this->BoxPoints.empty()) {
    checkIsPainted(fields.painted.name(), static_cast<Index>(seeds.placed.size()));
  }
  const IsOpen hasValue = [&](Index voxel) {
    float value = 0;
    if (scan.isSeries()) {
      value = scan.stack[voxel];
    } else {
      problem.read({voxel, voxel + 1}, &value);
    }
    return std::isfinite(value);
  };
  addMarks(problem,
           {seeds, this->SeedRadii, this->BackgroundPoints, this->BackgroundRadii,
            scan.isSeries() ? this->BackgroundSteps : std::vector<int>(), this->BoxPoints,
            this->BoxLabels},
           geometry, hasValue, messages);

  SegmentationOptions options;
  options.mode = static_cast<SegmentationOptions::Mode>(this->Mode);
  options.stop = static_cast<SegmentationOptions::Stop>(this->StopAt);
  options.stopVoxels = this->StopAt == VOLUME ? geometry.voxelsIn(this->StopVolume) : 0;
  options.stopTime = this->StopTime;
  options.progress = messages.progress(scan.isSeries() ? gatheringShare : 0, 0.9);
  options.cache = &scan.cache;
  std::vector<Segmentation> found;
  if (scan.isSeries()) {
    found = segmentSeries(problem, options);
  } else {
    found.push_back(segment(problem, options));
  }
  warnOfMissedObjects(found, options.stop, messages);
  for (Segmentation& step : found) {
    scan.steps.push_back({std::move(step.fronts), toArray(std::move(step.times), "ArrivalTime")});
  }
}

void vtkEikonalSegmentation::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                     Messages& messages) {
  if (this->GetGridIndex() == 0) {
    this->Volumes->clear();
  }
  const bool isSeries = this->WantsAllSteps();
  Scan& scan = this->GetScan(isSeries);
  const auto gather = [&](const StepFields& step) { this->Gather(scan, step, messages); };
  if (isSeries && !this->GatherStep(scan, inputs, "ImageArray", messages, gather)) {
    return;
  }

  const StepFields fields = this->GetFields(inputs, "ImageArray");
  const vtkMTimeType inputStamp = isSeries ? 0 : this->GetInputStamp();
  if (scan.steps.empty() || scan.settingsTime != this->SettingsTime ||
      scan.inputStamp != inputStamp) {
    scan.steps.clear();
    scan.settingsTime = this->SettingsTime;
    scan.inputStamp = inputStamp;
    this->Solve(scan, fields, messages);
  }
  if (std::abs(this->Growth) > 1) {
    messages.warn("Growth is ", this->Growth, ", and counts as ", std::copysign(1, this->Growth),
                  ". To go farther, stop at a volume.");
  }

  for (std::size_t step = 0; step < scan.steps.size(); ++step) {
    for (const Front& front : scan.steps[step].fronts) {
      this->Volumes->add(front.label, step, front.object(this->Growth).size(), fields.main);
    }
  }

  const Scan::Step& solved = scan.steps[isSeries ? this->GetStepAsked() : 0];
  std::vector<ObjectVoxels> objects;
  for (const Front& front : solved.fronts) {
    objects.push_back({front.label, front.object(this->Growth)});
  }
  const ObjectOutputs made =
      outputsOf(objects, fields.main.geometry(), maskedReaderOf(fields.main, fields.mask),
                messages.monitor());
  vtkImageData* image = vtkImageData::GetData(outputs, ImagePort);
  image->ShallowCopy(fields.main.image);
  addArrays(image, fields.main.association, {made.labels, solved.arrivalTimes});
  vtkPolyData::GetData(outputs, SurfacePort)->ShallowCopy(made.surfaces);
  vtkTable::GetData(outputs, TablePort)->ShallowCopy(made.table);
}
