#include "Core/Marching/Starts.h"

#include "Core/Grid/Lengths.h"
#include "Core/Runtime/Error.h"

#include <algorithm>
#include <bitset>
#include <cmath>

namespace eikonal {
namespace {

/// Starts the corners of the seed's cell, from the nearest open one outward. A corner that walls
/// cut off from that is left out, or the front would begin on both sides of a diagonal wall.
template <typename Real>
void startCorners(const Problem<Real>& problem, const Seed& seed, const Coordinates& nearest,
                  std::vector<Start<Real>>& starts) {
  const Grid& grid = problem.grid;
  Position offset{};
  unsigned cellAxes = 0; // A bit for each axis on which the seed lies between two centres.
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double away =
        grid.shortest(axis, seed.position[axis] - static_cast<double>(nearest[axis]));
    if (grid.size[axis] > 1 && std::abs(away) > centreTolerance) {
      offset[axis] = away;
      cellAxes |= grid.layerAt(axis, nearest[axis] + (away > 0 ? 1 : -1)) >= 0 ? 1U << axis : 0U;
    }
  }

  std::bitset<1U << maxDimensions> started;
  for (unsigned corner = 0; corner <= cellAxes; ++corner) {
    if ((corner & ~cellAxes) != 0) {
      continue;
    }
    Coordinates at = nearest;
    Position way = offset; // From the corner to the seed.
    bool connected = corner == 0;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      if ((corner >> axis & 1U) != 0) {
        const int side = offset[axis] > 0 ? 1 : -1;
        at[axis] = grid.layerAt(axis, at[axis] + side);
        way[axis] -= side;
        connected = connected || started[corner ^ 1U << axis];
      }
    }
    const Index voxel = grid.index(at);
    if (connected && isOpen(problem.speed[voxel])) {
      started[corner] = true;
      const double time = seed.time + travelTime(problem, voxel, way);
      starts.push_back({voxel, static_cast<Real>(time), seed.label});
    }
  }
}

/// The seed's nearest open corner. Throws Error for a seed that cannot be used.
template <typename Real>
Coordinates checkedCorner(const Problem<Real>& problem, const Seed& seed, std::size_t number) {
  const Grid& grid = problem.grid;
  if (!grid.contains(seed.position)) {
    throw Error("Seed ", number, " is outside the grid. Move it inside.");
  }
  const auto corner = nearestOpenCorner(grid, seed.position, openVoxelsOf(problem));
  if (!corner) {
    throw Error("Seed ", number, " is in a wall. Move it to a voxel with a positive speed.");
  }
  if (!(std::abs(seed.time) <= std::numeric_limits<Real>::max())) {
    throw Error("A seed has the start time ", seed.time,
                ". Give it a finite time that the precision can hold.");
  }
  return *corner;
}

} // namespace

template <typename Real>
double travelTime(const Problem<Real>& problem, Index voxel, const Position& way) {
  double length = 0;
  if (way != Position{}) { // As it is for most of the seeds that come by the million.
    length =
        problem.tensors
            ? indexTensor(problem.tensors(voxel), problem.grid).lengthOf({way[0], way[1], way[2]})
            : distanceBetween(way, {}, problem.grid);
  }
  return length / problem.speed[voxel];
}

template <typename Real>
std::vector<Start<Real>> startsOf(const Problem<Real>& problem) {
  if (problem.seeds.empty()) {
    throw Error("There is no seed. Give the front at least one point to start from.");
  }
  std::vector<Start<Real>> starts;
  for (std::size_t number = 0; number < problem.seeds.size(); ++number) {
    const Seed& seed = problem.seeds[number];
    startCorners(problem, seed, checkedCorner(problem, seed, number), starts);
  }

  // Of the starts at one voxel the earliest stays, and of equals the one listed first.
  std::stable_sort(starts.begin(), starts.end(), [](const auto& a, const auto& b) {
    return a.voxel != b.voxel ? a.voxel < b.voxel : a.time < b.time;
  });
  const auto sameVoxel = [](const auto& a, const auto& b) { return a.voxel == b.voxel; };
  starts.erase(std::unique(starts.begin(), starts.end(), sameVoxel), starts.end());
  return starts;
}

template double travelTime(const Problem<float>&, Index, const Position&);
template double travelTime(const Problem<double>&, Index, const Position&);
template std::vector<Start<float>> startsOf(const Problem<float>&);
template std::vector<Start<double>> startsOf(const Problem<double>&);

} // namespace eikonal
