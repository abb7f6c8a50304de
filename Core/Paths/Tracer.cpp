#include "Core/Paths/Tracer.h"

#include "Core/Grid/Lengths.h"
#include "Core/Grid/Neighbours.h"

#include <unordered_map>

namespace eikonal {
namespace {

constexpr double stepLength = 0.5; ///< In voxels.
constexpr int mostStepsInVoxel = 8;
constexpr double nearFace = 0.49; ///< A path comes no closer to a face that it may not cross.

template <typename Real>
std::vector<Start<Real>> numberedStartsOf(Problem<Real> problem) {
  for (std::size_t number = 0; number < problem.seeds.size(); ++number) {
    problem.seeds[number].label = static_cast<Label>(number);
  }
  return startsOf(problem);
}

Vector moved(Vector offset, const Vector& way, double length) {
  for (int axis = 0; axis < maxDimensions; ++axis) {
    offset[axis] = std::clamp(offset[axis] + length * way[axis], -0.5, 0.5);
  }
  return offset;
}

} // namespace

template <typename Real>
Tracer<Real>::Tracer(const Problem<Real>& problem, View<const Real> times, Monitor& monitor)
    : problem_(problem), grid_(problem.grid), times_(times), monitor_(monitor),
      slopes_(problem.grid, problem.speed, times), starts_(numberedStartsOf(problem)) {}

template <typename Real>
Path Tracer<Real>::pathTo(const Position& target) {
  Trail trail = trailFrom(target);
  if (trail.empty()) {
    return {};
  }
  // How far the front ran on depends on the other targets, and must not change this path.
  slopes_.ignoreAfter(times_[grid_.index(trail.front().at)]);
  for (Index voxels = 1; !isSource(grid_.index(trail.back().at)); ++voxels) {
    if (!glide(trail) && !stepUpwind(trail)) {
      crossPlateau(trail);
    }
    if (voxels % 1024 == 0) {
      monitor_.poll();
    }
  }
  const Seed& seed = problem_.seeds[startAt(grid_.index(trail.back().at))->label];
  approach(nearestOpenCorner(grid_, seed.position, openVoxelsOf(problem_)).value(), trail);
  return pathOf(trail, target, seed);
}

/// The beginning of a trail, or none if no front came. A target in a wall belongs to the nearest
/// reached corner of its cell, and its trail goes straight to the closest point of that voxel.
template <typename Real>
auto Tracer<Real>::trailFrom(const Position& target) const -> Trail {
  const IsOpen isReached = [&](Index voxel) { return times_[voxel] < never<Real>; };
  const Index own = grid_.index(grid_.nearest(target));
  const bool isInWall = !isOpen(problem_.speed[own]);
  const std::optional<Coordinates> corner = nearestOpenCorner(grid_, target, isReached);
  if (!corner || (!isInWall && !isReached(own))) {
    return {};
  }
  Point end{*corner, {}};
  Point entry = end;
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    end.offset[axis] = target[axis] - static_cast<double>(end.at[axis]);
    entry.offset[axis] = std::clamp(end.offset[axis], -nearFace, nearFace);
  }
  return isInWall ? Trail{end, entry} : Trail{end};
}

template <typename Real>
const Start<Real>* Tracer<Real>::startAt(Index voxel) const {
  const auto found = std::partition_point(starts_.begin(), starts_.end(),
                                          [&](const auto& start) { return start.voxel < voxel; });
  return found != starts_.end() && found->voxel == voxel ? &*found : nullptr;
}

/// Whether the voxel has its time straight from a seed. High accuracy refines that time a little.
template <typename Real>
bool Tracer<Real>::isSource(Index voxel) const {
  const Start<Real>* start = startAt(voxel);
  if (start == nullptr) {
    return false;
  }
  const double fromSeed = start->time - problem_.seeds[start->label].time;
  return times_[voxel] >= start->time - std::max(fromSeed, 0.0) / 20;
}

/// Takes midpoint steps until the trail is in the next voxel. On failure the trail is as it was.
template <typename Real>
bool Tracer<Real>::glide(Trail& trail) const {
  const std::size_t entry = trail.size();
  Point point = trail.back();
  for (int step = 0; step < mostStepsInVoxel; ++step) {
    const Vector guess = freeDescent(point, point.offset);
    const Vector way =
        freeDescent(point, moved(point.offset, guess, stepAlong(point, guess).length / 2));
    if (way == Vector{}) {
      break;
    }
    const auto [length, exit] = stepAlong(point, way);
    point.offset = moved(point.offset, way, length);
    if (exit >= 0) {
      point.at[exit] += way[exit] > 0 ? 1 : -1;
      point.offset[exit] = way[exit] > 0 ? -0.5 : 0.5;
      trail.push_back(point);
      return true;
    }
    trail.push_back(point);
  }
  trail.resize(entry);
  return false;
}

/// A step ends at the first face that it meets. Rather than leave a sliver, it runs on to one.
template <typename Real>
auto Tracer<Real>::stepAlong(const Point& point, const Vector& way) const -> Step {
  Step toFace{never<double>, -1};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    if (way[axis] != 0) {
      const bool isOpen = isEarlier(point.at, axis, way[axis]);
      const double face = std::copysign(isOpen ? 0.5 : nearFace, way[axis]);
      const double length = std::max((face - point.offset[axis]) / way[axis], 0.0);
      toFace = length < toFace.length ? Step{length, isOpen ? axis : -1} : toFace;
    }
  }
  return toFace.length < 1.5 * stepLength ? toFace : Step{stepLength, -1};
}

/// The way down at `ahead`, turned to slide along the closed faces that the point touches.
template <typename Real>
Vector Tracer<Real>::freeDescent(const Point& point, const Vector& ahead) const {
  Vector way = slopes_.descent(point.at, ahead);
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    const double toward = way[axis] > 0 ? point.offset[axis] : -point.offset[axis];
    if (toward > nearFace - 1e-9 && !isEarlier(point.at, axis, way[axis])) {
      way[axis] = 0;
    }
  }
  return Slopes<Real>::withLongestOne(way);
}

template <typename Real>
bool Tracer<Real>::isEarlier(const Coordinates& at, int axis, double way) const {
  return slopes_.timeNextTo(at, axis, way > 0 ? 1 : -1) < times_[grid_.index(at)];
}

/// Goes to the centre of the neighbour to which the time falls most steeply, if there is one.
template <typename Real>
bool Tracer<Real>::stepUpwind(Trail& trail) const {
  const Coordinates at = trail.back().at;
  const double time = times_[grid_.index(at)];
  Index best = -1;
  double steepest = 0;
  forEachNeighbour(grid_, at, [&](const Neighbour& next) {
    const double slope = (time - times_[next.voxel]) / grid_.spacing[next.axis];
    if (times_[next.voxel] < time && slope >= steepest) {
      steepest = slope;
      best = next.voxel;
    }
  });
  if (best >= 0) {
    trail.push_back({grid_.coordinates(best), {}});
  }
  return best >= 0;
}

/// Behind a very slow voxel a step can be too small to change a time. Takes the fewest steps over
/// such level ground to an earlier voxel or a source.
template <typename Real>
void Tracer<Real>::crossPlateau(Trail& trail) const {
  const Index first = grid_.index(trail.back().at);
  std::unordered_map<Index, Index> cameFrom{{first, first}};
  std::vector<Index> queue{first};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Index voxel = queue[next];
    if (times_[voxel] < times_[first] || isSource(voxel)) {
      const auto before = static_cast<std::ptrdiff_t>(trail.size());
      for (Index back = voxel; back != first; back = cameFrom[back]) {
        trail.push_back({grid_.coordinates(back), {}});
      }
      std::reverse(trail.begin() + before, trail.end());
      return;
    }
    forEachNeighbour(grid_, grid_.coordinates(voxel), [&](const Neighbour& other) {
      if (times_[other.voxel] <= times_[first] && cameFrom.emplace(other.voxel, voxel).second) {
        queue.push_back(other.voxel);
      }
    });
    if (next % 4096 == 0) {
      monitor_.poll();
    }
  }
  throw std::logic_error("The arrival times have a pit that is no seed.");
}

/// Moves among the open corners of the seed's cell until no wall can hide `goal`, the nearest. The
/// corners that a seed starts are joined to that, so from one of those this returns true.
template <typename Real>
bool Tracer<Real>::approach(const Coordinates& goal, Trail& trail) const {
  const Coordinates at = trail.back().at;
  const auto isFree = [&](const Coordinates& voxel) {
    return isOpen(problem_.speed[grid_.index(voxel)]);
  };
  Coordinates low{};
  Coordinates high{};
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    std::tie(low[axis], high[axis]) = std::minmax(at[axis], goal[axis]);
  }
  if (allInBox(grid_, low, high, isFree)) {
    return true;
  }
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    Coordinates next = at;
    next[axis] = goal[axis];
    if (next != at && isFree(next)) {
      trail.push_back({next, {}});
      if (approach(goal, trail)) {
        return true;
      }
      trail.pop_back();
    }
  }
  return false;
}

/// Turns the trail around, and gives it its exact ends and its times.
template <typename Real>
Path Tracer<Real>::pathOf(const Trail& trail, const Position& target, const Seed& seed) const {
  Path path{TargetStatus::Reached, seed.label, {seed.position}, {seed.time}};
  const Real arrival = times_[grid_.index(trail.front().at)];
  for (auto point = trail.rbegin(); point != trail.rend(); ++point) {
    const bool isTarget = point + 1 == trail.rend();
    const Index voxel = grid_.index(point->at);
    Position position{};
    double step = 0;
    for (int axis = 0; axis < grid_.dimensions; ++axis) {
      position[axis] = static_cast<double>(point->at[axis]) + point->offset[axis];
      step = std::max(step, std::abs(position[axis] - path.points.back()[axis]));
    }
    // The approach to the seed may pass voxels that are later than the target, and have no slope.
    const bool isAtSeed = isSource(voxel) || times_[voxel] > arrival;
    const double time = isAtSeed ? seed.time + distanceBetween(seed.position, position, grid_) /
                                                   problem_.speed[voxel]
                                 : slopes_.timeAt(point->at, point->offset);
    if (isTarget || step > 1e-9) {
      path.points.push_back(isTarget ? target : position);
      path.times.push_back(std::max(time, seed.time));
    }
  }
  const std::vector<Coordinates> corners = cornersOf(grid_, target);
  const auto isWall = [&](const Coordinates& at) {
    return !isOpen(problem_.speed[grid_.index(at)]);
  };
  if (std::any_of(corners.begin(), corners.end(), isWall)) {
    const double byLine = slopes_.timeByLine(trail.front().at, trail.front().offset);
    path.times.back() = std::max(std::min(path.times.back(), byLine), seed.time);
  }
  for (std::size_t i = path.times.size() - 1; i > 0; --i) {
    path.times[i - 1] = std::min(path.times[i - 1], path.times[i]);
  }
  return path;
}

template class Tracer<float>;
template class Tracer<double>;

} // namespace eikonal
