#pragma once

#include "Core/Grid/Corners.h"
#include "Core/Grid/Vectors.h"

namespace eikonal {

constexpr double rayStep = 0.5; ///< In voxels.

inline Vertex wayBetween(const Position& from, const Position& to) {
  return {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
}

inline Position advanced(const Position& point, const Vertex& way, double share = 1) {
  return {point[0] + share * way[0], point[1] + share * way[1], point[2] + share * way[2]};
}

inline double longestOf(const Vertex& way) {
  return std::max({std::abs(way[0]), std::abs(way[1]), std::abs(way[2])});
}

/// Adds a straight line, in steps.
inline void lineTo(std::vector<Position>& points, const Position& end) {
  const Position start = points.back();
  const Vertex way = wayBetween(start, end);
  const auto steps = static_cast<int>(std::ceil(longestOf(way) / rayStep));
  for (int step = 1; step <= steps; ++step) {
    points.push_back(advanced(start, way, static_cast<double>(step) / steps));
  }
}

/// Where a ray may go in a grid of up to three dimensions. Its points run on across periodic
/// borders, and so do the coordinates here.
struct FreeSpace {
  Grid grid;
  IsOpen isOpen;

  Coordinates voxelAt(const Position& point) const;
  Index indexOf(const Coordinates& at) const;

  /// Whether there is no wall in the box around a step.
  bool isClear(const Position& from, const Position& to) const;

  /// A point that was moved, but no further beyond the outer centres than it was.
  Position moved(const Position& point, const Vertex& way, double share) const;

  /// A place of the grid, in the period that is nearest to a point.
  Position imageOf(const Position& place, const Position& near) const;

  /// A corner of a point's cell.
  struct Corner {
    Index voxel;
    Vertex way;    ///< From the point.
    double weight; ///< In a linear interpolation.
  };
  struct Cell {
    std::array<Corner, 8> corners;
    int count = 0;

    const Corner* begin() const { return corners.data(); }
    const Corner* end() const { return begin() + count; }
  };

  /// The open corners.
  Cell cellOf(const Position& point) const;
};

} // namespace eikonal
