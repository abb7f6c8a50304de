#include "Core/Distance/Section.h"

#include "Core/Grid/Corners.h"
#include "Core/Runtime/Error.h"

#include <cmath>
#include <map>
#include <numeric>

namespace eikonal {
namespace {

std::vector<Simplex> withoutRepeats(std::vector<Simplex> cells, Monitor& monitor) {
  sortItems(cells, monitor);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

/// Merges the points of open sides that only rounding keeps apart, as along a sphere's seam.
void closeSeams(Mesh& mesh, const std::vector<Simplex>& openSides, Monitor& monitor) {
  constexpr double bucket = 2 * centreTolerance; // So a point's neighbours lie in eight of them.
  std::vector<Index> numbers(mesh.points.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::map<Vertex, std::vector<Index>> kept;
  const auto bucketOf = [&](Vertex point, unsigned corner) {
    for (int axis = 0; axis < 3; ++axis) {
      point[axis] = std::floor(point[axis] / bucket - 0.5) + (corner >> axis & 1U);
    }
    return point;
  };
  const auto matchOf = [&](Index number) {
    const Vertex& point = mesh.points[number];
    const auto isNear = [](double a, double b) { return std::abs(a - b) <= centreTolerance; };
    for (unsigned corner = 0; corner < 8; ++corner) {
      if (const auto found = kept.find(bucketOf(point, corner)); found != kept.end()) {
        for (const Index other : found->second) {
          if (std::equal(point.begin(), point.end(), mesh.points[other].begin(), isNear)) {
            return other;
          }
        }
      }
    }
    kept[{std::floor(point[0] / bucket), std::floor(point[1] / bucket),
          std::floor(point[2] / bucket)}]
        .push_back(number);
    return number;
  };
  for (const Simplex& side : openSides) {
    monitor.poll();
    for (const Index corner : side) {
      numbers[corner] = matchOf(corner);
    }
  }
  renumber(mesh.cells, numbers);
}

struct Facets {
  std::vector<Simplex> cells;
  std::vector<Simplex> openSides;
};

/// The cells with this many corners. One that is given twice counts once, as in a surface and its
/// copy. If that leaves an opening, the pairs may be where two closed surfaces touch, and cancel.
Facets facetsOf(const Mesh& mesh, int size, Monitor& monitor) {
  std::vector<Simplex> all = cellsOfSize(mesh.cells, size);
  Facets facets{withoutRepeats(all, monitor), {}};
  facets.openSides = boundaryOf(facets.cells, monitor);
  if (!facets.openSides.empty() && facets.cells.size() < all.size()) {
    std::vector<Simplex> odd = withoutPairs(std::move(all), monitor);
    if (!odd.empty() && boundaryOf(odd, monitor).empty()) {
      return {std::move(odd), {}};
    }
  }
  return facets;
}

Facets mergedFacetsOf(Mesh& mesh, int size, Monitor& monitor) {
  renumber(mesh.cells, firstCopiesOf(mesh.points, monitor));
  Facets facets = facetsOf(mesh, size, monitor);
  if (facets.openSides.empty()) {
    return facets;
  }
  closeSeams(mesh, facets.openSides, monitor);
  return facetsOf(mesh, size, monitor);
}

/// Where the facets cross a level on an axis. It adds the points that it needs.
std::vector<Simplex> cutOf(const std::vector<Simplex>& facets, int axis, double level,
                           std::vector<Vertex>& points, Monitor& monitor) {
  std::vector<Simplex> cut;
  for (const Simplex& facet : facets) {
    Simplex piece;
    for (int i = 0; i < facet.size; ++i) {
      for (int j = 0; j < i; ++j) {
        const Vertex& a = points[facet.corners[i]];
        const Vertex& b = points[facet.corners[j]];
        if (crosses(a, b, axis, level)) {
          piece.corners[piece.size++] = static_cast<Index>(points.size());
          points.push_back(crossingOf(a, b, axis, level));
        }
      }
    }
    if (piece.size > 0) {
      cut.push_back(piece);
    }
  }
  renumber(cut, firstCopiesOf(points, monitor));
  // A ridge that only touches the level gives each piece twice.
  return withoutPairs(std::move(cut), monitor);
}

/// Replaces the cells with this many corners by their outline or their cross-section.
void flatten(Mesh& mesh, int size, int axis, const Grid& grid, Monitor& monitor) {
  const Facets facets = mergedFacetsOf(mesh, size, monitor);
  const double flatness = centreTolerance * grid.squeezed().smallestSpacing() / grid.spacing[axis];
  const auto isParallel = [&](const Simplex& facet) {
    return std::all_of(facet.begin(), facet.end(), [&](Index corner) {
      return std::abs(mesh.points[corner][axis] - mesh.points[facet.corners[0]][axis]) <= flatness;
    });
  };
  std::vector<Simplex> lower;
  if (std::all_of(facets.cells.begin(), facets.cells.end(), isParallel)) {
    lower = facets.openSides;
  }
  // A surface may end in the grid's plane, from either side.
  for (const double level : {0.0, flatness, -flatness}) {
    if (lower.empty()) {
      lower = cutOf(facets.cells, axis, level, mesh.points, monitor);
    }
  }
  std::copy_if(mesh.cells.begin(), mesh.cells.end(), std::back_inserter(lower),
               [&](const Simplex& cell) { return cell.size < size && cell.size > 1; });
  mesh.cells = std::move(lower);
  for (Vertex& point : mesh.points) {
    point[axis] = 0;
  }
}

} // namespace

Section sectionOf(Mesh mesh, const Grid& grid, Monitor& monitor) {
  int size = 3;
  for (int axis = 2; axis >= 0; --axis) {
    if (isFlat(grid, axis)) {
      flatten(mesh, size--, axis, grid, monitor);
    }
  }
  if (mesh.cells.empty()) {
    throw Error("The image is flat, and the surface does not cross it. ",
                "Move the surface, or give lines or an image of three dimensions.");
  }
  Facets facets = mergedFacetsOf(mesh, size, monitor);
  Section section{{std::move(mesh.points), withoutRepeats(std::move(mesh.cells), monitor)}, {}, {}};
  if (facets.cells.empty() || !facets.openSides.empty()) {
    const bool hasSides = size > 1 && !facets.openSides.empty();
    const Simplex& open = hasSides ? facets.openSides.front() : section.mesh.cells.front();
    section.opening = section.mesh.points[open.corners[0]];
  } else {
    section.closed = std::move(facets.cells);
  }
  return section;
}

} // namespace eikonal
