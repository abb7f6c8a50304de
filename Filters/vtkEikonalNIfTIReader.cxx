#include "vtkEikonalNIfTIReader.h"

#include "Filters/NIfTI/InputFile.h"
#include "Filters/NIfTI/Orientation.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>
#include <utility>

using namespace eikonal;
using namespace eikonal::filters;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkEikonalNIfTIReader);

namespace {

void announceGeometry(const nifti::Affine& voxelToWorld, vtkInformation* output) {
  const std::array<Point, 3> axes = voxelToWorld.normalised().columns;
  Point spacing{};
  std::array<double, 9> direction{};
  for (int axis = 0; axis < 3; ++axis) {
    spacing[axis] = voxelToWorld.columnLength(axis);
    for (int row = 0; row < 3; ++row) {
      direction[3 * row + axis] = axes[axis][row];
    }
  }
  output->Set(vtkDataObject::ORIGIN(), voxelToWorld.offset.data(), 3);
  output->Set(vtkDataObject::SPACING(), spacing.data(), 3);
  output->Set(vtkDataObject::DIRECTION(), direction.data(), 9);
}

void announceTimes(const nifti::Header& header, vtkInformation* output) {
  std::vector<double> times(header.steps);
  for (Index step = 0; step < header.steps; ++step) {
    times[step] = header.timeOf(step);
  }
  const std::array<double, 2> range{times.front(), times.back()};
  output->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
  output->Set(Pipeline::TIME_RANGE(), range.data(), 2);
}

/// The last step that is not later than the time that is asked for, allowing for a rounded time.
Index requestedStep(const nifti::Header& header, vtkInformation* output) {
  if (output->Has(Pipeline::UPDATE_TIME_STEP()) == 0) {
    return 0;
  }
  const double steps =
      (output->Get(Pipeline::UPDATE_TIME_STEP()) - header.firstTime) / header.timeStep + 0.001;
  return steps > 0 ? static_cast<Index>(std::min(steps, static_cast<double>(header.steps - 1))) : 0;
}

} // namespace

/// An open file, with its header in the units that were asked for.
struct vtkEikonalNIfTIReader::Source {
  Source(const std::string& path, bool convertUnits)
      : file(path), header(file.header()), warningsToGive(file.warnings()) {
    if (convertUnits) {
      header.convertUnits();
    }
  }

  void announce(vtkInformation* output) const {
    const auto last = [&](int axis) { return static_cast<int>(header.size[axis] - 1); };
    output->Set(Pipeline::WHOLE_EXTENT(), 0, last(0), 0, last(1), 0, last(2));
    vtkDataObject::SetPointDataActiveScalarInfo(output, file.valueType(), file.components());
    announceGeometry(header.voxelToWorld, output);
    if (header.steps > 1) {
      announceTimes(header, output);
    }
  }

  void read(vtkInformation* output, Monitor& monitor) {
    std::array<int, 6> extent{};
    output->Get(Pipeline::UPDATE_EXTENT(), extent.data());
    bool isEmpty = false; // With more ranks than voxels, some get nothing.
    for (int axis = 0; axis < 3; ++axis) {
      extent[2 * axis] = std::max(extent[2 * axis], 0);
      extent[2 * axis + 1] = std::min<Index>(extent[2 * axis + 1], header.size[axis] - 1);
      isEmpty = isEmpty || extent[2 * axis] > extent[2 * axis + 1];
    }
    const Index step = requestedStep(header, output);
    vtkImageData* image = vtkImageData::GetData(output);
    if (!isEmpty) {
      const vtkSmartPointer<vtkDataArray> values = file.read(extent.data(), step, monitor);
      values->SetName("Image");
      image->GetPointData()->SetScalars(values);
    }
    image->SetExtent(extent.data());
    image->SetOrigin(output->Get(vtkDataObject::ORIGIN()));
    image->SetSpacing(output->Get(vtkDataObject::SPACING()));
    image->SetDirectionMatrix(output->Get(vtkDataObject::DIRECTION()));
    header.space.storeIn(image);
    nifti::markIfTurned(image);
    if (header.steps > 1) {
      image->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), header.timeOf(step));
    }
  }

  nifti::InputFile file;
  nifti::Header header;
  std::vector<std::string> warningsToGive;
};

vtkEikonalNIfTIReader::vtkEikonalNIfTIReader() {
  this->SetNumberOfInputPorts(0);
}

vtkEikonalNIfTIReader::~vtkEikonalNIfTIReader() = default;

void vtkEikonalNIfTIReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "ConvertUnits: " << this->ConvertUnits << "\n";
}

int vtkEikonalNIfTIReader::RequestInformation(vtkInformation* /*request*/,
                                              vtkInformationVector** /*inputs*/,
                                              vtkInformationVector* outputs) {
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  output->Remove(Pipeline::TIME_STEPS());
  output->Remove(Pipeline::TIME_RANGE());
  try {
    this->Opened = std::make_unique<Source>(this->FileName, this->ConvertUnits);
    this->Opened->announce(output);
  } catch (const std::exception& error) {
    this->Opened.reset();
    this->Refusal = error.what();
    output->Set(Pipeline::WHOLE_EXTENT(), 0, -1, 0, -1, 0, -1);
  }
  return 1;
}

void vtkEikonalNIfTIReader::Compute(vtkInformationVector** /*inputs*/,
                                    vtkInformationVector* outputs, Messages& messages) {
  if (this->FileName.empty()) {
    throw Error("There is no file to read. Set FileName.");
  }
  try {
    if (!this->Opened) {
      throw Error(this->Refusal);
    }
    Monitor monitor(messages.progress());
    this->Opened->read(outputs->GetInformationObject(0), monitor);
  } catch (const Error& error) {
    throw Error("Cannot read \"", this->FileName, "\". ", error.what());
  }
  for (const std::string& warning : std::exchange(this->Opened->warningsToGive, {})) {
    messages.warn("\"", this->FileName, "\": ", warning);
  }
}
