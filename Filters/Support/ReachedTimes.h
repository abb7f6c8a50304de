#pragma once

#include "Core/Runtime/Buffer.h"
#include "Filters/Support/Field.h"

namespace eikonal::filters {

/// The array of this name with a value for each voxel, or none.
Field namedField(vtkImageData* image, Association association, const char* name);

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
