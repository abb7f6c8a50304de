#pragma once

#include "Core/Filters/Data/Affine.h"
#include "Core/Filters/Data/Attributes.h"
#include "Core/Pieces/Box.h"

namespace eikonal::filters {

/// What places an image's indices in the world.
struct Frame {
  Point origin{};
  std::array<double, maxDimensions> spacing{1, 1, 1, 1};
  std::array<double, 9> direction{1, 0, 0, 0, 1, 0, 0, 0, 1}; ///< Row after row.

  static Frame of(const Affine& indexToWorld);
  Affine indexToWorld() const;
};

/// A vtkImageData, or NumPy arrays of one shape.
struct Image {
  Box points; ///< VTK's extent.
  Frame frame{};
  Attributes pointData{};
  Attributes cellData{};
  FieldData fields{};

  /// NumPy arrays have no world, and users name places by indices. This has, for each axis of the
  /// grid, the arrays' axis. It is empty for VTK's images.
  std::vector<int> arrayAxes{};

  /// The axes of the grid on which the first voxel follows the last. A filter's settings say so.
  std::array<bool, maxDimensions> periodic{};

  Attributes& on(Association association) {
    return association == Association::Cells ? cellData : pointData;
  }
  const Attributes& on(Association association) const {
    return association == Association::Cells ? cellData : pointData;
  }

  Box voxels(Association association) const;

  /// The points without the ghost levels, whose values a filter upstream may have spoilt.
  Box realPoints() const;

  /// Whether it has a point or cell array of numbers by this name.
  bool hasArray(const std::string& name) const;

  /// The arrays that have a value for each voxel.
  std::vector<Array> voxelArrays(Association association) const;
};

using ImagePtr = std::shared_ptr<const Image>;

/// The points of VTK's extent: the first and the last index on x, on y and on z.
Box boxOfExtent(const std::array<int, 6>& extent);
std::array<int, 6> extentOf(const Box& points);

/// VTK gives a flat image one layer of cells.
Box cellsBetween(Box points);

/// The same voxels, counted from `origin`.
Box shifted(Box box, const Coordinates& origin);

} // namespace eikonal::filters
