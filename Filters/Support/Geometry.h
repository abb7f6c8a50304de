#pragma once

#include "Core/Grid/Grid.h"
#include "Filters/Support/Messages.h"

#include <optional>
#include <vector>

class vtkImageData;

namespace eikonal::filters {

/// Whether an array's voxels are the points or the cells of its image.
enum class Association { Points, Cells };

/// An image's voxels as a Core grid of three dimensions, and the way between that and the world.
class Geometry {
public:
  /// Throws Error for an empty image, or one whose spacing, origin or direction places no voxels.
  Geometry(vtkImageData* image, Association association);

  const Grid& grid() const { return grid_; }
  Association association() const { return association_; }

  /// The length, area or volume of a voxel: axes of one voxel do not count.
  double voxelVolume() const;

  /// The nearest whole number of voxels, at least one. Throws Error unless the volume is positive.
  Index voxelsIn(double volume) const;

  Point toWorld(const Position& position) const;

  /// Turns a vector's components along the grid's axes into those along the world's.
  Point toWorldAxes(const Point& components) const;

  /// The world's vector from a voxel to the next along an axis.
  Point stepAlong(int axis) const;

  /// The inverse of toWorld, for any point.
  Point toVoxelUnits(const Point& point) const;

  /// How the index along an axis changes with each of the world's coordinates.
  Point indexGradient(int axis) const;

  /// Where a point lies in the grid, or nothing if it is outside the image's bounds. On a flat
  /// image the off-plane coordinate is ignored.
  std::optional<Position> locate(const Point& point) const;

  /// "x from 0 to 10, y from ...", for messages.
  std::string describeBounds() const;

private:
  /// How far the image reaches past the outer voxels' centres, in voxels.
  double margin() const { return association_ == Association::Cells ? 0.5 : 0; }

  Grid grid_{3};
  Association association_;
  Point first_{};                ///< The centre of voxel (0, 0, 0).
  std::array<Point, 3> axes_{};  ///< The unit vector along each axis of the grid.
  std::array<Point, 3> duals_{}; ///< The rows of the inverse of `axes_`.
};

/// Cuts a flat list into points. Throws Error, naming the property, if its length is no multiple
/// of three.
std::vector<Point> pointsOf(const std::vector<double>& coordinates, const char* property);

} // namespace eikonal::filters
