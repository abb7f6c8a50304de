#include "Core/Paths/FreeSpace.h"

#include "Core/Grid/Neighbours.h"

namespace eikonal {

Coordinates FreeSpace::voxelAt(const Position& point) const {
  Coordinates at = grid.nearest(point);
  for (int axis = 0; axis < 3; ++axis) {
    at[axis] = grid.wraps(axis) ? std::llround(point[axis]) : at[axis];
  }
  return at;
}

Index FreeSpace::indexOf(const Coordinates& at) const {
  return grid.index(wrapped(grid, at));
}

bool FreeSpace::isClear(const Position& from, const Position& to) const {
  Coordinates low = voxelAt(from);
  Coordinates high = voxelAt(to);
  for (int axis = 0; axis < 3; ++axis) {
    if (high[axis] < low[axis]) {
      std::swap(low[axis], high[axis]);
    }
  }
  return allInBox(grid, low, high, [&](const Coordinates& at) { return isOpen(indexOf(at)); });
}

Position FreeSpace::moved(const Position& point, const Vertex& way, double share) const {
  Position to = advanced(point, way, share);
  for (int axis = 0; axis < 3; ++axis) {
    if (const auto last = static_cast<double>(grid.size[axis] - 1); !grid.wraps(axis)) {
      to[axis] = std::clamp(to[axis], std::min(point[axis], 0.0), std::max(point[axis], last));
    }
  }
  return to;
}

Position FreeSpace::imageOf(const Position& place, const Position& near) const {
  Position image = place;
  for (int axis = 0; axis < 3; ++axis) {
    const double way = place[axis] - near[axis];
    image[axis] -= std::round(way - grid.shortest(axis, way));
  }
  return image;
}

FreeSpace::Cell FreeSpace::cellOf(const Position& point) const {
  Coordinates low{};
  for (int axis = 0; axis < 3; ++axis) {
    low[axis] = static_cast<Index>(std::floor(point[axis]));
  }
  Cell cell;
  allInBox(grid, low, {low[0] + 1, low[1] + 1, low[2] + 1, 0}, [&](const Coordinates& at) {
    if (const Index voxel = indexOf(at); isOpen(voxel)) {
      const Vertex way = wayBetween(point, centreOf(at));
      cell.corners[cell.count++] = {
          voxel, way, (1 - std::abs(way[0])) * (1 - std::abs(way[1])) * (1 - std::abs(way[2]))};
    }
    return true;
  });
  return cell;
}

} // namespace eikonal
