#pragma once

#include "Core/Grid/Grid.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace eikonal {

/// A point this close to a voxel's centre, in voxels, is at that centre.
constexpr double centreTolerance = 1e-3;

/// Whether a front can enter the voxel of this index.
using IsOpen = std::function<bool(Index voxel)>;

inline Position centreOf(const Coordinates& voxel) {
  Position centre{};
  std::copy(voxel.begin(), voxel.end(), centre.begin());
  return centre;
}

/// The voxels at the corners of the cell around a position that the grid contains. On an axis
/// where the position lies at a centre, or between the last and a border, the cell is flat.
std::vector<Coordinates> cornersOf(const Grid& grid, const Position& position);

/// The voxel that a seed or a target stands for: the nearest open corner of its cell. So a point on
/// a wall's surface is usable, although its own voxel may be a wall. Nothing if all are walls.
std::optional<Coordinates> nearestOpenCorner(const Grid& grid, const Position& position,
                                             const IsOpen& isOpen);

} // namespace eikonal
