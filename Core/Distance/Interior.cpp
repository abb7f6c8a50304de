#include "Core/Distance/Interior.h"

#include "Core/Distance/RowCrossings.h"
#include "Core/Grid/Corners.h"

#include <cmath>
#include <limits>
#include <tuple>

namespace eikonal {
namespace {

/// Where a row of voxels passes through a connected part of the surface.
struct PartCrossing {
  Index row;
  double place;
  Index part;

  bool operator<(const PartCrossing& other) const {
    return std::tie(row, place, part) < std::tie(other.row, other.place, other.part);
  }
};

/// Calls `visit(i, parts)` for each crossing, with the parts that the row is inside after it.
template <typename Visit>
void walkRows(const std::vector<PartCrossing>& crossings, Visit visit) {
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
std::vector<Index> depthsOf(const std::vector<PartCrossing>& crossings, std::size_t partCount) {
  constexpr Index unseen = std::numeric_limits<Index>::max() - 1; // Even, and so solid.
  std::vector<Index> depths(partCount, unseen);
  walkRows(crossings, [&](std::size_t i, const std::vector<Index>& parts) {
    const PartCrossing& own = crossings[i];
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
  std::vector<PartCrossing> crossings;
  for (const auto& [row, place, cell] :
       rowCrossingsOf(section.closed, points, grid, axes[0], monitor)) {
    crossings.push_back({row, place, partOfPoint[section.closed[cell].corners[0]]});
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
