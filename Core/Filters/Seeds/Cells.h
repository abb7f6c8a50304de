#pragma once

// The cells of a data set or of its blocks, cut into simplices. Ghost and hidden cells are left
// out.

#include "Core/Distance/Section.h"
#include "Core/Filters/Data/DataSet.h"
#include "Core/Filters/Data/Geometry.h"

namespace eikonal::filters {

struct Cells {
  Mesh mesh; ///< In world coordinates.

  /// Of a surface: the outer faces of its solids. They cancel where two blocks or pieces meet.
  std::vector<Simplex> solidFaces;

  /// Of seeds, for each point: its `StartTime` or else 0, and its `Label` or else NaN.
  std::vector<double> times;
  std::vector<double> labels;
};

/// Lines, polygons, and the boundaries of solids.
Cells surfaceCellsOf(const DataSets& blocks, Monitor& monitor);

/// Every cell, with the point arrays `StartTime` and `Label`, or else the cell arrays.
Cells seedCellsOf(const DataSets& blocks, Monitor& monitor);

/// The longest diagonal of the box around a cell, or around a step of a polyline or a strip. It is
/// 0 if there are only points.
double widestCellOf(const DataSets& blocks);

/// Moves world points into voxel units. Throws Error, naming the input, for one that is not finite.
void toVoxelUnits(std::vector<Vertex>& points, const Geometry& geometry, const char* input);

/// Throws Error if there is no surface.
Section sectionOf(Cells surface, const Geometry& geometry, Monitor& monitor);

} // namespace eikonal::filters
