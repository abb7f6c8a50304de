#include "vtkEikonalTestMap.h"

#include "Core/Filters/TestMap.h"
#include "Filters/Support/Conversions.h"
#include "Filters/Support/Extents.h"
#include "Filters/Support/TimeSteps.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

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
  return {static_cast<TestMap::Kind>(this->Map),
          {size[0], size[1], size[2], size[3]},
          this->MaximumSpeed,
          this->NumberOfBarriers,
          this->RandomSeed};
}

int vtkEikonalTestMap::RequestInformation(vtkInformation* /*request*/,
                                          vtkInformationVector** /*inputs*/,
                                          vtkInformationVector* outputs) {
  Outline outline;
  try {
    outline = outlineOf(this->GetTestMap());
  } catch (const Error&) {
    vtkDebugMacro("The extent stays empty. Compute will report the cause.");
  }

  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(Pipeline::WHOLE_EXTENT(), extentOf(outline.image.points).data(), 6);
  info->Set(vtkDataObject::ORIGIN(), outline.image.frame.origin.data(), 3);
  info->Set(vtkDataObject::SPACING(), outline.image.frame.spacing.data(), 3);
  info->Set(CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(info, VTK_FLOAT, 1);
  setTimeValues(info, outline.timeValues);
  return 1;
}

void vtkEikonalTestMap::Compute(vtkInformationVector** /*inputs*/, vtkInformationVector* outputs,
                                Messages& messages) {
  const TestMap map = this->GetTestMap();
  vtkInformation* info = outputs->GetInformationObject(0);
  const Image whole = outlineOf(map).image;
  std::array<int, 6> wanted{};
  info->Get(Pipeline::UPDATE_EXTENT(), wanted.data());
  const Box points = intersection(boxOfExtent(wanted), whole.points);
  const Index step = stepAskedOf(info);
  const Array speed = speedsOf(map, points, step, messages);

  vtkImageData* output = vtkImageData::GetData(info);
  setPoints(output, points);
  setFrame(output, whole.frame);
  addArrays({speed}, output->GetPointData());
  if (map.size[3] > 1) {
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), static_cast<double>(step));
  }
}
