#include "Core/Schemes/Sources.h"

#include "Core/Grid/Corners.h"
#include "Core/Grid/Neighbours.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

namespace eikonal::tiles {
namespace {

/// Where the front starts from the seeds on the squeezed grid, in an order of their own.
std::vector<Source> sourcesOf(const std::vector<Seed>& seeds, const Grid& grid) {
  std::vector<Source> sources;
  for (const Seed& seed : seeds) {
    Source& source = sources.emplace_back(Source{{}, seed.time});
    for (int axis = 0, kept = 0; axis < grid.dimensions; ++axis) {
      if (grid.size[axis] > 1) {
        const double place = seed.position[axis];
        const double centre = std::round(place);
        source.position[kept++] = std::abs(place - centre) > centreTolerance ? place : centre;
      }
    }
  }
  const auto key = [](const Source& source) { return std::tie(source.position, source.time); };
  std::sort(sources.begin(), sources.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  // A seed on a border comes from two ranks, and must not count as several.
  sources.erase(std::unique(sources.begin(), sources.end(),
                            [&](auto& a, auto& b) { return key(a) == key(b); }),
                sources.end());
  return sources;
}

/// Whether no voxel around the seed's cell is a start.
template <typename Real>
bool standsAlone(const Source& seed, const Grid& grid, const std::vector<Start<Real>>& starts) {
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
    return isInCell || !std::binary_search(starts.begin(), starts.end(),
                                           Start<Real>{grid.index(wrapped(grid, at))},
                                           [](auto& a, auto& b) { return a.voxel < b.voxel; });
  });
}

double squaredDistance(const Source& seed, const Tiling& tiling, Index tile) {
  const Coordinates corner = tiling.cornerOf(tile);
  double sum = 0;
  for (int axis = 0; axis < tiling.grid.dimensions; ++axis) {
    const double half = tiling.shape.side(axis) / 2.0;
    const double middle = static_cast<double>(corner[axis]) - 0.5 + half;
    const double away = std::abs(tiling.grid.shortest(axis, seed.position[axis] - middle));
    sum += std::pow(std::max(away - half, 0.0) * tiling.grid.spacing[axis], 2);
  }
  return sum;
}

/// The nearest seed of each tile, and of equals the earliest. Tiles offer theirs to their
/// neighbours until none finds a better one.
std::vector<const Source*> nearestSeeds(const std::vector<Source>& seeds, const Tiling& tiling,
                                        Monitor& monitor) {
  std::vector<const Source*> nearest(tiling.count);
  std::queue<Index> improved;
  Index offers = 0;
  const auto offer = [&](const Source* seed, Index tile) {
    const auto rank = [&](const Source* one) {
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
  for (const Source& seed : seeds) {
    offer(&seed, tiling.placeOf(tiling.grid.nearest(seed.position)).tile);
  }
  for (; !improved.empty(); improved.pop()) {
    const Index tile = improved.front();
    for (int face = 0; face < 2 * tiling.grid.dimensions; ++face) {
      const int axis = face / 2;
      const Index next = tiling.neighbour(tile, face);
      if (tiling.isInGrid(tiling.cornerOf(next))) {
        offer(nearest[tile], next);
      } else if (tiling.grid.wraps(axis)) {
        offer(nearest[tile], next - (next - tile) * tiling.tiles.size[axis]);
      }
    }
  }
  return nearest;
}

} // namespace

template <typename Real>
Sources::Sources(const std::vector<Seed>& seeds, const Grid& grid,
                 const std::vector<Start<Real>>& starts, Monitor& monitor)
    : tiling_(grid.squeezed()) {
  const std::vector<Source> all = sourcesOf(seeds, grid);
  const auto none = static_cast<Index>(all.size());
  std::vector<Index> numbers; // Among those that stand alone.
  for (const Source& source : all) {
    const bool isAlone = standsAlone(source, tiling_.grid, starts);
    numbers.push_back(isAlone ? static_cast<Index>(alone_.size()) : none);
    if (isAlone) {
      alone_.push_back(source);
    }
    if (numbers.size() % (1U << 14U) == 0) {
      monitor.poll();
    }
  }
  if (all.size() > 1 && !alone_.empty()) {
    for (const Source* nearest : nearestSeeds(all, tiling_, monitor)) {
      ofTile_.push_back(nearest != nullptr ? numbers[nearest - all.data()] : none);
    }
  }
}

template Sources::Sources(const std::vector<Seed>&, const Grid&, const std::vector<Start<float>>&,
                          Monitor&);
template Sources::Sources(const std::vector<Seed>&, const Grid&, const std::vector<Start<double>>&,
                          Monitor&);

} // namespace eikonal::tiles
