#include "Filters/Files/OutputScan.h"

#include "Filters/Support/Values.h"

#include <vtkSmartPointer.h>

#include <cstring>

namespace eikonal::filters {

void OutputScan::append(const Field& step, Monitor& monitor) {
  const ScanHeader header = ScanHeader::of(step, {});
  if (header.size != header_.size || header.components != header_.components ||
      header.valueType != header_.valueType ||
      header.voxelToWorld.columns != header_.voxelToWorld.columns ||
      header.voxelToWorld.offset != header_.voxelToWorld.offset) {
    throw Error("The time steps differ in size, type or geometry, and one file cannot hold that. ",
                "Turn WriteTimeSteps off, and write each by itself.");
  }
  vtkSmartPointer<vtkDataArray> values = step.array;
  if (!isContiguous(step.array)) {
    values = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(header_.valueType));
    values->DeepCopy(step.array);
  }
  writeStep(values, monitor);
}

void OutputScan::writeStep(vtkDataArray* values, Monitor& monitor) {
  writePartOfVoxels(values, 0, header_.voxelBytes(), monitor);
}

void OutputScan::writePartOfVoxels(vtkDataArray* values, Index first, Index bytes,
                                   Monitor& monitor) {
  const Index voxelBytes = header_.voxelBytes();
  const Index voxelsAtOnce = std::max<Index>((Index{1} << 20) / bytes, 1);
  const Index voxels = header_.voxels();
  std::vector<char> gathered;
  for (Index done = 0; done < voxels; done += voxelsAtOnce) {
    monitor.report(static_cast<double>(done) / static_cast<double>(voxels));
    const Index count = std::min(voxelsAtOnce, voxels - done);
    const char* from = static_cast<char*>(values->GetVoidPointer(0)) + done * voxelBytes + first;
    if (bytes < voxelBytes) {
      gathered.resize(count * bytes);
      for (Index voxel = 0; voxel < count; ++voxel) {
        std::memcpy(&gathered[voxel * bytes], from + voxel * voxelBytes, bytes);
      }
      from = gathered.data();
    }
    file_.write(from, count * bytes);
  }
}

} // namespace eikonal::filters
