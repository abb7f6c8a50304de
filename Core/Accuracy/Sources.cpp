#include "Core/Accuracy/Sources.h"

#include "Core/Grid/Neighbours.h"

#include <cmath>
#include <queue>

namespace eikonal::high {
namespace {

/// Whether no voxel around the seed's cell is a start.
bool standsAlone(const Seed& seed, const Grid& grid, View<const bool> isStart) {
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    low[axis] = static_cast<Index>(std::floor(seed.position[axis])) - 1;
    high[axis] = static_cast<Index>(std::ceil(seed.position[axis])) + 1;
  }
  return allInBox(grid, low, high, [&](const Coordinates& at) {
    bool isInCell = true;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      isInCell = isInCell && at[axis] > low[axis] && at[axis] < high[axis];
    }
    return isInCell || !isStart[grid.index(at)];
  });
}

double squaredDistance(const Seed& seed, const Tiling& tiling, Index tile) {
  const Coordinates corner = tiling.corner(tile);
  const auto side = static_cast<double>(tiling.side);
  double sum = 0;
  for (int axis = 0; axis < tiling.voxels.dimensions; ++axis) {
    const double inward = seed.position[axis] - (static_cast<double>(corner[axis]) - 0.5);
    sum += std::pow(std::max({-inward, inward - side, 0.0}) * tiling.voxels.spacing[axis], 2);
  }
  return sum;
}

/// The nearest seed of each tile, and of equals the earliest. Tiles offer theirs to their
/// neighbours until none finds a better one.
std::vector<const Seed*> nearestSeeds(const std::vector<Seed>& seeds, const Tiling& tiling,
                                      Monitor& monitor) {
  std::vector<const Seed*> nearest(tiling.tiles.voxelCount());
  std::queue<Index> improved;
  Index offers = 0;
  const auto offer = [&](const Seed* seed, Index tile) {
    const auto rank = [&](const Seed* one) {
      return std::pair(squaredDistance(*one, tiling, tile), one->time);
    };
    if (nearest[tile] == nullptr || (nearest[tile] != seed && rank(seed) < rank(nearest[tile]))) {
      nearest[tile] = seed;
      improved.push(tile);
    }
    if (++offers % (1 << 16) == 0) {
      monitor.poll();
    }
  };
  for (const Seed& seed : seeds) {
    offer(&seed, tiling.tileAt(tiling.voxels.nearest(seed.position)));
  }
  for (; !improved.empty(); improved.pop()) {
    const Index tile = improved.front();
    forEachNeighbour(tiling.tiles, tiling.tiles.coordinates(tile),
                     [&](const Neighbour& next) { offer(nearest[tile], next.voxel); });
  }
  return nearest;
}

} // namespace

Sources::Sources(const std::vector<Seed>& seeds, const Tiling& tiling, View<const bool> isStart,
                 Monitor& monitor) {
  const Grid& grid = tiling.voxels;
  std::vector<Index> numbers; // Of each seed's source. One past all seeds stands for none.
  for (const Seed& seed : seeds) {
    const bool isAlone = standsAlone(seed, grid, isStart);
    numbers.push_back(static_cast<Index>(isAlone ? alone_.size() : seeds.size()));
    if (isAlone) {
      alone_.push_back({seed.position, seed.time, grid.index(grid.nearest(seed.position))});
    }
    if (numbers.size() % (1U << 14U) == 0) {
      monitor.poll();
    }
  }
  if (seeds.size() > 1 && !alone_.empty()) {
    for (const Seed* nearest : nearestSeeds(seeds, tiling, monitor)) {
      ofTile_.push_back(numbers[nearest - seeds.data()]);
    }
  }
}

} // namespace eikonal::high
