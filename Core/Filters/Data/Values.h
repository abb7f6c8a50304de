#pragma once

#include "Core/Filters/Data/Field.h"
#include "Core/Filters/Data/Messages.h"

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

/// Reads some voxels of an array of any type. A colour (two to four components of unsigned 8 or
/// 16 bits) counts by its luminance, and another vector by its magnitude, unless a component is
/// NetCDF's fill value: then so is the result.
void readVoxels(const Array& array, Range voxels, double* values);

/// All voxels, read in that way.
template <typename Real>
Values<Real> valuesOf(const Field& field, Monitor& monitor);

/// The same with NaN at every wall: where the mask, if there is one, is zero or missing, where VTK
/// hides a voxel, and at NetCDF's fill value, of which it warns. `base` is taken from each value
/// before it is rounded to `Real`.
template <typename Real>
Values<Real> maskedValuesOf(const Field& field, const Field& mask, Messages& messages,
                            double base = 0);

/// Reads those values as they are needed, with no copy and no warning. Several threads may call it
/// at once. The arrays must outlive it.
std::function<void(Range voxels, float* values)> maskedReaderOf(const Field& field,
                                                                const Field& mask);

/// How many voxels are walls by their fill value alone.
Index countMissing(const Field& field, const Field& mask, Monitor& monitor);

/// The same among some of the voxels.
Index countMissing(const Field& field, const Field& mask, const std::vector<Range>& parts);

/// The warning of them, if there are any.
void warnOfMissing(const std::string& arrayName, Index count, const Messages& messages);

/// How many of these voxels are NaN or infinite as floats, whether or not they are masked.
Index countNotFinite(const Field& field, Range voxels, Monitor& monitor);

/// How many of the masked values, less `base`, are too small or too large for a float.
Index countBeyondFloat(const Field& field, const Field& mask, double base, Monitor& monitor);

/// The least and the greatest finite value. If there is none, the first lies above the second.
std::array<double, 2> finiteRangeOf(const Field& field, Monitor& monitor);

enum class SpeedMeaning { Speed, Slowness };

/// A filter's SpeedMeaning. Throws Error for a number that is none.
SpeedMeaning speedMeaningOf(int number);

/// The values as speeds, which are 0 at those walls. Warns once of fill values, once of values that
/// make no sense as a speed or a slowness, and once of those that `Real` cannot hold.
template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Messages& messages,
                      SpeedMeaning meaning = SpeedMeaning::Speed);

/// A speed of 1 in the field's voxels, with the walls that a mask or VTK's flags put up.
template <typename Real>
Values<Real> unitSpeedsOf(const Field& field, const Field& mask, Monitor& monitor);

/// Counts of the values that deserve those warnings.
struct OddSpeeds {
  std::atomic<Index> missing = 0;
  std::atomic<Index> invalid = 0;
  std::atomic<Index> extreme = 0;

  void warn(const std::string& arrayName, const Messages& messages,
            SpeedMeaning meaning = SpeedMeaning::Speed) const;
};

/// The same speeds without the warnings, so that several images can share them.
template <typename Real>
Values<Real> speedsOf(const Field& field, const Field& mask, Monitor& monitor, OddSpeeds& odd,
                      SpeedMeaning meaning = SpeedMeaning::Speed);

/// What that would count in some of the voxels.
template <typename Real>
void countOddSpeeds(const Field& field, const Field& mask, const std::vector<Range>& parts,
                    OddSpeeds& odd, SpeedMeaning meaning);

} // namespace eikonal::filters
