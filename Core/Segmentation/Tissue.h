#pragma once

#include "Core/Segmentation/Window.h"

namespace eikonal::segmentation {

/// Differences of value below this are rounding. It keeps ratios finite on scans without noise.
constexpr float negligible = 1e-5F;

/// A number to the power of the sharpness.
inline float sharp(float base) {
  float power = 1;
  for (int n = 0; n < Constants::sharpness; ++n) {
    power *= base;
  }
  return power;
}

/// The value that this share of the values lies below, or 0 if there are none.
float quantile(Field values, double share);

/// What one kind of tissue looks like, learned from a sample that may hold some of other kinds.
class Tissue {
public:
  Tissue(const Field& sample, const Constants& constants);

  /// How far a value lies from the median, in the tolerance.
  float deviation(float value) const { return (value - median_) * scale_; }

  /// 1 at the median, a half at the tolerance from it, and on towards 0.
  float likeness(float value) const { return 1 / (1 + deviation(value) * deviation(value)); }

  float median() const { return median_; }

private:
  float median_;
  float scale_;
};

/// The slope from which the scan is steep, beside these slopes within a tissue. It is above 0.
float steepSlope(const Window& window, Field slopes);

/// 1 in the tissue, and the least speed in what is most unlike it.
Field speedIn(const Window& window, const Tissue& tissue, const Field& values);

/// A speed that nearly stops a front wherever a likeness falls, and at small gaps in between.
Field sharpened(const Window& window, const Field& likeness);

/// The chance that a cell belongs to an object, by its value alone: from histograms of the object
/// and of a band around it. The object is where the signed distances are negative.
class Appearance {
public:
  Appearance(const Window& window, const Field& values, const Field& distances);

  Field chancesOf(const Field& values) const;
  Field logOddsOf(const Field& values) const;

private:
  using Histogram = std::array<float, Constants::bins>;

  /// The bins are narrow at the object's median, and widen without end.
  Field placesOf(const Field& values) const;
  static Field lookUp(const Histogram& table, Field places);

  Tissue tissue_;
  Histogram chances_{};
};

} // namespace eikonal::segmentation
