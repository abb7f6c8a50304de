#pragma once

#include "Core/Grid/View.h"
#include "Core/Runtime/Buffer.h"
#include "Filters/Support/Field.h"

#include <atomic>

namespace eikonal::filters {

/// A number for each voxel: the array's own memory where that will do, or else a converted copy.
template <typename Real>
class Values {
public:
  explicit Values(View<const Real> borrowed) : view_(borrowed) {}
  explicit Values(Buffer<Real> owned) : owned_(std::move(owned)), view_(owned_) {}

  View<const Real> view() const { return view_; }
  Real operator[](Index voxel) const { return view_[voxel]; }

private:
  Buffer<Real> owned_;
  View<const Real> view_;
};

/// Whether a filter's Precision asks for double. Throws Error for a number that is no precision.
bool isDouble(int precision);

/// Whether an array's values lie in one block of memory, tuple after tuple, in whole bytes.
bool isContiguous(vtkAbstractArray* array);

/// Reads some voxels of an array of any type. A colour (two to four components of unsigned 8 or
/// 16 bits) counts by its luminance, and another vector by its magnitude.
void readVoxels(vtkDataArray* array, Range voxels, double* values);

/// All voxels, read in that way.
template <typename Real>
Values<Real> valuesOf(const Field& field, Monitor& monitor);

/// The same with NaN where the mask, if there is one, is zero or NaN, and where VTK hides a voxel.
/// `base` is taken from each value before it is rounded to `Real`.
template <typename Real>
Values<Real> maskedValuesOf(const Field& field, const Field& mask, Monitor& monitor,
                            double base = 0);

/// The values as speeds, which are 0 where masked. Warns once of those that are negative, NaN or
/// infinite, and once of those that `Real` cannot hold.
template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Messages& messages);

/// Counts of the speeds that deserve those warnings.
struct OddSpeeds {
  std::atomic<Index> invalid = 0;
  std::atomic<Index> extreme = 0;

  void warn(const std::string& arrayName, const Messages& messages) const;
};

/// The same speeds without the warnings, so that several images can share them.
template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Monitor& monitor, OddSpeeds& odd);

} // namespace eikonal::filters
