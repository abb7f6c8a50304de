#pragma once

#include "Core/Filters/Data/Field.h"

namespace eikonal::filters {

/// Whether a value is NetCDF's default fill value, 9.96921e36, to a float's precision.
template <typename Real>
bool isFillValue(Real value) {
  return static_cast<float>(value) == 9.96921e36F;
}

/// The voxels of a field that have no value: those that a mask rules out, those that VTK hides,
/// and those that hold the fill value.
class Walls {
public:
  /// The mask is false if there is none.
  Walls(const Field& field, const Field& mask);

  /// Whether a mask or VTK's flags may close a voxel, whatever it holds.
  bool areMarked() const { return mask_ || hiddenPoints_ != nullptr || hiddenCells_ != nullptr; }

  /// Puts `wall` in place of those among the field's values from voxel `first` on. Returns how many
  /// were closed only by their fill value.
  Index mark(Index first, View<double> values, double wall) const;

private:
  bool isHidden(Index voxel) const;

  Field mask_;
  Association association_;
  Grid points_{3};
  Grid cells_{3};
  const unsigned char* hiddenPoints_ = nullptr; ///< VTK's ghost flags, if they hide any.
  const unsigned char* hiddenCells_ = nullptr;
};

} // namespace eikonal::filters
