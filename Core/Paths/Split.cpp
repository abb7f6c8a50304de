#include "Core/Paths/Split.h"

#include <algorithm>

namespace eikonal {
namespace {

struct BorderCrossing {
  int axis = -1; ///< Negative if there is none.
  double share = 1;
  double border = 0;
  Position way{};
};

BorderCrossing firstCrossing(const Position& from, const Position& to, const Grid& grid) {
  BorderCrossing first;
  for (int axis = 0; axis < grid.dimensions; ++axis) {
    const double direct = to[axis] - from[axis];
    const double way = first.way[axis] = grid.shortest(axis, direct);
    if (std::abs(way) < std::abs(direct)) {
      const double border = direct > 0 ? -0.5 : static_cast<double>(grid.size[axis]) - 0.5;
      const double share = way != 0 ? std::clamp((border - from[axis]) / way, 0.0, 1.0) : 0;
      if (share <= first.share) {
        first = {axis, share, border, first.way};
      }
    }
  }
  return first;
}

} // namespace

Path splitAtBorders(const Path& path, const Grid& grid) {
  if (!grid.isPeriodic() || path.points.empty()) {
    return path;
  }
  Path split{path.status, path.label, {path.points.front()}, {path.times.front()}};
  // A point on the border needs no second one, unless its piece would have no other.
  const auto add = [&](const Position& point, double time, bool endsPiece) {
    const std::size_t inPiece =
        split.points.size() - (split.breaks.empty() ? 0 : split.breaks.back());
    if (point != split.points.back() || (endsPiece && inPiece < 2)) {
      split.points.push_back(point);
      split.times.push_back(time);
    }
  };
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    for (;;) {
      Position point = split.points.back();
      const BorderCrossing crossing = firstCrossing(point, path.points[i], grid);
      if (crossing.axis < 0) {
        break;
      }
      for (int axis = 0; axis < grid.dimensions; ++axis) {
        point[axis] += crossing.share * crossing.way[axis];
      }
      const double before = split.times.back();
      const double time =
          std::min(before + crossing.share * (path.times[i] - before), path.times[i]);
      point[crossing.axis] = crossing.border;
      add(point, time, true);
      point[crossing.axis] = static_cast<double>(grid.size[crossing.axis] - 1) - crossing.border;
      split.breaks.push_back(split.points.size());
      add(point, time, false);
    }
    add(path.points[i], path.times[i], i + 1 == path.points.size());
  }
  split.times.back() = path.times.back();
  return split;
}

} // namespace eikonal
