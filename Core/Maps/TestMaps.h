#pragma once

#include "Core/Grid/Grid.h"
#include "Core/Grid/View.h"
#include "Core/Runtime/Monitor.h"

#include <cstdint>

namespace eikonal {

/// One of the four speed maps of Gómez, Álvarez, Garrido and Moreno, "Fast Methods for Eikonal
/// Equations: an Experimental Survey". Its speeds are the same on every platform.
struct TestMap {
  enum class Kind {
    Empty,       ///< Speed 1.
    Barriers,    ///< Speed 1, and walls across the last axis that leave a gap at alternate ends.
    Random,      ///< Uniform from 1 to the maximum speed.
    Checkerboard ///< Ten squares along each axis, at speed 1 and the maximum speed.
  };

  Kind kind = Kind::Empty;
  Coordinates size{1, 1, 1, 1};
  double maximumSpeed = 10;
  int barriers = 5;
  std::int64_t randomSeed = 0;

  /// Cells that fill the unit cube, or for Barriers a box whose last axis is 2 long. Axes of one
  /// voxel do not count. Throws Error for a map that cannot be made.
  Grid grid() const;

  /// Writes the speeds of the box of `extent` voxels that begins at `corner`, in the grid's order.
  void fill(const Coordinates& corner, const Coordinates& extent, View<float> speed,
            const Progress& progress = {}) const;
};

} // namespace eikonal
