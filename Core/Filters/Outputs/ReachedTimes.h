#pragma once

#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"

namespace eikonal::filters {

/// The array that tells where the field has values. One filter after another leaves `Reached` and
/// `ArrivalTime` from different solves: Distance replaces the one, and Segmentation the other.
Field reachedOf(const Field& field);

template <typename Real>
struct ReachedTimes {
  Buffer<Real> values; ///< Finite, or NaN for a voxel that was not reached.
  double earliest;     ///< Greater than `latest` if none was reached.
  double latest;
};

/// A field without its walls and unreached voxels, whatever value stands for them. The array
/// `Reached` tells them. An `ArrivalTime` that lacks it has them at its greatest value, the
/// ceiling.
template <typename Real>
ReachedTimes<Real> reachedTimesOf(const Field& field, Messages& messages);

} // namespace eikonal::filters
