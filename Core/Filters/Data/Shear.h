#pragma once

#include "Core/Filters/Data/Geometry.h"
#include "Core/Filters/Data/Messages.h"
#include "Core/Grid/Tensor.h"

namespace eikonal::filters {

/// How a grid's axes lie in the space, the plane or the line that they span. Axes of one voxel do
/// not count.
class Shear {
public:
  explicit Shear(const Geometry& geometry);

  /// Whether the axes are further from right angles than a header's rounding explains.
  explicit operator bool() const { return axes_.isSheared(); }

  /// Unit vectors at right angles, one for each axis, in the coordinates of places.
  const std::array<Point, 3>& frame() const { return frame_; }

  /// A tensor along the grid's axes, from one along the frame.
  Tensor alongGrid(const Tensor& tensor) const { return tensor.along(duals_); }

  /// The gradient in the world, from the slopes along the grid's axes.
  Point gradientOf(const Point& slopes) const;

  /// A voxel's volume over that with right angles.
  double volumeShare() const { return std::abs(axes_.determinant()); }

private:
  std::array<Point, 3> frame_{};
  Affine axes_;                  ///< The unit vector of each, along the frame.
  std::array<Point, 3> duals_{}; ///< The rows of its inverse.
};

/// Warns that `what` takes the axes for ones at right angles, if they are not.
void warnOfShear(const Geometry& geometry, const std::string& what, const char* remedy,
                 const Messages& messages);

} // namespace eikonal::filters
