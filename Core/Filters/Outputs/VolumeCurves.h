#pragma once

#include "Core/Filters/Data/Field.h"
#include "Core/Problem.h"

#include <map>

namespace eikonal::filters {

/// Each label's volume in each step, summed over the grids of an input, in a unit for people.
class VolumeCurves {
public:
  void clear() { volumes_.clear(); }
  void add(Label label, std::size_t step, Index voxels, const Field& scan);

  /// A label, a step and a volume, again and again. Labels rise, and within each the steps.
  std::vector<double> triples() const;

  /// "ml", "mm2" or "mm", by the scan's dimensions. It is empty for world units.
  const char* unit() const { return unit_; }

private:
  std::map<std::pair<Label, std::size_t>, double> volumes_;
  const char* unit_ = "";
};

} // namespace eikonal::filters
