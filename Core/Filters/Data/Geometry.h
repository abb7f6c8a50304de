#pragma once

#include "Core/Filters/Data/Image.h"

namespace eikonal::filters {

/// A point as a user gives it: x, y and z in an image's world, or the indices of a NumPy array.
using Place = std::array<double, maxDimensions>;

inline Place placeAt(const Point& point) {
  return {point[0], point[1], point[2]};
}

/// An image's voxels as a Core grid, and the way between that and the world. The grid of one of
/// VTK's images has three dimensions.
class Geometry {
public:
  /// Throws Error for an empty image, or one whose spacing, origin or direction places no voxels.
  Geometry(const Image& image, Association association);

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

  /// Whether the grid's axes are left-handed in the world.
  bool isMirrored() const;

  /// A place has as many coordinates as the grid has dimensions. This cuts a flat list into places,
  /// and throws Error, naming the property, if some numbers are left over.
  std::vector<Place> placesOf(const std::vector<double>& coordinates, const char* property) const;

  Place placeOf(const Position& position) const;

  /// The inverse of placeOf, for any place.
  Position positionOf(const Place& place) const;

  /// Where a place lies in the grid, or nothing if it is outside the image's bounds. On a flat
  /// image of VTK's, the off-plane coordinate is ignored.
  std::optional<Position> locate(const Place& place) const;

  /// Turns a vector's components along the grid's axes into those along the axes of places.
  Place toPlaceAxes(const Place& components) const;

  /// "(1, 2.5, 3)", for messages.
  std::string describe(const Place& place) const;
  std::string describeAt(const Position& position) const { return describe(placeOf(position)); }

  /// "x from 0 to 10, y from ...".
  std::string describeBounds() const;

private:
  bool hasWorld() const { return arrayAxes_.empty(); }

  /// How far the image reaches past the outer voxels' centres, in voxels.
  double margin() const { return association_ == Association::Cells ? 0.5 : 0; }

  Grid grid_{3};
  Association association_;
  std::vector<int> arrayAxes_;
  Point first_{};                ///< The centre of voxel (0, 0, 0).
  std::array<Point, 3> axes_{};  ///< The unit vector along each axis of the grid.
  std::array<Point, 3> duals_{}; ///< The rows of the inverse of `axes_`.
};

/// Throws Error for an image without points.
void checkIsNotEmpty(const Image& image);

} // namespace eikonal::filters
