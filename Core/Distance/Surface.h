#pragma once

#include "Core/Marching/Starts.h"
#include "Core/Runtime/Monitor.h"

namespace eikonal {

/// Where a level set takes its iso-value, between the voxels.
template <typename Real>
class Surface {
public:
  /// The grid has no axis of size 1, unless it is a single voxel.
  Surface(const Grid& grid, View<const Real> levelSet, double isoValue, double baseLevel);

  bool isBelow(Index voxel) const { return levelSet_[voxel] < isoValue_; }

  /// The open voxels on or next to the surface, in order, each with its distance / speed.
  /// Throws Error if there is none.
  std::vector<Start<Real>> starts(View<const Real> speed, Monitor& monitor) const;

  /// Gives the starts the times to march from at first order. Such a front runs early where it
  /// converges. There it sets out from the plane through a voxel's crossings, which errs late.
  void adaptToFirstOrder(std::vector<Start<Real>>& starts, View<const Real> speed,
                         Monitor& monitor) const;

  /// The values at the surface beside a start. `given` has as many for each voxel.
  void interpolate(Index voxel, View<const Real> given, View<Real> values) const;

private:
  /// The nearest place on an axis where the surface passes between a voxel and a neighbour.
  struct Crossing {
    Index neighbour = -1; ///< Negative if there is none.
    double share = 0;     ///< Of the way to that neighbour.
  };
  using Crossings = std::array<Crossing, maxDimensions>;

  /// A voxel that lies on the surface has none.
  Crossings crossingsAt(const Coordinates& at) const;

  double height(Index voxel) const { return static_cast<double>(levelSet_[voxel]) - isoValue_; }
  double distanceAt(const Coordinates& at) const;
  bool convergesAt(const Coordinates& at) const;
  [[noreturn]] void explainAbsence() const;

  Grid grid_;
  View<const Real> levelSet_;
  double baseLevel_;
  Real isoValue_; ///< From the base level, as the level set is.
};

} // namespace eikonal
