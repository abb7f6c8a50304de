#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Grid/Vectors.h"
#include "Core/Runtime/Monitor.h"
#include "Core/Runtime/Sort.h"

#include <algorithm>
#include <vector>

namespace eikonal {

/// A point, a segment, a triangle or a tetrahedron.
struct Simplex {
  int size = 0;
  std::array<Index, 4> corners{}; ///< The numbers of a mesh's points. Those past `size` are 0.

  Index* begin() { return corners.data(); }
  Index* end() { return begin() + size; }
  const Index* begin() const { return corners.data(); }
  const Index* end() const { return begin() + size; }

  bool operator==(const Simplex& other) const {
    return size == other.size && corners == other.corners;
  }
  bool operator<(const Simplex& other) const {
    return size != other.size ? size < other.size : corners < other.corners;
  }

  /// The side opposite one of the corners.
  Simplex without(int corner) const;

  /// With its corners in rising order, and each once.
  Simplex sorted() const;
};

/// Cells in no order and of any winding. Several points may lie in one place.
struct Mesh {
  std::vector<Vertex> points;
  std::vector<Simplex> cells;
};

/// For each point, the number of the first that lies in the same place.
std::vector<Index> firstCopiesOf(const std::vector<Vertex>& points, Monitor& monitor);

/// Renumbers each corner, and sorts the corners. A cell whose corners meet shrinks.
void renumber(std::vector<Simplex>& cells, const std::vector<Index>& numbers);

/// Takes out equal cells two at a time, and sorts the rest. Their corners must be sorted.
std::vector<Simplex> withoutPairs(std::vector<Simplex> cells, Monitor& monitor);

/// The sides that belong to an odd number of the cells, whose corners must be sorted.
std::vector<Simplex> boundaryOf(const std::vector<Simplex>& cells, Monitor& monitor);

/// For each of so many points, the lowest that the cells connect it to.
std::vector<Index> componentsOf(const std::vector<Simplex>& cells, Index pointCount);

/// The cells with this many corners.
std::vector<Simplex> cellsOfSize(const std::vector<Simplex>& cells, int size);

/// Whether an edge crosses a level on an axis. An end that lies at the level counts as above it, so
/// two cells agree on the edge that they share.
inline bool crosses(const Vertex& a, const Vertex& b, int axis, double level) {
  return (a[axis] < level) != (b[axis] < level);
}

/// Where it does, to the same bits whichever end is given first.
Vertex crossingOf(const Vertex& a, const Vertex& b, int axis, double level);

} // namespace eikonal
