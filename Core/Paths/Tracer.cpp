#include "Core/Paths/Tracer.h"

#include "Core/Grid/Lengths.h"
#include "Core/Grid/Neighbours.h"

#include <unordered_map>

namespace eikonal {
namespace {

constexpr double stepLength = 0.5; ///< In voxels.
constexpr int mostStepsInVoxel = 8;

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
      slopes_(problem.grid, problem.speed, times), ends_(problem, times) {}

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
  const Seed& seed = *ends_.seedOf(grid_.index(trail.back().at));
  for (const Coordinates& corner : ends_.approach(seed, trail.back().at)) {
    trail.push_back({corner, {}});
  }
  return pathOf(trail, target, seed);
}

/// The beginning of a trail, or none if no front came. From a target in a wall, it goes straight to
/// the closest point of the target's voxel.
template <typename Real>
auto Tracer<Real>::trailFrom(const Position& target) const -> Trail {
  const std::optional<Coordinates> corner = ends_.voxelOf(target);
  if (!corner) {
    return {};
  }
  const bool isInWall = !isOpen(problem_.speed[grid_.index(grid_.nearest(target))]);
  Point end{*corner, {}};
  Point entry = end;
  for (int axis = 0; axis < grid_.dimensions; ++axis) {
    end.offset[axis] = grid_.shortest(axis, target[axis] - static_cast<double>(end.at[axis]));
    entry.offset[axis] = std::clamp(end.offset[axis], -nearFace, nearFace);
  }
  return isInWall ? Trail{end, entry} : Trail{end};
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
      point.at[exit] = grid_.layerAt(exit, point.at[exit] + (way[exit] > 0 ? 1 : -1));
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
