#pragma once

#include "Core/Distance/Mesh.h"
#include "Core/Grid/View.h"

namespace eikonal {

/// A triangle in world lengths along the grid's axes, ready to be measured from. A segment or a
/// point is one whose corners coincide.
struct Triangle {
  /// The points are in voxel units.
  static Triangle of(const Simplex& cell, const std::vector<Vertex>& points, const Grid& grid);

  /// The weights of the corners at a point on the triangle, given in voxel units.
  Vertex weightsAt(const Position& position, const Grid& grid) const;

  Vertex corner{};
  std::array<Vertex, 3> edges{}; ///< From corner 0 to 1, from 0 to 2, and from 1 to 2.
  Vertex inverseSquares{};       ///< Of their lengths; 0 for an edge without length.
  std::array<Vertex, 2> duals{}; ///< Take an offset to shares of the first two edges; or are 0.
};

/// Points are measured eight at a time, which fills the CPU's vectors.
constexpr int lanes = 8;
using Lanes = std::array<double, lanes>;
using LaneVectors = std::array<Lanes, 3>;

/// From the nearest place on a triangle to each of those points.
struct LaneOffsets {
  LaneVectors offset;
  Lanes squared;
};

/// Fills in the offsets for each of the chosen triangles. Returns, for each point, the place in
/// that list of the first that is nearest.
std::array<Index, lanes> measure(const std::vector<Triangle>& triangles,
                                 const std::vector<Index>& chosen, const LaneVectors& points,
                                 View<LaneOffsets> offsets);

} // namespace eikonal
