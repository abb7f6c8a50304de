#include "vtkEikonalSeededAlgorithm.h"

#include "Core/Filters/SpeedProblem.h"
#include "Filters/Blocks/InputImage.h"
#include "Filters/Parallel/Gather.h"
#include "Filters/Parallel/Ranks.h"
#include "Filters/Parallel/SharedCells.h"
#include "Filters/Parallel/SplitField.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/DataSets.h"
#include "Filters/Support/Extents.h"
#include "Filters/Support/Outputs.h"
#include "Filters/Support/SpeedCache.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace eikonal;
using namespace eikonal::filters;

namespace {

/// The direction announced for a filter's input, or null. The pipeline passes origin and spacing
/// downstream but not the direction, so it is sought upstream, among images.
const double* announcedDirection(vtkAlgorithm* filter) {
  for (; filter->GetNumberOfInputPorts() > 0 && filter->GetNumberOfInputConnections(0) > 0 &&
         filter->GetInputInformation()->Has(vtkDataObject::ORIGIN()) != 0;
       filter = filter->GetInputAlgorithm()) {
    if (const double* direction = filter->GetInputInformation()->Get(vtkDataObject::DIRECTION())) {
      return direction;
    }
  }
  return nullptr;
}

/// The voxel at this share of the diagonal of the image that a filter's source says it will make.
Point announcedPoint(vtkAlgorithm* filter, double share) {
  vtkInformation* info = filter->GetInputInformation();
  const vtkNew<vtkImageData> image;
  image->CopyInformationFromPipeline(info);
  if (const double* direction = announcedDirection(filter)) {
    image->SetDirectionMatrix(direction);
  }
  std::array<int, 6> extent{};
  if (info->Has(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT()) == 0) {
    return {};
  }
  info->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent.data());
  return pointOnDiagonal({boxOfExtent(extent), frameOf(image)}, share);
}

Field mainFieldOf(vtkAlgorithm* filter, vtkImageData* image) {
  return speedFieldOf(imageOf(image), choicesOf(filter));
}

} // namespace

vtkEikonalSeededAlgorithm::vtkEikonalSeededAlgorithm()
    : KeptSpeeds(std::make_shared<SpeedCache>()) {
  this->SetNumberOfInputPorts(2);
}

void vtkEikonalSeededAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "SeedFrom: " << this->SeedFrom << "\n"
     << indent << "SeedPoints: " << this->SeedPoints.size() / 3 << " points\n";
}

void vtkEikonalSeededAlgorithm::AddSeedPoint(double x, double y, double z) {
  this->SeedPoints.insert(this->SeedPoints.end(), {x, y, z});
  this->Modified();
}

double* vtkEikonalSeededAlgorithm::FindUsablePoint(Landmark landmark) {
  Point& point = this->UsablePoints[landmark];
  if (this->GetNumberOfInputConnections(0) == 0 || this->AreUsablePointsShared) {
    return point.data();
  }
  const double share = landmarkShares[landmark];
  point = announcedPoint(this, share);
  try {
    const vtkSmartPointer<vtkImageData> image = inputImage(this);
    point = centralPoint(mainFieldOf(this, image), !this->TakesSpeeds(), share);
  } catch (const std::exception& error) {
    // The input has yet to be updated, or else an update of this filter will say what is wrong.
    vtkDebugMacro(<< error.what());
  }
  return point.data();
}

void vtkEikonalSeededAlgorithm::ShareCentralPoint() {
  Ranks ranks;
  if (ranks.size() == 1 || this->GetNumberOfInputConnections(0) == 0) {
    return;
  }
  const auto findEach = [&](auto pointAt) {
    std::transform(landmarkShares.begin(), landmarkShares.end(), this->UsablePoints.begin(),
                   pointAt);
  };
  findEach([&](double share) { return announcedPoint(this, share); });
  try {
    ProcessGroup group(ranks);
    group.run([&] {
      const vtkSmartPointer<vtkImageData> piece = inputImage(group, this);
      const SplitImage image(group, piece);
      if (const auto field = SplitField::of(image, [&] { return mainFieldOf(this, piece); })) {
        findEach([&](double share) { return field->centralPoint(!this->TakesSpeeds(), share); });
      }
    });
  } catch (const std::exception& error) {
    vtkDebugMacro(<< error.what()); // As in FindUsablePoint.
  }
  this->AreUsablePointsShared = true;
}

int vtkEikonalSeededAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  if (port == 0) {
    return this->Superclass::FillInputPortInformation(port, info);
  }
  acceptAnyCells(info);
  return 1;
}

vtkSmartPointer<vtkDataObject> vtkEikonalSeededAlgorithm::ShareSecondInput(ProcessGroup& group,
                                                                           vtkDataObject* piece) {
  const vtkNew<SharedCells> shared;
  const DataSets blocks = dataSetsOf(piece);
  const std::vector<double> widths = group.share(widestCellOf(blocks));
  shared->contents.widestCell = *std::max_element(widths.begin(), widths.end());
  if (this->SeedFrom == CELLS && shared->contents.widestCell > 0) {
    shared->contents.cells = shareCells(group, seedCellsOf(blocks, messagesOf(this).monitor()));
  } else {
    shared->SetBlock(0, shareSeeds(group, piece));
  }
  return shared.Get();
}

Inputs vtkEikonalSeededAlgorithm::GetInputs(vtkImageData* image) {
  Inputs given = this->Superclass::GetInputs(image);
  this->KeptSpeeds->imageStamp = this->GetImageStamp();
  given.speeds = this->KeptSpeeds.get();
  return given;
}

SeedSettings vtkEikonalSeededAlgorithm::GetSeedSettings() const {
  return {static_cast<SeedSettings::From>(this->SeedFrom),
          this->SeedPoints,
          this->SeedTimes,
          this->SeedLabels,
          {}};
}
