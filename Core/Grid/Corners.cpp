#include "Core/Grid/Corners.h"

#include "Core/Grid/Lengths.h"

#include <algorithm>

namespace eikonal {

std::vector<Coordinates> cornersOf(const Grid& grid, const Position& position) {
  std::vector<Coordinates> corners{grid.nearest(position)};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double away = position[axis] - static_cast<double>(corners.front()[axis]);
    const Index farSide = grid.layerAt(axis, corners.front()[axis] + (away > 0 ? 1 : -1));
    if (std::abs(away) > centreTolerance && farSide >= 0) {
      for (std::size_t i = 0, count = corners.size(); i < count; ++i) {
        Coordinates across = corners[i];
        across[axis] = farSide;
        corners.push_back(across);
      }
    }
  }
  return corners;
}

std::optional<Coordinates> nearestOpenCorner(const Grid& grid, const Position& position,
                                             const IsOpen& isOpen) {
  // Seeds come by the million from a painted array, and nearly all need no list.
  if (const Coordinates nearest = grid.nearest(position); isOpen(grid.index(nearest))) {
    return nearest;
  }
  std::optional<Coordinates> best;
  double least = 0;
  for (const Coordinates& corner : cornersOf(grid, position)) {
    const double distance = distanceBetween(position, centreOf(corner), grid);
    if (isOpen(grid.index(corner)) && (!best || distance < least)) {
      best = corner;
      least = distance;
    }
  }
  return best;
}

} // namespace eikonal
