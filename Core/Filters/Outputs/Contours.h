#pragma once

#include "Core/Filters/Inputs.h"
#include "Core/Filters/Outputs/Result.h"

namespace eikonal::filters {

/// Collects contours of a field, in world coordinates: triangles, lines or vertices, by the number
/// of axes that are longer than a voxel. VTK finds them in voxel units, where it needs no
/// direction.
template <typename Real>
class Contours {
public:
  /// `values` stand for the field's own, and must outlive this. Each is finite, or NaN for a voxel
  /// that no contour may touch.
  Contours(const Field& field, View<const Real> values, FlyingEdges flyingEdges);

  /// Returns whether there is a contour at this level.
  bool add(double level, Monitor& monitor);

  /// All contours. Their points have the image's arrays, and the level under the field's name.
  PolyData result() &&;

private:
  /// A point of a contour, on the way from a voxel to the next along an axis.
  struct Crossing {
    Coordinates voxel{};
    int axis = 0;
    double share = 0;
  };

  Contour contourInVoxelUnits(double level) const;
  Crossing crossingAt(const Point& place) const;
  Index addPoint(const Crossing& crossing, double level);
  double slopeAt(const Coordinates& voxel, int axis) const;
  Point normalAt(const Crossing& crossing) const;
  Array carry(const Array& array) const;

  Field field_;
  Geometry geometry_;
  View<const Real> values_;
  FlyingEdges flyingEdges_;
  std::vector<int> longAxes_;
  std::array<Point, 3> duals_{}; ///< For each axis, the world's gradient of the index along it.

  PolyData cells_;
  std::vector<Crossing> crossings_; ///< Of each point.
  std::vector<double> levels_;
  std::vector<float> normals_;
};

} // namespace eikonal::filters
