#pragma once

#include "Core/Filters/Data/Geometry.h"

namespace eikonal::filters {

/// How an image's slices along one of its own axes are put on a screen.
struct SlicePlane {
  std::array<int, 3> axes{}; ///< The image's axes that run across, up and through the screen.
  Point right{};             ///< The screen's directions in the world, at a right angle.
  Point up{};
  std::string name;
  std::string sides; ///< Of the body, at the left, right, bottom and top: "R L PI AS". Or empty.

  /// The plane that lies nearest to one of the world's: 0, 1 or 2 for that across x, y or z. Each
  /// of the three gets another axis. A flat image has one plane, whichever is asked for.
  /// An oriented scan is seen as radiologists see it: from the feet, the front, and the left.
  static SlicePlane of(const Geometry& geometry, int worldAxis, bool isOriented);
};

} // namespace eikonal::filters
