#include "Filters/Files/OutputScan.h"

#include "Filters/Support/Conversions.h"

#include <vtkDataArray.h>

#include <cstring>

namespace eikonal::filters {

void OutputScan::append(const Field& step, Monitor& monitor) {
  header_.checkStep(step);
  writeStep(toVtk(step.array->as(step.array->type)), monitor);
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
