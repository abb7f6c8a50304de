#include "Core/Methods/Heuristic.h"

#include "Core/Grid/Corners.h"

namespace eikonal {
namespace {

/// The share that counts of the straight way at the highest speed. With all of it, the front on an
/// empty map shrinks to a line, whose cells lack the upwind neighbours that the update needs.
constexpr double heuristicWeight = 0.5;

/// Measuring to more targets than these would cost more than the update.
constexpr std::size_t mostSingleTargets = 16;

} // namespace

template <typename Real>
Heuristic<Real>::Heuristic(Field<Real>& field) : field_(field) {
  const Task<Real>& task = field.task;
  if (!task.parameters.heuristic || task.goal.targets.empty()) {
    return;
  }
  fastest_ = field.summariseSpeeds().fastest;
  for (const Index voxel : task.goal.targets) {
    targets_.push_back({centreOf(task.grid.coordinates(voxel))});
  }
  if (targets_.size() > mostSingleTargets) {
    Target bounds;
    for (int axis = 0; axis < task.grid.dimensions; ++axis) {
      const auto [low, high] =
          std::minmax_element(targets_.begin(), targets_.end(),
                              [&](auto& a, auto& b) { return a.centre[axis] < b.centre[axis]; });
      bounds.halfWidth[axis] = (high->centre[axis] - low->centre[axis]) / 2;
      bounds.centre[axis] = low->centre[axis] + bounds.halfWidth[axis];
    }
    targets_ = {bounds};
  }
}

template <typename Real>
Real Heuristic<Real>::timeToGo(Index cell) const {
  const Grid& grid = field_.task.grid;
  const Position at = centreOf(grid.coordinates(cell));
  double least = never<double>;
  for (const Target& target : targets_) {
    double squares = 0;
    for (int axis = 0; axis < grid.dimensions; ++axis) {
      const double away = std::abs(grid.shortest(axis, at[axis] - target.centre[axis]));
      const double gap = std::max(away - target.halfWidth[axis], 0.0) * grid.spacing[axis];
      squares += gap * gap;
    }
    least = std::min(least, squares);
  }
  // The sum with the cell's time has to stay finite.
  const double room = (std::numeric_limits<Real>::max() - std::abs(field_.time(cell))) / 2;
  return static_cast<Real>(std::fmin(heuristicWeight * std::sqrt(least) / fastest_, room));
}

template <typename Real>
void Heuristic<Real>::dropBand() {
  if (targets_.empty()) {
    return;
  }
  const Index count = field_.task.grid.voxelCount();
  std::vector<Index> kept;
  for (Index cell = 0; cell < count; ++cell) {
    field_.spend(1);
    if (field_.state(cell) == State::Frozen) {
      kept.push_back(cell);
    }
    while (!kept.empty()) {
      const Index later = kept.back();
      kept.pop_back();
      field_.forNeighbours(later, [&](Index neighbour) {
        if (field_.state(neighbour) != State::Frozen &&
            field_.time(neighbour) < field_.time(later)) {
          field_.state(neighbour) = State::Frozen;
          kept.push_back(neighbour);
        }
      });
    }
  }
  for (Index cell = 0; cell < count; ++cell) {
    field_.spend(1);
    if (field_.state(cell) != State::Frozen) {
      field_.forget(cell);
    }
  }
}

template class Heuristic<float>;
template class Heuristic<double>;

} // namespace eikonal
