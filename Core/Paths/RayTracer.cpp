#include "Core/Paths/RayTracer.h"

#include "Core/Grid/Neighbours.h"
#include "Core/Paths/Bending.h"

namespace eikonal {
namespace {

/// A glide may take so many steps for each voxel that its stencil reaches.
constexpr int stepsPerReach = 8;

/// Rays that part at a wider angle than this cosine's belong to two fronts.
constexpr double ridgeCosine = 0.8;

} // namespace

template <typename Real>
RayTracer<Real>::RayTracer(const Problem<Real>& problem, View<const Real> times, Monitor& monitor)
    : problem_(problem), grid_(problem.grid),
      monitor_(monitor), space_{grid_, openVoxelsOf(problem)}, ends_(problem, times),
      stencils_(problem, ends_.starts(), monitor),
      flow_(stencils_, {grid_.squeezed(), times, {0, times.size()}, 0}) {}

template <typename Real>
Path RayTracer<Real>::pathTo(const Position& target) {
  const std::optional<Coordinates> own = ends_.voxelOf(target);
  if (!own) {
    return {};
  }
  // How far the front ran on depends on the other targets, and must not change this path.
  const Index voxel = grid_.index(*own);
  flow_.field.cutoff = flow_.field.times[voxel];
  const Position centre = space_.imageOf(centreOf(*own), target);
  const Vertex offset = wayBetween(centre, target);
  const Vertex rise = stencils_.tensorAt(voxel).inverse() * flow_.donorsOf(*own).ray();

  Trail trail{{target}, *own};
  if (space_.voxelAt(target) != space_.voxelAt(centre)) {
    const auto within = [&](int axis) { return std::clamp(offset[axis], -nearFace, nearFace); };
    trail.points.push_back(advanced(centre, {within(0), within(1), within(2)}));
  }
  const Seed* seed = finish(trail);
  for (; seed == nullptr; seed = finish(trail)) {
    monitor_.poll();
    if (!glide(trail)) {
      hop(trail);
    }
  }
  // An end that lies in a wall keeps its step.
  std::vector<Position>& points = trail.points;
  const auto isInWall = [&](const Position& end) { return space_.isClear(end, end) ? 0 : 1; };
  const auto first = points.begin() + isInWall(target);
  const auto last = std::max(first, points.end() - isInWall(points.back()));
  const std::vector<Position> bent = bentRay({first, last}, problem_, space_, monitor_);
  points.insert(points.erase(first, last), bent.begin(), bent.end());

  double arrival = flow_.timeAt(voxel) + dot(rise, offset);
  if (seed == ends_.seedOf(voxel)) {
    const Vertex way = wayBetween(trail.points.back(), target);
    arrival = seed->time + travelTime(problem_, voxel, advanced({}, way));
  }
  return pathOf(trail, target, std::max(arrival, seed->time), *seed);
}

/// The way back along the ray, blended from the reached corners of the point's cell. Its longest
/// component is 1, unless it is all zero.
template <typename Real>
Vertex RayTracer<Real>::descent(const Position& point) const {
  std::vector<FreeSpace::Corner> corners;
  std::vector<Index> voxels;
  for (const FreeSpace::Corner& corner : space_.cellOf(point)) {
    if (corner.weight > 0 && flow_.timeAt(corner.voxel) < never<double>) {
      corners.push_back(corner);
      voxels.push_back(corner.voxel);
    }
  }
  if (corners.empty()) {
    return {};
  }
  const auto isLighter = [](const auto& a, const auto& b) { return a.weight < b.weight; };
  const auto own = std::max_element(corners.begin(), corners.end(), isLighter) - corners.begin();
  const Tensor tensor = stencils_.tensorAt(voxels[own]);
  const Tensor metric = (tensor * (1 / tensor.trace())).inverse();
  std::array<Vertex, 8> ways{};
  flow_.forDonors(voxels, [&](Index n, const Donors& donors) {
    if (const double longest = longestOf(donors.ray()); longest > 0) {
      const Vertex way = scaled(donors.ray(), -1 / longest);
      ways[n] = scaled(way, 1 / std::sqrt(dot(way, metric * way)));
    }
  });

  // Blending the two sides of a ridge would lead along its crest.
  Vertex sum{};
  for (std::size_t n = 0; n < corners.size(); ++n) {
    const bool isAcrossRidge =
        dot(ways[n], metric * ways[own]) < ridgeCosine &&
        dot(minus(ways[n], ways[own]), metric * minus(corners[n].way, corners[own].way)) > 0;
    sum = plus(sum, scaled(ways[n], isAcrossRidge ? 0 : corners[n].weight));
  }
  return longestOf(sum) > 0 ? scaled(sum, 1 / longestOf(sum)) : sum;
}

/// Takes a step. Beside a wall it goes axis by axis, and only along those that are clear.
template <typename Real>
void RayTracer<Real>::slide(std::vector<Position>& points, const Vertex& way) const {
  const Position from = points.back();
  const Position to = space_.moved(from, way, rayStep);
  if (space_.isClear(from, to)) {
    points.push_back(to);
    return;
  }
  for (int axis = 0; axis < 3; ++axis) {
    Position next = points.back();
    next[axis] = to[axis];
    if (next != points.back() && space_.isClear(points.back(), next)) {
      points.push_back(next);
    }
  }
}

/// Takes midpoint steps until the trail is in an earlier voxel. On failure it is as it was.
template <typename Real>
bool RayTracer<Real>::glide(Trail& trail) const {
  int reach = 1;
  for (const Offset& offset : stencils_.at(trail.voxel).offsets) {
    reach = std::max({reach, std::abs(offset[0]), std::abs(offset[1]), std::abs(offset[2])});
  }
  const std::size_t before = trail.points.size();
  for (int step = 0; step < stepsPerReach * reach; ++step) {
    const Position point = trail.points.back();
    slide(trail.points, descent(advanced(point, descent(point), rayStep / 2)));
    if (trail.points.back() == point) {
      break;
    }
    const Coordinates voxel = wrapped(grid_, space_.voxelAt(trail.points.back()));
    if (flow_.timeAt(grid_.index(voxel)) < flow_.timeAt(grid_.index(trail.voxel))) {
      trail.voxel = voxel;
      return true;
    }
  }
  trail.points.resize(before);
  return false;
}

/// Goes from centre to centre, where no wall lies between: to the heaviest donor, or else across a
/// plateau.
template <typename Real>
void RayTracer<Real>::hop(Trail& trail) const {
  const Index first = grid_.index(trail.voxel);
  const Donors donors = flow_.donorsOf(trail.voxel);
  const auto isGoal = [&](Index voxel) {
    return flow_.timeAt(voxel) < flow_.timeAt(first) || ends_.seedOf(voxel) != nullptr;
  };
  const auto isLighter = [](const Donor& a, const Donor& b) { return a.weight < b.weight; };
  Position centre = space_.imageOf(centreOf(trail.voxel), trail.points.back());
  lineTo(trail.points, centre);
  for (const Donor& step :
       donors.count > 0 ? std::vector{*std::max_element(donors.begin(), donors.end(), isLighter)}
                        : flow_.crossPlateau(first, isGoal, monitor_)) {
    std::transform(step.offset.begin(), step.offset.end(), centre.begin(), centre.begin(),
                   std::plus<>());
    lineTo(trail.points, centre);
    trail.voxel = grid_.coordinates(step.voxel);
  }
}

/// Ends the trail at a seed that started its voxel, or a donor of that. So near a seed the stencil
/// is too coarse for a direction, and the ray goes straight. Returns null if there is none in
/// sight.
template <typename Real>
const Seed* RayTracer<Real>::finish(Trail& trail) const {
  const Index voxel = grid_.index(trail.voxel);
  const Position point = trail.points.back();
  if (const Seed* seed = ends_.seedOf(voxel)) {
    for (const Coordinates& corner : ends_.approach(*seed, trail.voxel)) {
      trail.points.push_back(space_.imageOf(centreOf(corner), point));
    }
    trail.points.push_back(space_.imageOf(seed->position, point));
    return seed;
  }
  const Seed* best = nullptr;
  double earliest = never<double>;
  std::vector<Position> bestLine;
  for (const Donor& donor : flow_.donorsOf(trail.voxel)) {
    if (const Seed* seed = ends_.seedOf(donor.voxel)) {
      const auto [x, y, z] = donor.offset;
      const Position end =
          space_.imageOf(seed->position, advanced(point, {1.0 * x, 1.0 * y, 1.0 * z}));
      const double time =
          seed->time + travelTime(problem_, voxel, advanced({}, wayBetween(point, end)));
      std::vector<Position> line{point};
      lineTo(line, end);
      const auto isBlocked = [&](const Position& a, const Position& b) {
        return !space_.isClear(a, b);
      };
      if (time < earliest &&
          std::adjacent_find(line.begin(), line.end(), isBlocked) == line.end()) {
        best = seed;
        earliest = time;
        bestLine.assign(line.begin() + 1, line.end());
      }
    }
  }
  trail.points.insert(trail.points.end(), bestLine.begin(), bestLine.end());
  return best;
}

/// Turns the trail around. The time from seed to target is shared out by what each step takes.
template <typename Real>
Path RayTracer<Real>::pathOf(const Trail& trail, const Position& target, double arrival,
                             const Seed& seed) const {
  Path path{TargetStatus::Reached, seed.label, {seed.position}, {0}};
  const Position middle = advanced({}, scaled(wayBetween({1, 1, 1}, centreOf(grid_.size)), 0.5));
  Index voxel = grid_.index(trail.voxel);
  for (auto point = trail.points.rbegin() + 1; point != trail.points.rend(); ++point) {
    const Coordinates at = space_.voxelAt(*point);
    voxel = space_.isOpen(space_.indexOf(at)) ? space_.indexOf(at) : voxel;
    const Position step = advanced({}, wayBetween(*(point - 1), *point));
    if (step != Position{} || point + 1 == trail.points.rend()) {
      path.points.push_back(space_.imageOf(*point, middle));
      path.times.push_back(path.times.back() + travelTime(problem_, voxel, step));
    }
  }
  const double sum = path.times.back();
  for (double& time : path.times) {
    time = std::min(seed.time + (sum > 0 ? time / sum * (arrival - seed.time) : 0), arrival);
  }
  path.points.back() = target;
  path.times.back() = arrival;
  return path;
}

template class RayTracer<float>;
template class RayTracer<double>;

} // namespace eikonal
