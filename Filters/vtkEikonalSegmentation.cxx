#include "vtkEikonalSegmentation.h"

#include "Core/Runtime/Threads.h"
#include "Core/Segmentation/Segmentation.h"
#include "Filters/Support/Objects.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/Seeds.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

#include <numeric>

using namespace eikonal;
using namespace eikonal::filters;

vtkStandardNewMacro(vtkEikonalSegmentation);

/// All that a change of Growth needs.
struct vtkEikonalSegmentation::Solved {
  vtkMTimeType settingsTime = 0;
  vtkMTimeType inputStamp = 0;
  std::vector<Front> fronts;
  std::vector<std::vector<float>> intensities; ///< Of each front's voxels.
  vtkSmartPointer<vtkDataArray> arrivalTimes;
};

namespace {

enum Port { ImagePort, SurfacePort, TablePort };

std::vector<Position> backgroundOf(const std::vector<double>& coordinates, const Geometry& geometry,
                                   const Messages& messages) {
  const IsOpen anywhere = [](Index) { return true; };
  Screen screen(geometry, anywhere, "background point", messages);
  std::vector<Position> background;
  for (const Point& point : pointsOf(coordinates, "BackgroundPoints")) {
    if (const std::optional<Position> position = screen.admit(point)) {
      background.push_back(*position);
    }
  }
  return background;
}

void warnOfClashes(const SegmentationProblem& problem, const Geometry& geometry,
                   const Messages& messages) {
  for (const Position& position : problem.background) {
    const Coordinates voxel = problem.grid.nearest(position);
    const auto isThere = [&](const Seed& seed) {
      return seed.label != 0 && problem.grid.nearest(seed.position) == voxel;
    };
    if (std::any_of(problem.seeds.begin(), problem.seeds.end(), isThere)) {
      messages.warn("The seed at ", describe(geometry.toWorld(position)),
                    " is skipped. A background point lies in its voxel: remove one of the two.");
      return;
    }
  }
}

Buffer<Label> labelMapOf(const std::vector<ObjectVoxels>& objects, Index voxels, Monitor& monitor) {
  Buffer<Label> labels(voxels);
  forVoxels({0, voxels}, monitor,
            [&](Range part) { std::fill_n(&labels[part.first], part.size(), 0); });
  for (const ObjectVoxels& object : objects) {
    forVoxels({0, object.voxels.size()}, monitor, [&](Range part) {
      for (Index n = part.first; n < part.last; ++n) {
        labels[object.voxels[n]] = object.label;
      }
    });
  }
  return labels;
}

} // namespace

vtkEikonalSegmentation::vtkEikonalSegmentation() {
  this->SetNumberOfOutputPorts(3);
}

vtkEikonalSegmentation::~vtkEikonalSegmentation() = default;

void vtkEikonalSegmentation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "BackgroundPoints: " << this->BackgroundPoints.size() / 3 << " points\n"
     << indent << "Mode: " << this->Mode << "\n"
     << indent << "StopAt: " << this->StopAt << "\n"
     << indent << "StopVolume: " << this->StopVolume << "\n"
     << indent << "StopTime: " << this->StopTime << "\n"
     << indent << "Growth: " << this->Growth << "\n";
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

std::unique_ptr<vtkEikonalSegmentation::Solved> vtkEikonalSegmentation::Solve(const Field& field,
                                                                              Messages& messages) {
  const Geometry geometry = field.geometry();
  const Values<float> image = maskedValuesOf<float>(field, this->GetMask(field), messages);
  const IsOpen hasValue = [&](Index voxel) { return std::isfinite(image[voxel]); };
  const SegmentationProblem problem{geometry.grid(), image.view(),
                                    this->CollectSeeds(field, hasValue, messages),
                                    backgroundOf(this->BackgroundPoints, geometry, messages)};
  warnOfClashes(problem, geometry, messages);

  SegmentationOptions options;
  options.mode = static_cast<SegmentationOptions::Mode>(this->Mode);
  options.stop = static_cast<SegmentationOptions::Stop>(this->StopAt);
  options.stopVoxels = this->StopAt == VOLUME ? geometry.voxelsIn(this->StopVolume) : 0;
  options.stopTime = this->StopTime;
  options.progress = messages.progress(0, 0.9);
  Segmentation found = segment(problem, options);

  auto solved = std::make_unique<Solved>();
  solved->arrivalTimes = toArray(std::move(found.times), "ArrivalTime");
  solved->fronts = std::move(found.fronts);
  for (const Front& front : solved->fronts) {
    std::vector<float>& values = solved->intensities.emplace_back(front.voxels.size());
    forVoxels({0, static_cast<Index>(values.size())}, messages.monitor(), [&](Range part) {
      for (Index n = part.first; n < part.last; ++n) {
        values[n] = image[front.voxels[n]];
      }
    });
  }
  solved->settingsTime = this->SettingsTime;
  solved->inputStamp = this->GetInputStamp();
  return solved;
}

void vtkEikonalSegmentation::Compute(vtkInformationVector** inputs, vtkInformationVector* outputs,
                                     Messages& messages) {
  const Field field =
      requiredField(this, MainArrayIndex, vtkImageData::GetData(inputs[0]), "ImageArray");
  const auto isStale = [&](const std::unique_ptr<Solved>& solved) {
    return solved && (solved->settingsTime != this->SettingsTime ||
                      solved->inputStamp != this->GetInputStamp());
  };
  if (std::any_of(this->Last.begin(), this->Last.end(), isStale)) {
    this->Last.clear();
  }
  this->Last.resize(std::max<std::size_t>(this->Last.size(), this->GetGridIndex() + 1));
  std::unique_ptr<Solved>& solved = this->Last[this->GetGridIndex()];
  if (!solved) {
    solved = this->Solve(field, messages);
  }
  if (std::abs(this->Growth) > 1) {
    messages.warn("Growth is ", this->Growth, ", and counts as ", std::copysign(1, this->Growth),
                  ". To go farther, stop at a volume.");
  }

  std::vector<ObjectVoxels> objects;
  for (const Front& front : solved->fronts) {
    const View<const Index> voxels = front.object(this->Growth);
    const std::vector<float>& values = solved->intensities[objects.size()];
    const double sum = std::accumulate(values.begin(), values.begin() + voxels.size(), 0.0);
    objects.push_back({front.label, voxels, sum / static_cast<double>(voxels.size())});
  }

  const Geometry geometry = field.geometry();
  Monitor& monitor = messages.monitor();
  vtkImageData* image = vtkImageData::GetData(outputs, ImagePort);
  image->ShallowCopy(field.image);
  addArrays(image, field.association,
            {toArray(labelMapOf(objects, geometry.grid().voxelCount(), monitor), "Segmentation"),
             solved->arrivalTimes});
  vtkPolyData::GetData(outputs, SurfacePort)->ShallowCopy(surfacesOf(objects, geometry, monitor));
  vtkTable::GetData(outputs, TablePort)->ShallowCopy(tableOf(objects, geometry));
}
