#include "Filters/Support/VolumeCurves.h"

#include <vtkFieldData.h>
#include <vtkImageData.h>

#include <cmath>

namespace eikonal::filters {

void VolumeCurves::add(Label label, std::size_t step, Index voxels, const Field& scan) {
  const Geometry geometry = scan.geometry();
  double volume = static_cast<double>(voxels) * geometry.voxelVolume();
  unit_ = "";
  vtkDataArray* millimetres = scan.image->GetFieldData()->GetArray("MillimetresPerUnit");
  if (millimetres != nullptr && millimetres->GetNumberOfTuples() > 0) {
    const Coordinates& size = geometry.grid().size;
    const auto axes = std::count_if(size.begin(), size.end(), [](Index n) { return n > 1; });
    volume *= std::pow(millimetres->GetComponent(0, 0), axes) / (axes == 3 ? 1000 : 1);
    unit_ = std::array{"", "mm", "mm2", "ml"}.at(axes);
  }
  volumes_[{label, step}] += volume;
}

vtkDoubleArray* VolumeCurves::triples() {
  triples_->Reset();
  for (const auto& [key, volume] : volumes_) {
    triples_->InsertNextValue(key.first);
    triples_->InsertNextValue(static_cast<double>(key.second));
    triples_->InsertNextValue(volume);
  }
  return triples_;
}

} // namespace eikonal::filters
