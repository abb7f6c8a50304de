#include "Core/Pieces/OpenCorners.h"

#include <set>

namespace eikonal {

IsOpen shareOpenCorners(ProcessGroup& group, const Grid& grid,
                        const std::vector<Position>& positions, const Box& own, const Box& held,
                        const IsOpen& isOpenHere) {
  std::vector<Index> ownWalls;
  for (const Position& position : positions) {
    if (!grid.contains(position)) {
      continue;
    }
    for (const Coordinates& at : cornersOf(grid, position)) {
      if (own.contains(at) && !isOpenHere(held.index(at))) {
        ownWalls.push_back(grid.index(at));
      }
    }
  }
  std::set<Index> walls;
  for (const std::vector<Index>& list : group.shareLists(std::move(ownWalls))) {
    walls.insert(list.begin(), list.end());
  }
  return [walls = std::move(walls)](Index voxel) { return walls.count(voxel) == 0; };
}

} // namespace eikonal
