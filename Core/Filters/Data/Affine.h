#pragma once

#include "Core/Grid/Vectors.h"

#include <string>

namespace eikonal::filters {

/// A point or a vector in world coordinates.
using Point = Vertex;

/// "(1, 2.5, 3)".
std::string describe(const Point& point);

/// A map from voxel indices, or from one space, to another space.
struct Affine {
  std::array<Point, 3> columns{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Point offset{};

  Point apply(const Point& point) const;

  double columnLength(int axis) const;

  /// The same with each column of length 1.
  Affine normalised() const;

  double determinant() const;

  /// Whether it is finite, and its columns span the space.
  bool isInvertible() const;

  /// Whether its columns are further from right angles than a header's rounding explains.
  bool isSheared() const;

  Affine inverse() const;

  /// Applies `first`, and then this.
  Affine after(const Affine& first) const;

  /// The same with the columns after the first `given` of length 1, at right angles to those.
  Affine completed(int given) const;
};

} // namespace eikonal::filters
