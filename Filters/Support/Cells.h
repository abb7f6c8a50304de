#pragma once

// The cells of a data set or of its blocks, cut into simplices. Ghost and hidden cells are left
// out.

#include "Core/Distance/Section.h"
#include "Filters/Support/Geometry.h"

class vtkDataObject;
class vtkInformation;

namespace eikonal::filters {

struct Cells {
  Mesh mesh; ///< In world coordinates.

  /// Of a surface: the outer faces of its solids. They cancel where two blocks or pieces meet.
  std::vector<Simplex> solidFaces;

  /// Of seeds, for each point: its `StartTime` or else 0, and its `Label` or else NaN.
  std::vector<double> times;
  std::vector<double> labels;
};

/// Makes an input port optional, and lets it take any data set or blocks of them.
void acceptAnyCells(vtkInformation* port);

/// Lines, polygons, and the boundaries of solids.
Cells surfaceCellsOf(vtkDataObject* data, Monitor& monitor);

/// Every cell, with the point arrays `StartTime` and `Label`, or else the cell arrays.
Cells seedCellsOf(vtkDataObject* data, Monitor& monitor);

/// The longest diagonal of the box around a cell, or around a step of a polyline or a strip. It is
/// 0 if there are only points.
double widestCellOf(vtkDataObject* data);

/// Moves world points into voxel units. Throws Error, naming the input, for one that is not finite.
void toVoxelUnits(std::vector<Vertex>& points, const Geometry& geometry, const char* input);

/// Throws Error if there is no surface.
Section sectionOf(Cells surface, const Geometry& geometry, Monitor& monitor);

} // namespace eikonal::filters
