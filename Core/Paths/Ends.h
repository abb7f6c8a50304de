#pragma once

#include "Core/Marching/Starts.h"

#include <optional>

namespace eikonal {

/// A path comes no closer to a face that it may not cross. It is in voxels, from a centre.
constexpr double nearFace = 0.49;

/// Where paths end: at the seeds, and at targets.
template <typename Real>
class Ends {
public:
  /// The times are infinite where no front arrived. They and the problem must outlive this.
  Ends(const Problem<Real>& problem, View<const Real> times);

  /// Their labels are the numbers of their seeds.
  const std::vector<Start<Real>>& starts() const { return starts_; }

  /// The seed from which a voxel has its time directly, or null.
  const Seed* seedOf(Index voxel) const;

  /// The corners to pass from such a voxel until no wall can hide its seed's nearest open corner.
  std::vector<Coordinates> approach(const Seed& seed, const Coordinates& from) const;

  /// The voxel that a target belongs to, or none if no front came. For a target in a wall, that is
  /// the nearest reached corner of its cell.
  std::optional<Coordinates> voxelOf(const Position& target) const;

private:
  bool approach(const Coordinates& goal, std::vector<Coordinates>& corners) const;

  const Problem<Real>& problem_;
  View<const Real> times_;
  std::vector<Start<Real>> starts_;
};

} // namespace eikonal
