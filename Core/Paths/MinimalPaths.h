#pragma once

#include "Core/Options.h"
#include "Core/Problem.h"

namespace eikonal {

/// Where paths must go. Each passes all the way points in order, and ends at one target. Each
/// point needs an open corner in its cell, and may itself lie in a wall.
struct Route {
  std::vector<Position> targets;
  std::vector<Position> wayPoints;
};

struct PathOptions {
  Accuracy accuracy = Accuracy::FirstOrder;
  int threads = 0; ///< 0 means all cores. The result does not depend on it.
  Progress progress;
};

/// State files and scripts hold these numbers.
enum class TargetStatus { Reached, Unreachable, Outside };

/// The quickest way from any seed to one target. It is empty unless the target was reached.
struct Path {
  TargetStatus status = TargetStatus::Unreachable;
  Label label = 0;              ///< Of the seed.
  std::vector<Position> points; ///< At least two. The seed is the first, the target the last.
  std::vector<double> times;    ///< The arrival at each point. They never fall.

  /// Where the path crosses a periodic border: the numbers of the points at which it comes back in.
  std::vector<std::size_t> breaks{};

  double length(const Grid& grid) const;
  double travelTime() const { return times.empty() ? 0 : times.back() - times.front(); }
};

/// Finds a path for each target. The front runs only until it has passed them all.
///
///     std::vector<Path> paths = minimalPaths(problem, Route{{Position{90, 10}}});
///
/// Throws what `solve` throws, and Error for a way point that cannot be reached.
template <typename Real>
std::vector<Path> minimalPaths(const Problem<Real>& problem, const Route& route,
                               const PathOptions& options = {});

} // namespace eikonal
