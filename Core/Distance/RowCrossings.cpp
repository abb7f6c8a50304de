#include "Core/Distance/RowCrossings.h"

#include "Core/Distance/Section.h"
#include "Core/Grid/Corners.h"

#include <cmath>

namespace eikonal {
namespace {

/// Cuts a triangle into a segment for each slice, and a segment into a point for each row. Facets
/// that share an edge get the same bits from it, so each row crosses each part an even number of
/// times, also through a vertex or along a face. A facet of n corners is cut across `axes[n - 1]`.
void cutIntoRows(const std::array<Vertex, 3>& corners, int size, const std::vector<int>& axes,
                 const Grid& grid, RowCrossing crossing, std::vector<RowCrossing>& crossings) {
  const int axis = axes[size - 1];
  if (size == 1) {
    crossings.push_back({crossing.row, corners[0][axis], crossing.cell});
    return;
  }
  const auto [low, high] =
      std::minmax({corners[0][axis], corners[1][axis], corners[size - 1][axis]});
  const Index last = firstBeyond(high, grid.size[axis]);
  for (Index level = firstBeyond(low, grid.size[axis]); level < last; ++level) {
    std::array<Vertex, 3> cut{};
    int count = 0;
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < i; ++j) {
        if (crosses(corners[i], corners[j], axis, static_cast<double>(level))) {
          cut[count++] = crossingOf(corners[i], corners[j], axis, static_cast<double>(level));
        }
      }
    }
    cutIntoRows(cut, size - 1, axes, grid,
                {crossing.row + level * grid.strides()[axis], 0, crossing.cell}, crossings);
  }
}

} // namespace

Index firstBeyond(double place, Index size) {
  return static_cast<Index>(std::clamp(std::floor(place) + 1, 0.0, static_cast<double>(size)));
}

std::vector<RowCrossing> rowCrossingsOf(const std::vector<Simplex>& cells,
                                        const std::vector<Vertex>& points, const Grid& grid,
                                        int axis, Monitor& monitor) {
  std::vector<int> axes{axis};
  for (int other = 0; other < 3; ++other) {
    if (other != axis && !isFlat(grid, other)) {
      axes.push_back(other);
    }
  }
  std::vector<RowCrossing> crossings;
  for (Index cell = 0; cell < static_cast<Index>(cells.size()); ++cell) {
    monitor.poll();
    if (cells[cell].size == static_cast<int>(axes.size())) {
      const auto& [a, b, c, unused] = cells[cell].corners;
      cutIntoRows({points[a], points[b], points[c]}, cells[cell].size, axes, grid, {0, 0, cell},
                  crossings);
    }
  }
  return crossings;
}

std::vector<StepCrossing> longStepCrossingsOf(const Mesh& mesh, const Grid& grid,
                                              Monitor& monitor) {
  const double shortStep = grid.squeezed().smallestSpacing();
  std::vector<StepCrossing> found;
  for (int axis = 0; axis < 3; ++axis) {
    if (grid.size[axis] == 1 || grid.spacing[axis] == shortStep) {
      continue;
    }
    for (const auto& [row, place, cell] :
         rowCrossingsOf(mesh.cells, mesh.points, grid, axis, monitor)) {
      Position position = centreOf(grid.coordinates(row));
      position[axis] = place;
      if (grid.contains(position)) {
        found.push_back({position, cell});
      }
    }
  }
  return found;
}

} // namespace eikonal
