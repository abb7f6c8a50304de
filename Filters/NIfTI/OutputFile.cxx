#include "Filters/NIfTI/OutputFile.h"

#include "Filters/NIfTI/Orientation.h"
#include "Filters/Support/Values.h"

#include <vtkImageData.h>
#include <vtksys/SystemTools.hxx>

#include <cmath>
#include <cstring>

namespace eikonal::filters::nifti {
namespace {

bool wantsGzip(const std::string& path) {
  const std::string name = vtksys::SystemTools::LowerCase(path);
  const bool gzip = vtksys::SystemTools::StringEndsWith(name, ".nii.gz");
  if (!gzip && !vtksys::SystemTools::StringEndsWith(name, ".nii")) {
    throw Error("End its name with .nii or .nii.gz, or no viewer will open it.");
  }
  return gzip;
}

/// NIfTI has no type for bits that other programs read.
int storedType(vtkDataArray* array) {
  return array->GetDataType() == VTK_BIT ? VTK_UNSIGNED_CHAR : array->GetDataType();
}

Header headerOf(const Field& field) {
  Header header;
  header.space = Space::storedIn(field.image);
  const bool mayBeColour = header.space.dimensions < 5;
  const int components = field.array->GetNumberOfComponents();
  const std::optional<VoxelType> type =
      voxelTypeOfArray(storedType(field.array), mayBeColour ? components : 1);
  if (!type) {
    throw Error("NIfTI has no type for the array \"", field.name(), "\". Convert it to float.");
  }
  header.type = *type;
  header.planes = components / type->components;

  const Geometry geometry = field.geometry();
  header.voxelToWorld.offset = geometry.toWorld({});
  for (int axis = 0; axis < 3; ++axis) {
    header.size[axis] = geometry.grid().size[axis];
    Point step{};
    step[axis] = geometry.grid().spacing[axis];
    header.voxelToWorld.columns[axis] = geometry.toWorldAxes(step);
  }
  return header;
}

void setTimes(const std::vector<double>& times, Header& header, const Messages& messages) {
  if (times.size() < 2) {
    return;
  }
  header.steps = static_cast<Index>(times.size());
  header.firstTime = times.front();
  header.timeStep = (times.back() - times.front()) / static_cast<double>(header.steps - 1);
  for (Index step = 0; step < header.steps; ++step) {
    if (std::abs(times[step] - header.timeOf(step)) > header.timeStep / 1000) {
      messages.warn("The time steps are uneven, and NIfTI holds only even ones. The file has ",
                    "every step, ", header.timeStep, " apart.");
      return;
    }
  }
}

vtkSmartPointer<vtkDataArray> plainCopyOf(vtkDataArray* array) {
  auto copy = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(storedType(array)));
  copy->DeepCopy(array);
  return copy;
}

} // namespace

OutputFile::OutputFile(const std::string& path, const Field& first,
                       const std::vector<double>& times, int version, const Messages& messages)
    : header_(headerOf(first)), file_(path, wantsGzip(path)) {
  setTimes(times, header_, messages);
  if (hasLostDirection(first.image)) {
    messages.warn(
        "A filter, such as Median, has dropped the scan's orientation, so this file will ",
        "not overlay the scan. Select the scan and then that filter, and go on from ",
        "their Append Attributes.");
  }
  const std::vector<char> bytes = bytesOf(header_, version);
  file_.write(bytes.data(), static_cast<Index>(bytes.size()));
}

void OutputFile::append(const Field& step, Monitor& monitor) {
  const Header header = headerOf(step);
  if (header.size != header_.size || header.planes != header_.planes ||
      header.type.code != header_.type.code ||
      header.voxelToWorld.columns != header_.voxelToWorld.columns ||
      header.voxelToWorld.offset != header_.voxelToWorld.offset) {
    throw Error("The time steps differ in size, type or geometry, and one file cannot hold that. ",
                "Turn WriteTimeSteps off, and write each by itself.");
  }
  const bool outlivesStep = header_.planes > 1 && header_.steps > 1;
  vtkSmartPointer<vtkDataArray> values = step.array;
  if (!isContiguous(step.array) || outlivesStep) {
    values = plainCopyOf(step.array);
  }
  writePlane(values, 0, monitor);
  if (header_.planes > 1) {
    vectors_.push_back(values);
  }
}

void OutputFile::finish(Monitor& monitor) {
  for (Index plane = 1; plane < header_.planes; ++plane) {
    for (vtkDataArray* values : vectors_) {
      writePlane(values, plane, monitor);
    }
  }
  file_.publish();
}

void OutputFile::writePlane(vtkDataArray* values, Index plane, Monitor& monitor) {
  const Index voxelBytes = header_.type.bytes();
  const Index tupleBytes = voxelBytes * header_.planes;
  const Index voxelsAtOnce = (Index{1} << 20) / voxelBytes;
  const Index voxels = values->GetNumberOfTuples();
  const char* start = static_cast<const char*>(values->GetVoidPointer(0)) + plane * voxelBytes;
  std::vector<char> gathered;
  for (Index first = 0; first < voxels; first += voxelsAtOnce) {
    monitor.report(static_cast<double>(first) / static_cast<double>(voxels));
    const Index count = std::min(voxelsAtOnce, voxels - first);
    const char* bytes = start + first * tupleBytes;
    if (header_.planes > 1) {
      gathered.resize(count * voxelBytes);
      for (Index voxel = 0; voxel < count; ++voxel) {
        std::memcpy(&gathered[voxel * voxelBytes], bytes + voxel * tupleBytes, voxelBytes);
      }
      bytes = gathered.data();
    }
    file_.write(bytes, count * voxelBytes);
  }
}

} // namespace eikonal::filters::nifti
