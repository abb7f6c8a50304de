#pragma once

#include "Core/Anisotropy/Flow.h"
#include "Core/Paths/Ends.h"
#include "Core/Paths/FreeSpace.h"
#include "Core/Paths/MinimalPaths.h"

namespace eikonal {

/// Follows the rays of a problem with tensors, along D grad T, from a target back to its seed.
///
/// A ray can pass through later voxels, which `Tracer` forbids. So this one glides freely between
/// the walls, and must only come to an earlier voxel within some steps. If it does not, it goes
/// straight to a donor instead. So it always ends. At last `bentRay` smooths the line.
template <typename Real>
class RayTracer {
public:
  /// The times are infinite where no front arrived. All three must outlive the tracer.
  RayTracer(const Problem<Real>& problem, View<const Real> times, Monitor& monitor);

  /// The target must be in the grid.
  Path pathTo(const Position& target);

private:
  struct Trail {
    std::vector<Position> points; ///< They run on across periodic borders.
    Coordinates voxel;            ///< The earliest so far, in which the last point lies.
  };

  Vertex descent(const Position& point) const;
  void slide(std::vector<Position>& points, const Vertex& way) const;
  bool glide(Trail& trail) const;
  void hop(Trail& trail) const;
  const Seed* finish(Trail& trail) const;
  Path pathOf(const Trail& trail, const Position& target, double arrival, const Seed& seed) const;

  const Problem<Real>& problem_;
  const Grid& grid_;
  Monitor& monitor_;
  FreeSpace space_;
  Ends<Real> ends_;
  Stencils<Real> stencils_;
  Flow<Real> flow_;
};

} // namespace eikonal
