#include "Core/Distance/Interior.h"

#include "Core/Grid/Corners.h"

#include <cmath>
#include <limits>
#include <tuple>

namespace eikonal {
namespace {

/// Where a row of voxels passes through the surface.
struct RowCrossing {
  Index row; ///< Its first voxel.
  double place;
  Index part;

  bool operator<(const RowCrossing& other) const {
    return std::tie(row, place, part) < std::tie(other.row, other.place, other.part);
  }
};

/// The first of an axis's voxels that lies beyond a place, or their count.
Index firstBeyond(double place, Index size) {
  return static_cast<Index>(std::clamp(std::floor(place) + 1, 0.0, static_cast<double>(size)));
}

/// Cuts a triangle into a segment for each slice, and a segment into a point for each row. Facets
/// that share an edge get the same bits from it, so each row crosses each part an even number of
/// times, also through a vertex or along a face. A facet of n corners is cut across `axes[n - 1]`.
void cutIntoRows(const std::array<Vertex, 3>& corners, int size, const std::vector<int>& axes,
                 const Grid& grid, RowCrossing crossing, std::vector<RowCrossing>& crossings) {
  const int axis = axes[size - 1];
  if (size == 1) {
    crossings.push_back({crossing.row, corners[0][axis], crossing.part});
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
                {crossing.row + level * grid.strides()[axis], 0, crossing.part}, crossings);
  }
}

/// Calls `visit(i, parts)` for each crossing, with the parts that the row is inside after it.
template <typename Visit>
void walkRows(const std::vector<RowCrossing>& crossings, Visit visit) {
  std::vector<Index> parts;
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const auto entered = std::find(parts.begin(), parts.end(), crossings[i].part);
    if (entered == parts.end()) {
      parts.push_back(crossings[i].part);
    } else {
      parts.erase(entered);
    }
    visit(i, parts);
  }
}

/// For each part, the fewest others that enclose it anywhere. Where two touch, the order of their
/// crossings is chance, and does not count.
std::vector<Index> depthsOf(const std::vector<RowCrossing>& crossings, std::size_t partCount) {
  constexpr Index unseen = std::numeric_limits<Index>::max() - 1; // Even, and so solid.
  std::vector<Index> depths(partCount, unseen);
  walkRows(crossings, [&](std::size_t i, const std::vector<Index>& parts) {
    const RowCrossing& own = crossings[i];
    const auto touches = [&](std::size_t other) {
      return other < crossings.size() && crossings[other].row == own.row &&
             std::abs(crossings[other].place - own.place) <= centreTolerance;
    };
    if (!touches(i - 1) && !touches(i + 1)) {
      const auto isOther = [&](Index part) { return part != own.part; };
      depths[own.part] =
          std::min<Index>(depths[own.part], std::count_if(parts.begin(), parts.end(), isOther));
    }
  });
  return depths;
}

} // namespace

std::vector<Range> interiorOf(const Section& section, const Grid& grid, Monitor& monitor) {
  std::vector<int> axes;
  for (int axis = 0; axis < 3; ++axis) {
    if (!isFlat(grid, axis)) {
      axes.push_back(axis);
    }
  }
  const std::vector<Vertex>& points = section.mesh.points;
  std::vector<Index> partOfPoint = componentsOf(section.closed, static_cast<Index>(points.size()));
  if (axes.size() == 1) {
    partOfPoint.assign(points.size(), 0); // Points on a line only enclose something together.
  }
  std::vector<RowCrossing> crossings;
  for (const Simplex& facet : section.closed) {
    monitor.poll();
    const auto& [a, b, c, unused] = facet.corners;
    cutIntoRows({points[a], points[b], points[c]}, facet.size, axes, grid, {0, 0, partOfPoint[a]},
                crossings);
  }
  sortItems(crossings, monitor);

  const std::vector<Index> depths = depthsOf(crossings, points.size());
  const Index length = grid.size[axes[0]];
  std::vector<Range> runs;
  walkRows(crossings, [&](std::size_t i, const std::vector<Index>& parts) {
    const auto deepest = std::max_element(parts.begin(), parts.end(),
                                          [&](Index a, Index b) { return depths[a] < depths[b]; });
    if (deepest != parts.end() && depths[*deepest] % 2 == 0) {
      runs.push_back({crossings[i].row + firstBeyond(crossings[i].place, length),
                      crossings[i].row + firstBeyond(crossings.at(i + 1).place, length)});
    }
  });
  return runs;
}

} // namespace eikonal
