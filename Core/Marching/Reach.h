#pragma once

#include "Core/Marching/TimeField.h"
#include "Core/Options.h"
#include "Core/Solution.h"

namespace eikonal {

/// How many voxels were reached, and the time of the last.
template <typename Real>
struct Reach {
  Index count = 0;
  Real latest = 0; ///< Minus infinity if there is none.
};

/// Makes the solution's `reached`, and fills in its written part.
template <typename Real>
Reach<Real> markReached(const TimeField<Real>& field, Solution<Real>& solution, Monitor& monitor);

/// The time that the options give unreached voxels, when reached ones span these times.
template <typename Real>
Real unreachedTime(const Options& options, Real earliest, Real latest);

/// Follows `markReached`, and gives every voxel that was not reached the time `unreached`.
/// The field views the solution's times.
template <typename Real>
void fillUnreached(const TimeField<Real>& field, Real unreached, Solution<Real>& solution,
                   Monitor& monitor);

/// Turns the last `surplus` voxels that tie at the cutoff into unreached ones, so that a volume
/// stop keeps exactly its count.
template <typename Real>
void dropTies(const TimeField<Real>& field, Index surplus, Real unreached,
              Solution<Real>& solution);

} // namespace eikonal
