#pragma once

#include "Core/Filters/Data/Attributes.h"

namespace eikonal::filters {

/// What a filter adds to its image. The first array becomes the active scalars.
struct Additions {
  Association association = Association::Points;
  std::vector<Array> arrays;
  FieldData fields{};
};

/// Vertices, polylines or triangles.
struct PolyData {
  int dimension = 0;             ///< Of the cells.
  std::vector<double> points{};  ///< The coordinates of one place after another.
  std::vector<Index> offsets{0}; ///< Where each cell begins among the corners, and the last ends.
  std::vector<Index> corners{};
  std::vector<Array> pointArrays{};
  std::vector<Array> cellArrays{};
  FieldData fields{};

  void endCell() { offsets.push_back(static_cast<Index>(corners.size())); }
  Index cellCount() const { return static_cast<Index>(offsets.size()) - 1; }
};

/// A filter's outputs. It has none in a pass that only gathers a time step.
struct Result {
  std::optional<Additions> image{};
  std::optional<PolyData> polyData{};
  std::vector<Array> table{};
};

} // namespace eikonal::filters
