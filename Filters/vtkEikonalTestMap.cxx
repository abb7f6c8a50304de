#include "vtkEikonalTestMap.h"

#include "Core/Maps/TestMaps.h"
#include "Filters/Support/Output.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkEikonalTestMap);

vtkEikonalTestMap::vtkEikonalTestMap() {
  this->SetNumberOfInputPorts(0);
}

void vtkEikonalTestMap::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  const int* size = this->Dimensions;
  os << indent << "Map: " << this->Map << "\n"
     << indent << text("Dimensions: ", size[0], ", ", size[1], ", ", size[2], ", ", size[3], "\n")
     << indent << "MaximumSpeed: " << this->MaximumSpeed << "\n"
     << indent << "NumberOfBarriers: " << this->NumberOfBarriers << "\n"
     << indent << "RandomSeed: " << this->RandomSeed << "\n";
}

TestMap vtkEikonalTestMap::GetTestMap() const {
  const int* size = this->Dimensions;
  constexpr int mostSteps = 1000000; // The pipeline lists them all, in every filter.
  if (size[3] > mostSteps) {
    throw Error("Dimensions asks for ", size[3], " steps. Use at most ", mostSteps, ".");
  }
  const TestMap map{static_cast<TestMap::Kind>(this->Map),
                    {size[0], size[1], size[2], size[3]},
                    this->MaximumSpeed,
                    this->NumberOfBarriers,
                    this->RandomSeed};
  map.grid(); // Checks the settings.
  return map;
}

int vtkEikonalTestMap::RequestInformation(vtkInformation* /*request*/,
                                          vtkInformationVector** /*inputs*/,
                                          vtkInformationVector* outputs) {
  Grid grid{3, {0, 0, 0, 1}};
  try {
    grid = this->GetTestMap().grid();
  } catch (const Error&) {
    vtkDebugMacro("The extent stays empty. Compute will report the cause.");
  }
  std::array<int, 6> extent{};
  Point origin{};
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis + 1] = static_cast<int>(grid.size[axis] - 1);
    origin[axis] = grid.size[axis] > 1 ? grid.spacing[axis] / 2 : 0;
  }
  std::vector<double> times(grid.size[3] > 1 ? grid.size[3] : 0);
  std::iota(times.begin(), times.end(), 0);

  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(Pipeline::WHOLE_EXTENT(), extent.data(), 6);
  info->Set(vtkDataObject::ORIGIN(), origin.data(), 3);
  info->Set(vtkDataObject::SPACING(), grid.spacing.data(), 3);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(info, VTK_FLOAT, 1);
  setTimeValues(info, times);
  return 1;
}

void vtkEikonalTestMap::Compute(vtkInformationVector** /*inputs*/, vtkInformationVector* outputs,
                                Messages& messages) {
  const TestMap map = this->GetTestMap();
  vtkInformation* info = outputs->GetInformationObject(0);
  const int* whole = info->Get(Pipeline::WHOLE_EXTENT());
  const int* wanted = info->Get(Pipeline::UPDATE_EXTENT());
  std::array<int, 6> extent{};
  Coordinates corner{0, 0, 0, stepAskedOf(info)};
  Grid piece{maxDimensions};
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = std::max(wanted[2 * axis], whole[2 * axis]);
    extent[2 * axis + 1] = std::min(wanted[2 * axis + 1], whole[2 * axis + 1]);
    corner[axis] = extent[2 * axis];
    piece.size[axis] = std::max<Index>(extent[2 * axis + 1] - corner[axis] + 1, 0);
  }
  requireMemory(static_cast<double>(piece.voxelCount()) * sizeof(float));
  Buffer<float> speed(piece.voxelCount());
  map.fill(corner, piece.size, speed, messages.progress());

  vtkImageData* output = vtkImageData::GetData(info);
  output->SetExtent(extent.data());
  output->SetOrigin(info->Get(vtkDataObject::ORIGIN()));
  output->SetSpacing(info->Get(vtkDataObject::SPACING()));
  addArrays(output, Association::Points, {toArray(std::move(speed), "Speed")});
  if (map.size[3] > 1) {
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(corner[3]));
  }
}
