#pragma once

#include "Core/Paths/Ends.h"
#include "Core/Paths/MinimalPaths.h"
#include "Core/Paths/Slopes.h"

namespace eikonal {

/// Follows arrival times down from a target to its seed.
///
/// A path glides along the blended gradient, but may leave a voxel only through a face, and only
/// into an earlier voxel. So it never enters a wall or a voxel that it has left. Where a few steps
/// find no such way out, it goes straight to the upwind neighbour. So it always ends.
template <typename Real>
class Tracer {
public:
  /// The times are infinite where no front arrived. All three must outlive the tracer.
  Tracer(const Problem<Real>& problem, View<const Real> times, Monitor& monitor);

  /// The target must be in the grid.
  Path pathTo(const Position& target);

private:
  struct Point {
    Coordinates at;
    Vector offset; ///< From the centre of that voxel: at most 0.5, but for a target in a wall.
  };
  using Trail = std::vector<Point>;

  struct Step {
    double length;
    int exit; ///< The axis of the face through which it leaves the voxel, or -1.
  };

  Trail trailFrom(const Position& target) const;
  bool isSource(Index voxel) const { return ends_.seedOf(voxel) != nullptr; }
  bool glide(Trail& trail) const;
  Step stepAlong(const Point& point, const Vector& way) const;
  Vector freeDescent(const Point& point, const Vector& ahead) const;
  bool isEarlier(const Coordinates& at, int axis, double way) const;
  bool stepUpwind(Trail& trail) const;
  void crossPlateau(Trail& trail) const;
  Path pathOf(const Trail& trail, const Position& target, const Seed& seed) const;

  const Problem<Real>& problem_;
  const Grid& grid_;
  View<const Real> times_;
  Monitor& monitor_;
  Slopes<Real> slopes_;
  Ends<Real> ends_;
};

} // namespace eikonal
