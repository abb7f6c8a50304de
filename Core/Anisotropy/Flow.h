#pragma once

#include "Core/Anisotropy/Stencils.h"
#include "Core/Marching/TimeField.h"
#include "Core/Runtime/Buffer.h"

namespace eikonal {

/// A neighbour that a voxel has its time from.
struct Donor {
  Index voxel = 0;
  Offset offset{};
  double weight = 0; ///< Selling's, times the rise from there.
};

/// All of them. There is none at a seed, or where a step is too small to change a time.
struct Donors {
  std::array<Donor, sellingTerms> items;
  int count = 0;

  const Donor* begin() const { return items.data(); }
  const Donor* end() const { return begin() + count; }

  /// The upwind form of D grad T, which points along the ray. It counts in voxels.
  Vertex ray() const;
};

/// Reads from solved times where the front came from.
template <typename Real>
class Flow {
public:
  /// The stencils must outlive this.
  Flow(const Stencils<Real>& stencils, const TimeField<Real>& field)
      : stencils(stencils), field(field) {}

  /// Infinity where the front did not arrive.
  double timeAt(Index voxel) const {
    return field.written.contains(voxel) && field.isReached(voxel) ? field.times[voxel]
                                                                   : never<double>;
  }

  /// Of a reached voxel.
  Donors donorsOf(const Coordinates& at) const { return donorsOf(at, stencils.at(at)); }

  /// Calls `visit(n, donors)` for the nth of some reached voxels, which is quicker.
  void forDonors(View<const Index> voxels,
                 const std::function<void(Index, const Donors&)>& visit) const;

  /// The fewest steps from a voxel, over others that are no later, to one that `isGoal`.
  std::vector<Donor> crossPlateau(Index first, const std::function<bool(Index)>& isGoal,
                                  Monitor& monitor) const;

  /// The upwind gradient, with a component for each axis of the stencils' grid. It is 0 where the
  /// front did not arrive.
  Buffer<Real> gradient(Monitor& monitor) const;

  const Stencils<Real>& stencils;
  TimeField<Real> field;

private:
  Donors donorsOf(const Coordinates& at, const Stencil& stencil) const;
};

} // namespace eikonal
