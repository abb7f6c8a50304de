#include "Core/Paths/Ends.h"

#include "Core/Grid/Neighbours.h"

namespace eikonal {
namespace {

template <typename Real>
std::vector<Start<Real>> numberedStartsOf(Problem<Real> problem) {
  for (std::size_t number = 0; number < problem.seeds.size(); ++number) {
    problem.seeds[number].label = static_cast<Label>(number);
  }
  return startsOf(problem);
}

} // namespace

template <typename Real>
Ends<Real>::Ends(const Problem<Real>& problem, View<const Real> times)
    : problem_(problem), times_(times), starts_(numberedStartsOf(problem)) {}

template <typename Real>
const Seed* Ends<Real>::seedOf(Index voxel) const {
  const auto start = std::partition_point(starts_.begin(), starts_.end(),
                                          [&](const auto& one) { return one.voxel < voxel; });
  if (start == starts_.end() || start->voxel != voxel) {
    return nullptr;
  }
  // High accuracy refines a start's time a little.
  const Seed& seed = problem_.seeds[start->label];
  const double fromSeed = std::max(start->time - seed.time, 0.0);
  return times_[voxel] >= start->time - fromSeed / 20 ? &seed : nullptr;
}

template <typename Real>
std::vector<Coordinates> Ends<Real>::approach(const Seed& seed, const Coordinates& from) const {
  std::vector<Coordinates> corners{from};
  approach(nearestOpenCorner(problem_.grid, seed.position, openVoxelsOf(problem_)).value(),
           corners);
  corners.erase(corners.begin());
  return corners;
}

/// The corners that a seed starts are joined to the nearest, so from one of those this returns
/// true.
template <typename Real>
bool Ends<Real>::approach(const Coordinates& goal, std::vector<Coordinates>& corners) const {
  const Grid& grid = problem_.grid;
  const Coordinates at = corners.back();
  const auto isFree = [&](const Coordinates& voxel) {
    return isOpen(problem_.speed[grid.index(wrapped(grid, voxel))]);
  };
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double way = grid.shortest(axis, static_cast<double>(goal[axis] - at[axis]));
    const Index other = at[axis] + static_cast<Index>(way);
    std::tie(low[axis], high[axis]) = std::minmax(at[axis], other);
  }
  if (allInBox(grid, low, high, isFree)) {
    return true;
  }
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    Coordinates next = at;
    next[axis] = goal[axis];
    if (next != at && isFree(next)) {
      corners.push_back(next);
      if (approach(goal, corners)) {
        return true;
      }
      corners.pop_back();
    }
  }
  return false;
}

template <typename Real>
std::optional<Coordinates> Ends<Real>::voxelOf(const Position& target) const {
  const Grid& grid = problem_.grid;
  const IsOpen isReached = [&](Index voxel) { return times_[voxel] < never<Real>; };
  const Index own = grid.index(grid.nearest(target));
  if (isOpen(problem_.speed[own]) && !isReached(own)) {
    return std::nullopt;
  }
  return nearestOpenCorner(grid, target, isReached);
}

template class Ends<float>;
template class Ends<double>;

} // namespace eikonal
