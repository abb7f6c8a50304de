#include "Core/Filters/Outputs/VolumeCurves.h"

#include <algorithm>
#include <cmath>

namespace eikonal::filters {

void VolumeCurves::add(Label label, std::size_t step, Index voxels, const Field& scan) {
  const Geometry geometry = scan.geometry();
  double volume = static_cast<double>(voxels) * geometry.voxelVolume();
  unit_ = "";
  const std::vector<double> millimetres = scan.image->fields.numbersOf("MillimetresPerUnit");
  if (!millimetres.empty()) {
    const Coordinates& size = geometry.grid().size;
    const auto axes = std::count_if(size.begin(), size.end(), [](Index n) { return n > 1; });
    volume *= std::pow(millimetres.front(), axes) / (axes == 3 ? 1000 : 1);
    unit_ = std::array{"", "mm", "mm2", "ml"}.at(axes);
  }
  volumes_[{label, step}] += volume;
}

std::vector<double> VolumeCurves::triples() const {
  std::vector<double> numbers;
  for (const auto& [key, volume] : volumes_) {
    numbers.insert(numbers.end(),
                   {static_cast<double>(key.first), static_cast<double>(key.second), volume});
  }
  return numbers;
}

} // namespace eikonal::filters
