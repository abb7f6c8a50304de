#pragma once

#include "Core/Grid/View.h"
#include "Filters/Support/Field.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkSmartPointer.h>

#include <utility>
#include <vector>

class vtkPolyData;

namespace eikonal::filters {

/// Collects contours of a field, in world coordinates: triangles, lines or vertices, by the number
/// of axes that are longer than a voxel. VTK finds them in voxel units, where it needs no
/// direction.
template <typename Real>
class Contours {
public:
  /// `values` stand for the field's own, and must outlive this. Each is finite, or NaN for a voxel
  /// that no contour may touch.
  Contours(const Field& field, View<const Real> values);

  /// Returns whether there is a contour at this level.
  bool add(double level, Monitor& monitor);

  /// All contours. Their points have the image's arrays, and the level under the field's name.
  vtkSmartPointer<vtkPolyData> result() const;

private:
  /// A point of a contour, on the way from a voxel to the next along an axis.
  struct Crossing {
    Coordinates voxel{};
    int axis = 0;
    double share = 0;
  };

  vtkSmartPointer<vtkPolyData> contourInVoxelUnits(double level) const;
  Crossing crossingAt(const Point& place) const;
  vtkIdType addPoint(const Crossing& crossing, double level);
  double slopeAt(const Coordinates& voxel, int axis) const;
  Point normalAt(const Crossing& crossing) const;

  Geometry geometry_;
  View<const Real> values_;
  std::vector<int> longAxes_;
  std::array<Point, 3> duals_{}; ///< For each axis, the world's gradient of the index along it.
  bool isMirrored_ = false;

  vtkNew<vtkPoints> points_;
  vtkNew<vtkCellArray> cells_;
  vtkNew<vtkDoubleArray> levels_;
  vtkNew<vtkFloatArray> normals_;
  /// The image's other arrays, each with its values at the points.
  std::vector<std::pair<vtkDataArray*, vtkSmartPointer<vtkDataArray>>> carried_;
};

} // namespace eikonal::filters
