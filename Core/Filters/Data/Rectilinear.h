#pragma once

#include "Core/Filters/Data/Image.h"

namespace eikonal::filters {

/// The points of a rectilinear grid, or of a piece of one.
struct RectilinearGrid {
  Box points;
  std::array<Array, 3> coordinates; ///< Along each axis.
};

/// The first and the last point of a rectilinear grid along each axis.
struct GridEnds {
  struct End {
    Index index = 0;
    double coordinate = 0;
  };

  bool isEmpty = true;
  std::array<End, 3> first{};
  std::array<End, 3> last{};

  /// Throws Error unless the grid has a coordinate for each index.
  static GridEnds of(const RectilinearGrid& grid);

  /// The ends of a grid that is in these pieces.
  static GridEnds ofPieces(const std::vector<GridEnds>& pieces);
};

/// The frame of an image with the points of a grid, or of a piece of the grid that has these ends.
/// A falling axis has a negative spacing. Throws Error, naming the axis, if its steps are uneven.
Frame evenFrameOf(const RectilinearGrid& piece, const GridEnds& whole);

} // namespace eikonal::filters
