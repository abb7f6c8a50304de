#pragma once

#include "EikonalViewsModule.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

class vtkTable;

namespace eikonal::views {

using Point = std::array<double, 3>;
using Voxel = std::array<int, 3>;

/// One layer of an image's voxels, as vtkEikonalSlice gives it, and the way between its indices
/// and the world.
class EIKONALVIEWS_EXPORT Slice {
public:
  /// Nothing for a table that is null or empty.
  static std::optional<Slice> of(vtkTable* table);

  Voxel size{};  ///< Of the whole image.
  Voxel axes{};  ///< The image's axes along a row, from row to row, and through the layer.
  int index = 0; ///< Along the last of those.
  Point right{}; ///< The screen's directions in the world.
  Point up{};
  std::string plane;
  std::array<std::string, 4> sides; ///< Of the body, at the left, right, bottom and top. Or empty.
  std::vector<double> percentiles;

  int width() const { return size[axes[0]]; }
  int height() const { return size[axes[1]]; }
  double value(int column, int row) const;
  /// For a voxel of this layer.
  double value(const Voxel& voxel) const { return value(voxel[axes[0]], voxel[axes[1]]); }

  Point toWorld(const Point& indices) const;
  Point toIndices(const Point& world) const;
  /// A place in the layer. Voxels' centres have whole numbers.
  Point toWorld(double column, double row) const;
  Point centre() const { return toWorld((width() - 1) / 2.0, (height() - 1) / 2.0); }
  /// Around the layer's outer voxels, from the first row's beginning and along it.
  std::array<Point, 4> corners() const;
  /// The unit vector that points at the viewer.
  Point normal() const;
  /// The world length of a step along one of the image's axes.
  double spacing(int axis) const;

  /// The image's voxel that is nearest to a world point, and whether the point lies in it.
  Voxel nearestVoxel(const Point& world) const;
  bool isInImage(const Point& world) const;
  Point centreOf(const Voxel& voxel) const;
  /// How far a world point lies from the plane of the voxels' centres.
  double distanceTo(const Point& world) const;

private:
  vtkSmartPointer<vtkDataArray> values_;
  std::array<double, 16> toWorld_{};
  std::array<double, 16> toIndices_{};
};

} // namespace eikonal::views
