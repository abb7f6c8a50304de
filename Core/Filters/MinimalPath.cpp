#include "Core/Filters/MinimalPath.h"

#include "Core/Filters/Data/Shear.h"

namespace eikonal::filters {
namespace {

Route routeOf(const std::vector<Place>& targets, const std::vector<Place>& wayPoints,
              const Geometry& geometry) {
  if (targets.empty()) {
    throw Error("There is no target. Add a point to TargetPoints.");
  }
  Route route;
  for (const Place& place : targets) {
    constexpr Position outside{-1};
    route.targets.push_back(geometry.locate(place).value_or(outside));
  }
  for (const Place& place : wayPoints) {
    const std::optional<Position> position = geometry.locate(place);
    if (!position) {
      throw Error("The way point at ", geometry.describe(place), " is outside the image. ",
                  "Move it inside its bounds: ", geometry.describeBounds(), ".");
    }
    route.wayPoints.push_back(*position);
  }
  return route;
}

/// One warning for each kind of target that got no path.
void warnOfMissedTargets(const std::vector<Path>& paths, const std::vector<Place>& targets,
                         const Geometry& geometry, const Messages& messages) {
  const auto warn = [&](TargetStatus status, const std::string& cause) {
    const auto hasStatus = [&](const Path& path) { return path.status == status; };
    const auto first = std::find_if(paths.begin(), paths.end(), hasStatus);
    if (first != paths.end()) {
      const auto others = std::count_if(first + 1, paths.end(), hasStatus);
      messages.warn("No path leads to the target at ",
                    geometry.describe(targets[first - paths.begin()]), ". It lies ", cause, ".",
                    others > 0 ? text(" So do ", others, " more.") : "");
    }
  };
  warn(TargetStatus::Unreachable, "in a wall, or behind walls");
  warn(TargetStatus::Outside, "outside the image, which spans " + geometry.describeBounds());
}

/// In the world, where a sheared grid's own spacings would be wrong.
double worldLengthOf(const Path& path, const Geometry& geometry) {
  double length = 0;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    if (!std::binary_search(path.breaks.begin(), path.breaks.end(), i)) {
      length += norm(minus(geometry.toWorld(path.points[i]), geometry.toWorld(path.points[i - 1])));
    }
  }
  return length;
}

/// A line for each piece of a path. Each has the values of the whole path.
PolyData linesOf(const std::vector<Path>& paths, const Geometry& geometry) {
  const bool isSheared(Shear{geometry});
  PolyData lines{1};
  std::vector<double> times;
  std::vector<int> targetIds;
  std::vector<double> lengths;
  std::vector<double> travelTimes;
  std::vector<Label> labels;
  std::vector<int> statuses;
  for (const Path& path : paths) {
    statuses.push_back(static_cast<int>(path.status));
    if (path.status != TargetStatus::Reached) {
      continue;
    }
    const double length = isSheared ? worldLengthOf(path, geometry) : path.length(geometry.grid());
    for (std::size_t end = 1; end <= path.points.size(); ++end) {
      lines.corners.push_back(static_cast<Index>(lines.corners.size()));
      std::copy_n(geometry.placeOf(path.points[end - 1]).begin(), geometry.grid().dimensions,
                  std::back_inserter(lines.points));
      if (end == path.points.size() ||
          std::binary_search(path.breaks.begin(), path.breaks.end(), end)) {
        lines.endCell();
        targetIds.push_back(static_cast<int>(statuses.size()) - 1);
        lengths.push_back(length);
        travelTimes.push_back(path.travelTime());
        labels.push_back(path.label);
      }
    }
    times.insert(times.end(), path.times.begin(), path.times.end());
  }
  lines.pointArrays = {Array::of(std::move(times), "ArrivalTime").with(Role::Scalars)};
  lines.cellArrays = {
      Array::of(std::move(targetIds), "TargetId"), Array::of(std::move(lengths), "Length"),
      Array::of(std::move(travelTimes), "TravelTime"), Array::of(std::move(labels), "Label")};
  lines.fields.add(Array::of(std::move(statuses), "TargetStatus"));
  return lines;
}

template <typename Real>
Result trace(const MinimalPathSettings& settings, const Inputs& inputs, const Field& field,
             Messages& messages) {
  const Geometry geometry = field.geometry();
  const std::vector<Place> targets = geometry.placesOf(settings.targetPoints, "TargetPoints");
  const Route route =
      routeOf(targets, geometry.placesOf(settings.wayPoints, "WayPoints"), geometry);
  Result result;
  const auto work = [&](const Problem<Real>& problem, SolverCache<Real>* cache) {
    PathOptions options;
    options.accuracy = settings.accuracy;
    options.progress = messages.progress();
    const std::vector<Path> paths = minimalPaths(problem, route, options, cache);
    warnOfMissedTargets(paths, targets, geometry, messages);
    result.polyData = linesOf(paths, geometry);
  };
  withProblem<Real>(settings, inputs, field, Solver::Auto, settings.accuracy, messages, work);
  return result;
}

} // namespace

Result runMinimalPath(const MinimalPathSettings& settings, const Inputs& given,
                      Messages& messages) {
  const Inputs inputs = given.periodicOn(settings.periodic);
  const Field field = speedFieldOf(inputs.image, inputs.choices);
  settings.warnIfResult(field, messages);
  return isDouble(settings.precision) ? trace<double>(settings, inputs, field, messages)
                                      : trace<float>(settings, inputs, field, messages);
}

} // namespace eikonal::filters
