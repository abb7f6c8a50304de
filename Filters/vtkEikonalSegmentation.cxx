#include "vtkEikonalSegmentation.h"

#include "Core/Filters/Segmentation.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/Outputs.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkAlgorithmOutput.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkDoubleArray.h>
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

} // namespace

vtkEikonalSegmentation::vtkEikonalSegmentation()
    : Volumes(std::make_unique<VolumeCurves>()),
      VolumeTriples(vtkSmartPointer<vtkDoubleArray>::New()) {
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
  this->VolumeTriples->Reset();
  for (const double number : this->Volumes->triples()) {
    this->VolumeTriples->InsertNextValue(number);
  }
  return this->VolumeTriples;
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

bool vtkEikonalSegmentation::WantsAllSteps() {
  return this->AcrossTime && !timeValuesOf(this->GetInputInformation()).empty();
}

bool vtkEikonalSegmentation::IsSeriesOutdated() {
  std::vector<vtkMTimeType> sources;
  if (this->WantsAllSteps()) {
    const bool isListed = hasListedSeeds(choicesOf(this), this->GetNumberOfInputConnections(1) > 0);
    sources = {this->GetArraysTime(SeedArrayIndex), isListed ? 0 : this->SettingsTime.GetMTime()};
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

SegmentedScan& vtkEikonalSegmentation::GetScan(bool isSeries) {
  const std::vector sources{this->GetImageStamp(), this->GetArraysTime(MaskArrayIndex)};
  if (!isSeries && std::exchange(this->ImageSources, sources) != sources) {
    this->Scans.clear();
  }
  this->Scans.resize(std::max<std::size_t>(this->Scans.size(), this->GetGridIndex() + 1));
  std::unique_ptr<SegmentedScan>& scan = this->Scans[this->GetGridIndex()];
  if (!scan) {
    scan = std::make_unique<SegmentedScan>();
  }
  return *scan;
}

SegmentationSettings vtkEikonalSegmentation::GetSettings(bool isSeries) const {
  SegmentationSettings settings{this->GetSeedSettings(),
                                {this->SeedRadii, this->BackgroundPoints, this->BackgroundRadii,
                                 this->BackgroundSteps, this->BoxPoints, this->BoxLabels}};
  settings.seeds.steps = this->SeedSteps;
  settings.mode = static_cast<SegmentationOptions::Mode>(this->Mode);
  settings.stop = static_cast<SegmentationOptions::Stop>(this->StopAt);
  settings.stopVolume = this->StopVolume;
  settings.stopTime = this->StopTime;
  settings.growth = this->Growth;
  settings.allowEmpty = this->AllowEmpty;
  settings.stamp = {this->SettingsTime.GetMTime(), isSeries ? 0 : this->GetInputStamp()};
  return settings;
}

void vtkEikonalSegmentation::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                     Messages& messages) {
  if (this->GetGridIndex() == 0) {
    this->Volumes->clear();
  }
  const bool isSeries = this->WantsAllSteps();
  SegmentedScan& scan = this->GetScan(isSeries);
  vtkImageData* image = vtkImageData::GetData(inputs[0]);
  fillOutputs(
      scan.run(this->GetSettings(isSeries), this->GetInputs(image), *this->Volumes, messages),
      image, outputs);
}
